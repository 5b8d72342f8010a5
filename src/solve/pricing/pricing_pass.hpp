// The pass up the expression that fills a table at each node, and the way back down from an entry to a
// cluster.
#pragma once

#include <cassert>

#include "solve/base/incumbent.hpp"
#include "solve/pricing/convolution.hpp"
#include "solve/pricing/hull_product.hpp"
#include "solve/pricing/pruning.hpp"

namespace cliquify {

/// Hides the width of the numbers.
class PricingPass {
 public:
  virtual ~PricingPass() = default;
  /// As in Pricer.
  virtual Wide best_surplus() = 0;
  virtual std::vector<Path> best_clusters(Wide floor, std::size_t count) = 0;
};

template <class Value>
class PricingPassIn final : public PricingPass {
 public:
  PricingPassIn(const StateSpace& space, Terms& terms, Cost scale, Meter& meter)
      : space_(space),
        tree_(space.tree()),
        terms_(terms),
        scale_(scale),
        meter_(meter),
        arena_(kBytesPerNode * tree_.node_count()),
        tables_(tree_.node_count(), Table(arena_)),
        hull_product_(tree_.vertex_count(), meter),
        dense_(space.most_states()),
        convolution_(space, terms, scale, meter, dense_),
        pruning_(space, terms, scale, meter) {
    stale_.reserve(tree_.node_count());
  }

  Wide best_surplus() override {
    update();
    const std::span values(tables_[tree_.root()].value, tables_[tree_.root()].size());
    const auto best = std::max_element(values.begin() + (space_.objective().free() ? 0 : 1), values.end());
    return best == values.end() ? kNoSurplus<Value> : *best;
  }

  std::vector<Path> best_clusters(Wide floor, std::size_t count) override {
    update();
    const std::span values(tables_[tree_.root()].value, tables_[tree_.root()].size());
    std::vector<Index> entries;
    for (Index e = 1; e < values.size(); ++e) {
      if (values[e] > floor) entries.push_back(e);
    }
    std::ranges::stable_sort(entries, [&](Index a, Index b) { return values[a] > values[b]; });
    std::vector<Path> paths;
    for (std::size_t i = 0; i < std::min(count, entries.size()); ++i) paths.push_back(trace(entries[i]));
    return paths;
  }

 private:
  using Table = SurplusTable<Value>;
  struct Place {
    Index node;
    Index entry;
  };
  static constexpr std::size_t kBytesPerNode = 128;  // The arena's first block: enough for most gene trees.

  // Fills the stale tables, children first.
  void update() {
    if (!terms_.stale(tree_.root())) return;
    // Backwards through the postfix order, past each subtree that is fresh.
    stale_.clear();
    for (Index u = tree_.node_count(); u-- > 0;) {
      if (terms_.stale(u)) {
        stale_.push_back(u);
      } else {
        u = space_.first_below(u);
      }
    }
    for (auto u = stale_.rbegin(); u != stale_.rend(); ++u) {
      fill(*u);
      terms_.mark_fresh(*u);
    }
  }

  void fill(Index node) {
    Table& table = tables_[node];
    table_bytes_ -= table.bytes();
    if (has_hulls_below(node)) {
      fill_from_hulls(node, table);
    } else if (tree_.is_leaf(node) && terms_.stock(node) <= 1 && terms_.toll_at(node) == TollKind::kNone) {
      fill_single_unit(node, table);
    } else {
      fill_and_prune(node, table);
    }
    assert(table.state[0] == State::kEmpty && table.value[0] == 0);
    assert(std::ranges::is_sorted(table.states()));
    table_bytes_ += table.bytes();
    require_memory(static_cast<double>(table_bytes_));
  }

  [[nodiscard]] bool has_hulls_below(Index node) const {
    return !tree_.is_leaf(node) && space_.plain(node) && !space_.objective().deletion_only &&
           terms_.toll_at(node) == TollKind::kNone && terms_.toll_above(node) == TollKind::kNone;
  }

  void fill_from_hulls(Index node, Table& table) {
    const Value per_pair = scale_ * space_.pair_gain(node);
    // With p fixed, the LP also wants the runners-up at the root.
    const bool free = space_.objective().free();
    const Value steep =
        scale_ * (space_.objective().insert + space_.objective().remove) * tree_.vertex_count();
    const Slopes<Value> slopes =
        node == tree_.root() && !free ? Slopes<Value>{-steep, steep} : pruning_.slopes(node);
    hull_product_.run(tables_[tree_[node].left], tables_[node - 1], per_pair, slopes, free, table);
  }

  // Most leaves. Pruning them would save less than it costs.
  void fill_single_unit(Index leaf, Table& table) {
    table.start(2);
    if (terms_.stock(leaf) == 1)
      table.push_in_place(State{tree_[leaf].unit}, -static_cast<Value>(terms_.price(leaf)));
  }

