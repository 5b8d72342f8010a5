#include "solve/flow/pricer.hpp"

#include <bit>

#include "solve/flow/kernel.hpp"
#include "solve/hull.hpp"

namespace cliquify {
namespace {

constexpr Cost kImpossible = std::numeric_limits<Cost>::min();
constexpr Index kShortestVectorRun = 8;

}  // namespace

bool has_feature(const StateSpace& space, const Arc& arc, const Feature& feature) {
  if (arc.node != feature.node) return false;
  if (feature.kind == Feature::Kind::kArc) return arc.left == feature.first && arc.right == feature.second;
  return space.size(arc.node, space.result(arc)) >= feature.first;
}

Pricer::Pricer(const StateSpace& space, const Limits& limits)
    : space_(space),
      tree_(space.tree()),
      limits_(limits),
      price_(tree_.node_count(), 0),
      stock_(tree_.node_count(), 0),
      above_(tree_.node_count(), Above::kNothing),
      tables_(tree_.node_count()),
      stale_(tree_.node_count(), 1) {
  // As fine a grid as leaves room for prices far above any gain.
  const Cost most_gain =
      (space.objective().insert + space.objective().remove) * tree_.vertex_count() * tree_.vertex_count();
  while (scale_ < Cost{1} << 26 && most_gain <= kMaxCost / 128 / scale_) scale_ *= 2;
  Index states = 0;
  for (Index u = 0; u < tree_.node_count(); ++u) states = std::max(states, space.state_count(u));
  best_.assign(states, kImpossible);
  marks_.assign(states / 64 + 1, 0);
  restock();
}

void Pricer::touch(Index node) {
  for (; node != kNone && stale_[node] == 0; node = space_.parent(node)) stale_[node] = 1;
}

void Pricer::set_price(Index leaf, Cost price) {
  if (std::exchange(price_[leaf], price) != price) touch(leaf);
}

void Pricer::set_tolls(std::vector<Toll> tolls) {
  std::erase_if(tolls, [](const Toll& toll) { return toll.amount == 0; });
  if (tolls.empty() && tolls_.empty()) return;
  for (const Toll& toll : tolls_) touch(toll.feature.node);
  tolls_ = std::move(tolls);
  std::vector<Above> here(tree_.node_count(), Above::kNothing);
  for (const auto& [feature, amount] : tolls_) {
    const Above kind = feature.kind == Feature::Kind::kArc ? Above::kArcToll : Above::kSizeToll;
    here[feature.node] = std::max(here[feature.node], kind);
    touch(feature.node);
  }
  for (Index u = tree_.root(); u-- > 0;) {
    const Above above = std::max(above_[space_.parent(u)], here[space_.parent(u)]);
    if (std::exchange(above_[u], above) != above) touch(u);
  }
}

bool Pricer::in_stock(const Path& path) const {
  return std::all_of(path.begin(), path.end(), [&](const Arc& arc) {
    return !tree_.is_leaf(arc.node) || arc.left / tree_[arc.node].unit <= stock_[arc.node];
  });
}

void Pricer::take(const Path& path) {
  for (const Arc& arc : path) {
    if (!tree_.is_leaf(arc.node)) continue;
    stock_[arc.node] -= arc.left / tree_[arc.node].unit;
    touch(arc.node);
  }
}

void Pricer::restock() {
  for (const Index leaf : space_.leaves()) {
    if (std::exchange(stock_[leaf], tree_.units(leaf)) != tree_.units(leaf)) touch(leaf);
  }
}

Cost Pricer::arc_toll(const Arc& arc) const {
  Cost sum = 0;
  for (const auto& [feature, amount] : tolls_) {
    if (feature.kind == Feature::Kind::kArc && has_feature(space_, arc, feature)) sum += amount;
  }
  return sum;
}

Cost Pricer::size_toll(Index node, Index state) const {
  Cost sum = 0;
  for (const auto& [feature, amount] : tolls_) {
    const bool here = feature.kind == Feature::Kind::kSize && feature.node == node;
    if (here && space_.size(node, state) >= feature.first) sum += amount;
  }
  return sum;
}

void Pricer::update() {
  if (stale_[tree_.root()] == 0) return;
  for (stack_.assign(1, tree_.root()); !stack_.empty();) {
    const Index u = stack_.back();
    if (!tree_.is_leaf(u) && (stale_[tree_[u].left] | stale_[u - 1]) != 0) {
      stack_.push_back(stale_[tree_[u].left] != 0 ? tree_[u].left : u - 1);
      continue;
    }
    Table& table = tables_[u];
    const std::size_t capacity = table.state.capacity();
    table.state.clear();
    table.value.clear();
    tree_.is_leaf(u) ? fill_leaf(u) : convolve(u);
    for (Index e = 1; !tolls_.empty() && e < table.state.size(); ++e) {
      table.value[e] -= size_toll(u, table.state[e]);
    }
    if (above_[u] == Above::kNothing && u != tree_.root()) keep_hull(u);
    table_bytes_ += static_cast<double>((table.state.capacity() - capacity) * (sizeof(Index) + sizeof(Cost)));
    if (table_bytes_ > kMaxTableBytes) throw OutOfResources{};
    stale_[u] = 0;
    stack_.pop_back();
  }
}

void Pricer::spend(std::size_t work) {
  if ((work_ += work) < 1 << 16) return;
  work_ = 0;
  limits_.throw_if_expired();
}

void Pricer::fill_leaf(Index leaf) {
  spend(stock_[leaf]);
  Table& table = tables_[leaf];
  for (Index taken = 0; taken <= stock_[leaf]; ++taken) {
    table.state.push_back(taken * tree_[leaf].unit);
    table.value.push_back((taken < 2 ? 0 : scale_ * space_.gain({leaf, table.state.back(), 0})) -
                          price_[leaf] * taken);
  }
}

// Fills lifted_, counts_ and runs_ for the child's table.
void Pricer::decode(Index child) {
  const std::vector<Index>& states = tables_[child].state;
  const Index classes = tree_[child].classes;
  lifted_.clear();
  counts_.clear();
  runs_.clear();
  for (Index e = 0; e < states.size(); ++e) {
    lifted_.push_back(space_.lift(child, states[e]));
    for (Index c = 0; c < classes; ++c) counts_.push_back(space_.count(child, states[e], c));
    const bool follows = e > 0 && states[e] == states[e - 1] + 1 && lifted_[e] == lifted_[e - 1] + 1 &&
                         counts_[std::size_t{e} * classes] > 0;
    if (!follows) runs_.push_back({e, 0});
    ++runs_.back().length;
  }
}

void Pricer::convolve(Index node) {
  // The larger table goes in the inner loop.
  const bool swapped = tables_[tree_[node].left].state.size() > tables_[node - 1].state.size();
  const Index outer = swapped ? node - 1 : tree_[node].left;
  const Index inner = swapped ? tree_[node].left : node - 1;
  const Table& rows = tables_[outer];
  const Table& columns = tables_[inner];
  const Objective& objective = space_.objective();
  const auto offer = [&](Index state, Cost value) {
    best_[state] = std::max(best_[state], value);
    marks_[state / 64] |= std::uint64_t{1} << (state % 64);
  };

  if (tolls_.empty() && space_.plain(node) && columns.state.size() < 2 * kShortestVectorRun) {
    const Cost per_pair = scale_ * objective.gain(tree_[node].pairs, 1);
    for (Index r = 0; r < rows.state.size(); ++r) {
      const Cost slope = per_pair * rows.state[r];
      for (Index e = 0; e < columns.state.size(); ++e) {
        offer(rows.state[r] + columns.state[e], rows.value[r] + columns.value[e] + slope * columns.state[e]);
      }
    }
    spend(rows.state.size() * columns.state.size() + space_.state_count(node) / 64);
    collect(node, true);
    return;
  }

  decode(inner);
  const Index classes = tree_[inner].classes;
  const auto value_at = [&](Index e) {
    return std::inner_product(slopes_.begin(), slopes_.end(), &counts_[std::size_t{e} * classes], Cost{0});
  };
  bool marked = true;
  for (Index r = 0; r < rows.state.size(); ++r) {
    const Index state = rows.state[r];
    const Index base = space_.lift(outer, state);
    // What one vertex of each inner class gains with this piece.
    slopes_.assign(classes, -scale_ * objective.insert * space_.size(outer, state));
    for (const auto& [a, b] : tree_.joins(node)) {
      slopes_[swapped ? a : b] +=
          scale_ * (objective.insert + objective.remove) * space_.count(outer, state, swapped ? b : a);
    }
    const bool tolled = std::any_of(tolls_.begin(), tolls_.end(), [&](const Toll& toll) {
      const Feature& f = toll.feature;
      return f.kind == Feature::Kind::kArc && f.node == node && (swapped ? f.second : f.first) == state;
    });
    for (const auto& [begin, length] : runs_) {
      if (length >= kShortestVectorRun && !tolled) {
        max_plus_row(&best_[base + lifted_[begin]], &columns.value[begin], length,
                     rows.value[r] + value_at(begin), slopes_[0]);
        marked = false;
        continue;
      }
      for (Index e = begin; e < begin + length; ++e) {
        const Index other = columns.state[e];
        const Cost toll = tolled ? arc_toll({node, swapped ? other : state, swapped ? state : other}) : 0;
        offer(base + lifted_[e], rows.value[r] + columns.value[e] + value_at(e) - toll);
      }
    }
    spend(columns.state.size());
  }
  spend(space_.state_count(node) / (marked ? 64 : 1));
  collect(node, marked);
}

// Moves best_ into the node's table. If `marked`, marks_ tells where its entries are.
void Pricer::collect(Index node, bool marked) {
  Table& table = tables_[node];
  const Index states = space_.state_count(node);
  for (Index word = 0; word * 64 < states; ++word) {
    std::uint64_t bits = std::exchange(marks_[word], 0);
    for (Index s = word * 64; !marked && s < std::min(states, word * 64 + 64); ++s) {
      bits |= std::uint64_t{best_[s] != kImpossible} << (s % 64);
    }
    for (; bits != 0; bits &= bits - 1) {
      table.state.push_back(word * 64 + std::countr_zero(bits));
      table.value.push_back(best_[table.state.back()]);
    }
  }
  // A class of one vertex has no middle count, and class 0 alone is left to keep_hull.
  const auto others = tree_.classes(node).subspan(1);
  const bool prune = above_[node] != Above::kArcToll &&
                     std::ranges::any_of(others, [](const auto& c) { return c.size > 1; });
  const std::vector<Index> filled = prune ? table.state : std::vector<Index>();
  if (prune) drop_midpoints(node);
  for (const Index state : prune ? filled : table.state) best_[state] = kImpossible;
}

// A state that is no better than the mean of two neighbours is not a corner of the hull. A step from one
// class to another keeps the size, so it is safe under tolls on sizes too.
void Pricer::drop_midpoints(Index node) {
  Table& table = tables_[node];
  const auto classes = tree_.classes(node);
  const bool linear =
      above_[node] == Above::kNothing &&
      std::none_of(tolls_.begin(), tolls_.end(), [&](const Toll& toll) { return toll.feature.node == node; });
  Index kept = 1;
  for (Index e = 1; e < table.state.size(); ++e) {
    const Index state = table.state[e];
    const Cost value = table.value[e];
    const auto between = [&](Index step) {
      const Cost below = best_[state - step];
      const Cost above = best_[state + step];
      return state != step && below != kImpossible && above != kImpossible && value - below <= above - value;
    };
    counts_.clear();  // The classes whose count can go both up and down.
    Cost most_added = 0;
    for (Index c = 0; c < classes.size(); ++c) {
      const Index count = space_.count(node, state, c);
      most_added += Cost{count} * space_.outside_degree(node, c);
      if (count > 0 && count < classes[c].size) counts_.push_back(space_.stride(node, c));
    }
    bool drop =
        linear && space_.objective().free() && value + scale_ * space_.objective().remove * most_added <= 0;
    for (Index i = 0; i < counts_.size() && !drop; ++i) {
      drop = linear && between(counts_[i]);
      for (Index j = 0; j < i && !drop; ++j) drop = between(counts_[i] - counts_[j]);
    }
    if (drop) continue;
    table.state[kept] = state;
    table.value[kept++] = value;
  }
  table.state.resize(kept);
  table.value.resize(kept);
}

// Along class 0, for each combination of the other classes' counts.
void Pricer::keep_hull(Index node) {
  Table& table = tables_[node];
  const Objective& objective = space_.objective();
  const Cost neighbours = space_.outside_degree(node, 0);
  const Cost strangers = tree_.vertex_count() - tree_[node].size - neighbours;
  // With p free, a piece that the rest of its cluster repels is better off alone, and the empty piece is a
  // fair rival. With p fixed, neither is so.
  const Cost low = objective.free() && tree_[node].classes == 1 ? 0 : -scale_ * objective.insert * strangers;
  const Cost high = scale_ * objective.remove * neighbours;
  const Index row_length = tree_.classes(node)[0].size + 1;
  Index kept = 1;
  for (Index first = objective.free() ? 0 : 1, count = 0; first < table.state.size(); first += count) {
    const Index row_end = (table.state[first] / row_length + 1) * row_length;
    for (count = 1; first + count < table.state.size() && table.state[first + count] < row_end;) ++count;
    const auto [begin, end] =
        upper_hull({&table.state[first], count}, {&table.value[first], count}, low, high);
    for (Index e = std::max(1U, first + begin); e < first + end; ++e) {
      table.state[kept] = table.state[e];
      table.value[kept++] = table.value[e];
    }
  }
  table.state.resize(kept);
  table.value.resize(kept);
}

Cost Pricer::best_surplus() {
  update();
  const std::vector<Cost>& values = tables_[tree_.root()].value;
  const auto best = std::max_element(values.begin() + (space_.objective().free() ? 0 : 1), values.end());
  return best == values.end() ? kImpossible : *best;
}

std::vector<Path> Pricer::best_clusters(Cost floor, std::size_t count) {
  update();
  const std::vector<Cost>& values = tables_[tree_.root()].value;
  std::vector<Index> entries;
  for (Index e = 1; e < values.size(); ++e) {
    if (values[e] > floor) entries.push_back(e);
  }
  std::stable_sort(entries.begin(), entries.end(), [&](Index a, Index b) { return values[a] > values[b]; });
  std::vector<Path> paths;
  for (std::size_t i = 0; i < std::min(count, entries.size()); ++i) paths.push_back(trace(entries[i]));
  return paths;
}

// The entries of the two children that an entry came from. Searching again is cheaper than having the kernel
// record them.
std::pair<Index, Index> Pricer::find_children(Index node, Index entry) {
  const Table& left = tables_[tree_[node].left];
  const Table& right = tables_[node - 1];
  const Index state = tables_[node].state[entry];
  const Cost value = tables_[node].value[entry] + size_toll(node, state);
  const auto fits = [&](Index a, Index b) {
    const Arc arc{node, left.state[a], right.state[b]};
    return left.value[a] + right.value[b] + scale_ * space_.gain(arc) - arc_toll(arc) == value;
  };
  if (space_.plain(node)) {
    Index b = size32(right.state) - 1;
    for (Index a = 0; a < left.state.size(); ++a) {
      while (b > 0 && left.state[a] + right.state[b] > state) --b;
      if (left.state[a] + right.state[b] == state && fits(a, b)) return {a, b};
    }
  } else {
    std::vector<std::pair<Index, Index>> by_lift;
    for (Index b = 0; b < right.state.size(); ++b)
      by_lift.emplace_back(space_.lift(node - 1, right.state[b]), b);
    std::sort(by_lift.begin(), by_lift.end());
    for (Index a = 0; a < left.state.size(); ++a) {
      const Index rest = state - space_.lift(tree_[node].left, left.state[a]);
      auto match = std::lower_bound(by_lift.begin(), by_lift.end(), std::pair{rest, 0U});
      for (; match != by_lift.end() && match->first == rest; ++match) {
        if (fits(a, match->second)) return {a, match->second};
      }
    }
  }
  throw std::logic_error("a pricing table does not follow from its children");
}

Path Pricer::trace(Index entry) {
  // With p free and no tolls, the steps above a cluster's top change nothing.
  const bool skip_top = space_.objective().free() && tolls_.empty();
  Path path;
  std::vector<std::pair<Index, Index>> open{{tree_.root(), entry}};
  while (!open.empty()) {
    const auto [u, e] = open.back();
    open.pop_back();
    if (tree_.is_leaf(u)) {
      path.push_back({u, tables_[u].state[e], 0});
      continue;
    }
    const auto [a, b] = find_children(u, e);
    if (!skip_top || !path.empty() || (a > 0 && b > 0)) {
      path.push_back({u, tables_[tree_[u].left].state[a], tables_[u - 1].state[b]});
    }
    if (a > 0) open.emplace_back(tree_[u].left, a);
    if (b > 0) open.emplace_back(u - 1, b);
  }
  return path;
}

}  // namespace cliquify
