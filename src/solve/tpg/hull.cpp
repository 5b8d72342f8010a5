// Only one cluster of a clade grows beyond it, and the rest of the graph adds slope * k to the gain, where k
// is that cluster's size in the clade. So a clade needs only the points (k, gain) of its upper hull, and only
// for the slopes that can occur. docs/algorithms.md derives their range.
//
// A union takes in its smaller children one at a time. Each point remembers how many vertices it took from
// the child; neighbouring points mostly agree, so runs of them are stored, and memory stays small.
#include "solve/base/hull.hpp"

#include <cassert>

#include "solve/tpg/tpg.hpp"

namespace cliquify {
namespace {

using Kind = Cotree::Kind;

struct Points {
  std::vector<Index> size;
  std::vector<Cost> gain;
  std::vector<Index> taken;  // From the child being added: 0, a size, or kOnlyChild.

  void push(Index k, Cost g, Index from_child) {
    size.push_back(k);
    gain.push_back(g);
    taken.push_back(from_child);
  }
  void keep(Index begin, Index end) {
    const auto cut = [&](auto& items) {
      items.resize(end);
      items.erase(items.begin(), items.begin() + begin);
    };
    cut(size);
    cut(gain);
    cut(taken);
  }
  void clear() { keep(0, 0); }
};

constexpr Index kOnlyChild = kNone;

class HullSolver {
 public:
  HullSolver(const Cotree& tree, const Deadline& deadline)
      : tree_(tree), meter_(deadline), clades_(tree.node_count()) {}

  TpgOptimum run() {
    steps_.reserve(tree_.vertex_count());
    runs_.reserve(tree_.vertex_count());
    find_heavy_children();
    find_slopes();
    for (Index u = 0; u < tree_.node_count(); ++u) {
      if (!tree_.is_leaf(u)) climb(u);
    }
    if (tree_.is_leaf(tree_.root())) return {{0}, 0};
    return {descend(stack_.size[0]), tree_.edge_count() - stack_.gain[0]};
  }

 private:
  struct Clade {
    Index heavy = kNone;  // The largest child.
    Index sure_size = 1;  // At any slope, some best point has k at least this.
    Index low = 0;        // The slopes that matter.
    Index high = 0;
  };
  struct Step {  // One child, or all the leaves, added to a union.
    Index node;
    Index child;     // kNone for the leaves.
    Index own_best;  // The sizes of the points with the most gain.
    Index child_best;
    Index first_run;
  };
  struct Lights {  // How many of each a node has, besides its heavy child.
    Index inner = 0;
    Index leaves = 0;
  };
  struct Growing {  // The piece of a clade that is in the cluster that grows beyond it.
    Index size = 1;
    Index label = kNone;  // kNone for a leaf on its own.
  };
  struct Run {
    Index from_size;
    Index taken;
  };

  void find_heavy_children() {
    for (Index u = 0; u < tree_.node_count(); ++u) {
      if (tree_.is_leaf(u)) continue;
      Index heavy = u - 1;
      tree_.for_each_child(u, [&](Index c) { heavy = tree_[c].size >= tree_[heavy].size ? c : heavy; });
      clades_[u].heavy = heavy;
      clades_[u].sure_size =
          clades_[heavy].sure_size + (tree_[u].kind == Kind::kJoin ? tree_[u].value - 1 : 0);
    }
  }

  void find_slopes() {
    for (Index u = tree_.node_count(); u-- > 0;) {
      if (tree_.is_leaf(u)) continue;
      const Clade& clade = clades_[u];
      Clade& heavy = clades_[clade.heavy];
      const Index rest = tree_[u].size - tree_[clade.heavy].size;
      if (tree_[u].kind == Kind::kJoin) {
        heavy.low = clade.low + rest;
        heavy.high = clade.high + rest;
        continue;
      }
      Index largest_light = 0;
      tree_.for_each_child(u, [&](Index c) {
        clades_[c].high = clade.high;
        if (c != clade.heavy) largest_light = std::max(largest_light, tree_[c].size);
      });
      if (largest_light > heavy.sure_size) continue;  // The growing cluster may bypass the heavy child.
      heavy.low =
          std::min(clade.low, least_slope_after_merges(clade.low, heavy.sure_size, largest_light, rest));
    }
  }