  void fill_and_prune(Index node, Table& table) {
    table.truncate(0);
    if (tree_.is_leaf(node)) {
      fill_leaf(node, table);
    } else {
      fill_inner(node, table);
    }
    for (Index e = 1; terms_.toll_at(node) != TollKind::kNone && e < table.size(); ++e) {
      table.value[e] -= static_cast<Value>(terms_.size_toll(node, table.state[e]));
    }
    if (terms_.toll_above(node) == TollKind::kNone && node != tree_.root()) pruning_.keep_hull(node, table);
  }

  void fill_leaf(Index leaf, Table& table) {
    meter_.spend(terms_.stock(leaf) + 1);
    const auto price = static_cast<Value>(terms_.price(leaf));
    for (Index units = 0; units <= terms_.stock(leaf); ++units) {
      const Arc arc = space_.leaf_arc(leaf, units);
      const Pairs pairs = units < 2 ? Pairs{} : space_.pairs(arc);
      if (space_.objective().forbids(pairs.edges, pairs.all)) break;
      table.push(arc.left, scale_ * space_.objective().gain(pairs.edges, pairs.all) - price * units);
    }
  }

  void fill_inner(Index node, Table& table) {
    convolution_.run(node, tables_[tree_[node].left], tables_[node - 1]);
    meter_.spend(dense_.list(space_.state_count(node), table));
    if (!pruning_.has_neighbours(node)) return dense_.clear(table.states());
    const std::vector<State> listed(table.states().begin(), table.states().end());
    pruning_.drop_by_neighbours(node, dense_, table);
    dense_.clear(listed);
  }

  // The entries of the two children that an entry came from. Searching again is cheaper than having the
  // vector loop record them.
  std::pair<Index, Index> find_children(Index node, Index entry) {
    const Table& left = tables_[tree_[node].left];
    const Table& right = tables_[node - 1];
    meter_.spend(left.size() + right.size());
    const State state = tables_[node].state[entry];
    const bool tolled = terms_.toll_at(node) != TollKind::kNone;
    const Value value =
        tables_[node].value[entry] + static_cast<Value>(tolled ? terms_.size_toll(node, state) : 0);
    const bool plain = space_.plain(node);
    const auto fits = [&](Index a, Index b) {
      const Arc arc{node, left.state[a], right.state[b]};
      const Pairs pairs = plain ? space_.plain_pairs(arc) : space_.pairs(arc);
      const Value gain = scale_ * space_.objective().gain(pairs.edges, pairs.all);
      const auto toll = static_cast<Value>(tolled ? terms_.arc_toll(arc) : 0);
      return left.value[a] + right.value[b] + gain - toll == value &&
             !space_.objective().forbids(pairs.edges, pairs.all);
    };
    if (plain) {
      Index b = right.size() - 1;
      for (Index a = 0; a < left.size(); ++a) {
        while (b > 0 && left.state[a] + right.state[b] > state) --b;
        if (left.state[a] + right.state[b] == state && fits(a, b)) return {a, b};
      }
    } else {
      std::vector<std::pair<State, Index>> by_lift;
      for (Index b = 0; b < right.size(); ++b) by_lift.emplace_back(space_.lift(node - 1, right.state[b]), b);
      std::ranges::sort(by_lift);
      for (Index a = 0; a < left.size(); ++a) {
        const State rest = state - space_.lift(tree_[node].left, left.state[a]);
        auto match = std::ranges::lower_bound(by_lift, std::pair{rest, 0U});
        for (; match != by_lift.end() && match->first == rest; ++match) {
          if (fits(a, match->second)) return {a, match->second};
        }
      }
    }
    throw std::logic_error("a pricing table does not follow from its children");
  }

  Path trace(Index root_entry) {
    // With p free and no tolls, the steps above a cluster's top change nothing.
    const bool skip_top = space_.objective().free() && terms_.tolls().empty();
    Path& path = traced_;  // Copied once its length is known.
    path.clear();
    std::vector<Place>& open = places_;
    for (open.assign(1, {tree_.root(), root_entry}); !open.empty();) {
      const auto [u, entry] = open.back();
      open.pop_back();
      if (tree_.is_leaf(u)) {
        path.push_back({u, tables_[u].state[entry], State::kEmpty});
        continue;
      }
      const auto [a, b] = find_children(u, entry);
      if (!skip_top || !path.empty() || (a > 0 && b > 0)) {
        path.push_back({u, tables_[tree_[u].left].state[a], tables_[u - 1].state[b]});
      }
      if (a > 0) open.push_back({tree_[u].left, a});
      if (b > 0) open.push_back({u - 1, b});
    }
    return path;
  }

  const StateSpace& space_;
  const Expression& tree_;
  Terms& terms_;
  Value scale_;
  Meter& meter_;
  std::pmr::monotonic_buffer_resource arena_;
  std::vector<Table> tables_;
  HullProduct<Value> hull_product_;
  std::size_t table_bytes_ = 0;
  DenseTable<Value> dense_;
  Convolution<Value> convolution_;
  Pruning<Value> pruning_;
  std::vector<Index> stale_;
  std::vector<Place> places_;
  Path traced_;
};

}  // namespace cliquify