  // Each light vertex that is merged into the growing cluster lowers the heavy child's slope by 1, and there
  // are `rest` of them. And the merge that is next to the heavy child pays only at a slope above the size of
  // its piece, which is at least `sure_size`; it takes at most `largest_light` off that slope.
  static Index least_slope_after_merges(Index low, Index sure_size, Index largest_light, Index rest) {
    return std::max(low - std::min(low, rest), sure_size + 1 - largest_light);
  }

  void pop_into(Points& points) {
    points.size.assign(stack_.size.begin() + starts_.back(), stack_.size.end());
    points.gain.assign(stack_.gain.begin() + starts_.back(), stack_.gain.end());
    points.taken.resize(points.size.size());
    stack_.size.resize(starts_.back());
    stack_.gain.resize(starts_.back());
    starts_.pop_back();
  }

  // Makes u's hull from its children's.
  void climb(Index u) {
    const Lights lights = pop_children(u);
    if (tree_[u].kind == Kind::kJoin) {
      join_leaves(lights.leaves);
    } else {
      unite(u, lights);
    }
    trim(own_, clades_[u].low, clades_[u].high);
    meter_.spend(own_.size.size() + tree_[u].value);
    starts_.push_back(size32(stack_.size));
    stack_.size.insert(stack_.size.end(), own_.size.begin(), own_.size.end());
    stack_.gain.insert(stack_.gain.end(), own_.gain.begin(), own_.gain.end());
  }

  // Puts the heavy child's hull in own_, and those of the other inner children in lights_.
  Lights pop_children(Index u) {
    const Index heavy = clades_[u].heavy;
    Lights lights;
    if (tree_.is_leaf(heavy)) {
      own_.clear();
      own_.push(1, 0, 0);
    }
    tree_.for_each_child(u, [&](Index c) {
      if (tree_.is_leaf(c)) {
        lights.leaves += c == heavy ? 0 : 1;
      } else if (c == heavy) {
        pop_into(own_);
      } else {
        if (lights.inner == lights_.size()) lights_.emplace_back();
        lights_[lights.inner].first = c;
        pop_into(lights_[lights.inner++].second);
      }
    });
    return lights;
  }

  // In a trivially perfect graph, the light children of a join are leaves, and all enter the growing cluster.
  void join_leaves(Index leaves) {
    for (Index i = 0; i < own_.size.size(); ++i) {
      own_.gain[i] += Cost{own_.size[i]} * leaves + pairs_among(leaves);
      own_.size[i] += leaves;
    }
  }

  void unite(Index u, const Lights& lights) {
    for (Index i = 0; i < lights.inner; ++i) add_child(u, lights_[i].first, lights_[i].second);
    if (lights.leaves == 0) return;
    bag_.clear();
    const Index useful = std::min(lights.leaves, std::max(clades_[u].high, 1U));  // The t-th loses t - 1.
    for (Index t = 1; t <= useful; ++t) bag_.push(t, -pairs_among(t), 0);
    add_child(u, kNone, bag_);
  }

  // Drops the ends of a hull that are best only outside these slopes.
  static void trim(Points& points, Cost low, Cost high) {
    const auto rise = [&](Index i, Cost slope) {
      return points.gain[i + 1] - points.gain[i] + slope * (points.size[i + 1] - points.size[i]);
    };
    Index begin = 0;
    Index end = size32(points.size);
    while (begin + 1 < end && rise(begin, low) > 0) ++begin;
    while (begin + 1 < end && rise(end - 2, high) <= 0) --end;
    points.keep(begin, end);
  }

  // result_ becomes the hull of itself and the first `count` points of `from`, each merged with a piece of
  // the other side that has this size and gain.
  void add_candidates(const Points& from, Index count, Index size, Cost gain, Index taken, Cost low,
                      Cost high) {
    merged_.clear();
    Index i = 0;
    const auto copy = [&] {
      merged_.push(result_.size[i], result_.gain[i], result_.taken[i]);
      ++i;
    };
    for (Index j = 0; j < count; ++j) {
      const Index k = from.size[j] + size;
      const Cost g = from.gain[j] + gain - Cost{from.size[j]} * size;
      while (i < result_.size.size() && result_.size[i] < k) copy();
      const bool same = i < result_.size.size() && result_.size[i] == k;
      if (same && result_.gain[i] >= g) continue;
      i += same ? 1 : 0;
      merged_.push(k, g, taken);
    }
    while (i < result_.size.size()) copy();
    const auto [begin, end] =
        upper_hull(std::span(merged_.size), std::span(merged_.gain), low, high, std::span(merged_.taken));
    merged_.keep(begin, end);
    std::swap(result_, merged_);
    meter_.spend(result_.size.size() + count);
  }

  // Three cases: the child stays out of the growing cluster, replaces own_'s piece in it, or joins that
  // piece.
  void add_child(Index u, Index child, const Points& other) {
    const Cost low = clades_[clades_[u].heavy].low;
    const Cost high = clades_[u].high;
    // A hull's first point has the most gain.
    steps_.push_back({u, child, own_.size[0], other.size[0], size32(runs_)});
    result_.clear();
    for (Index i = 0; i < own_.size.size(); ++i) result_.push(own_.size[i], own_.gain[i] + other.gain[0], 0);
    if (other.size.back() > own_.size[0]) {
      add_candidates(other, size32(other.size), 0, own_.gain[0], kOnlyChild, low, high);
    }
    // Merging two pieces pays only at a slope above both their sizes.
    const auto mergeable =
        static_cast<Index>(std::lower_bound(own_.size.begin(), own_.size.end(), high) - own_.size.begin());
    for (Index j = 0; mergeable > 0 && j < other.size.size() && other.size[j] < high; ++j) {
      add_candidates(own_, mergeable, other.size[j], other.gain[j], other.size[j], low, high);
    }
    std::swap(own_, result_);
    for (Index i = 0; i < own_.size.size(); ++i) {
      if (i == 0 || own_.taken[i] != own_.taken[i - 1]) runs_.push_back({own_.size[i], own_.taken[i]});
    }
    require_memory(static_cast<double>(runs_.size() * sizeof(Run)));
  }

  // Tells each clade the size and the label of its growing piece.
  Labels descend(Index root_size) {
    growing_.resize(tree_.node_count());
    Labels labels(tree_.vertex_count());
    growing_.back() = {root_size, next_label_++};
    for (Index u = tree_.node_count(); u-- > 0;) {
      Growing own = growing_[u];
      if (tree_.is_leaf(u)) {
        labels[tree_[u].value] = own.label == kNone ? next_label_++ : own.label;
        continue;
      }
      if (tree_[u].kind == Kind::kJoin) {
        give_leaves(u, {tree_[u].value - 1, own.label});
        own.size -= tree_[u].value - 1;
      }
      while (!steps_.empty() && steps_.back().node == u) own = undo_last_step(own);
      growing_[clades_[u].heavy] = own;
    }
    assert(steps_.empty());
    return labels;
  }

  // Hands the step's child its share of the piece, and returns the piece as it was before the step.
  Growing undo_last_step(const Growing& own) {
    const Step step = steps_.back();
    steps_.pop_back();
    while (runs_.back().from_size > own.size) runs_.pop_back();
    assert(runs_.size() > step.first_run);
    const Index taken = runs_.back().taken;
    runs_.resize(step.first_run);
    const Growing given{taken == kOnlyChild ? own.size : taken, own.label};
    if (step.child == kNone) {
      give_leaves(step.node, given);
    } else {
      growing_[step.child] = taken == 0 ? Growing{step.child_best, next_label_++} : given;
    }
    return taken == kOnlyChild ? Growing{step.own_best, next_label_++} : Growing{own.size - taken, own.label};
  }

  // Puts that many of u's light leaves in the cluster.
  void give_leaves(Index u, Growing piece) {
    tree_.for_each_child(u, [&](Index c) {
      if (!tree_.is_leaf(c) || c == clades_[u].heavy || piece.size == 0) return;
      growing_[c].label = piece.label;
      --piece.size;
    });
  }

  const Cotree& tree_;
  Meter meter_;
  std::vector<Clade> clades_;
  Points stack_;  // The hulls of the subtrees that wait for their parents.
  std::vector<Index> starts_;
  std::vector<Step> steps_;
  std::vector<Run> runs_;
  std::vector<Growing> growing_;
  Index next_label_ = 0;
  Points own_, bag_, result_, merged_;
  std::vector<std::pair<Index, Points>> lights_;
};

}  // namespace

TpgOptimum solve_tpg_hull(const Cotree& tree, const Deadline& deadline) {
  return HullSolver(tree, deadline).run();
}

}  // namespace cliquify
