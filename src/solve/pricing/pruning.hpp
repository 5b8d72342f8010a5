// The rules that keep the pricer's tables short. docs/algorithms.md lists them under the same names.
//
// All rest on one fact. Vertices of a class have the same neighbours outside the node, so the rest of a
// cluster adds to a piece a sum of count * slope over its classes, or bans some of the classes. Tolls above
// the node are not of that form, so each rule says which it can bear.
//
// An *exchange* rule drops a piece only if, whatever the rest is, a kept piece does as well and has no class
// that it lacks. The greatest surplus is then unchanged. A *cut* rule drops a piece that does no better in a
// cluster than as a cluster of its own. That needs p free, and it can hide a cluster with more surplus, but
// not with more than its parts have together. Cutting again and again leaves at most one part per unit, each
// with no more than the surplus r that was found. So no cluster has more than r per unit: see
// Pricer::most_gain, and Pricer::proving_prices, which adds r to each price.
#pragma once

#include <algorithm>

#include "model/meter.hpp"
#include "solve/base/hull.hpp"
#include "solve/pricing/surplus_table.hpp"
#include "solve/pricing/terms.hpp"

namespace cliquify {

template <class Value>
class Pruning {
 public:
  using Table = SurplusTable<Value>;

  Pruning(const StateSpace& space, const Terms& terms, Cost scale, Meter& meter)
      : space_(space),
        tree_(space.tree()),
        objective_(space.objective()),
        terms_(terms),
        scale_(scale),
        meter_(meter) {}

  /// Whether drop_by_neighbours could find anything. A class of one vertex has no middle count, and class 0
  /// alone is left to keep_hull.
  [[nodiscard]] bool has_neighbours(Index node) const {
    return terms_.toll_above(node) != TollKind::kOnArc &&
           std::ranges::any_of(tree_.classes(node).subspan(1), [](const auto& c) { return c.size > 1; });
  }

  /// `dense` holds the same as the table. The node's own tolls on sizes are not yet charged.
  void drop_by_neighbours(Index node, const DenseTable<Value>& dense, Table& table) {
    const bool no_tolls =
        terms_.toll_above(node) == TollKind::kNone && terms_.toll_at(node) == TollKind::kNone;
    Index kept = 1;
    for (Index e = 1; e < table.size(); ++e) {
      const State state = table.state[e];
      const Cost outside_edges = survey(node, state);
      const bool drop = (no_tolls && objective_.free() && is_futile(table.value[e], outside_edges)) ||
                        (no_tolls && is_between_counts(dense, state)) || is_between_trades(dense, state);
      if (!drop) table.move_entry(e, kept++);
    }
    table.truncate(kept);
  }

  /// Hull (exchange; no toll above). Among pieces that differ only in class 0, keep those that are best at
  /// some slope that class 0 can have: from all its outside non-neighbours to all its outside neighbours.
  ///
  /// Repelled (cut; also p free and one class). A piece that the rest of its cluster repels is better off
  /// alone, so slopes below 0 need no piece.
  void keep_hull(Index node, Table& table) const {
    const auto [low, high] = slopes(node);
    const bool can_be_banned = objective_.forbids(0, strangers(node));
    const Index row_length = tree_.classes(node)[0].size + 1;
    Index kept = 1;
    // With p fixed, a piece may be the whole cluster, which the empty piece cannot replace.
    for (Index first = objective_.free() ? 0 : 1, end = first; first < table.size(); first = end) {
      const Index row_start = number(table.state[first]) / row_length * row_length;
      while (end < table.size() && number(table.state[end]) < row_start + row_length) ++end;
      // Where the rest bans class 0, only the piece without it will do.
      const bool keep_first = can_be_banned && number(table.state[first]) == row_start;
      const auto [from, to] = upper_hull(std::span(&table.state[first], end - first),
                                         std::span(&table.value[first], end - first), low, high);
      if (keep_first && from > 0 && first > 0) table.move_entry(first, kept++);
      for (Index e = std::max(1U, first + from); e < first + to; ++e) table.move_entry(e, kept++);
    }
    table.truncate(kept);
  }

  /// Those that keep_hull keeps the best pieces for.
  [[nodiscard]] Slopes<Value> slopes(Index node) const {
    const Cost neighbours = space_.outside_degree(node, 0);
    const bool repelled_are_cut = objective_.free() && tree_[node].classes == 1;
    return {repelled_are_cut ? 0 : scale_ * objective_.gain(0, strangers(node)),
            scale_ * objective_.gain(neighbours, neighbours)};
  }

 private:
  [[nodiscard]] Cost strangers(Index node) const {
    return tree_.vertex_count() - tree_[node].size - space_.outside_degree(node, 0);
  }

  // Fills movable_, and returns the piece's edges to the rest of the graph.
  Cost survey(Index node, State state) {
    const auto classes = tree_.classes(node);
    meter_.spend(classes.size());
    movable_.clear();
    Cost outside_edges = 0;
    for (Index c = 0; c < classes.size(); ++c) {
      const Index count = space_.count(node, state, c);
      outside_edges += Cost{count} * space_.outside_degree(node, c);
      if (count > 0 && count < classes[c].size) movable_.push_back(space_.one_of(node, c));
    }
    return outside_edges;
  }

  // Futile (cut; p free, no toll here or above). Even with all its outside edges, it adds nothing to the
  // rest.
  [[nodiscard]] bool is_futile(Value value, Cost outside_edges) const {
    return value + scale_ * objective_.gain(outside_edges, outside_edges) <= 0;
  }

  // A piece that is no better than the mean of two others is best only where both are too, and an end of that
  // line is kept. Neither may be the empty piece, as in keep_hull.
  [[nodiscard]] static bool is_midpoint(const DenseTable<Value>& dense, State state, State step) {
    const Value below = dense[state - step];
    const Value above = dense[state + step];
    return state != step && below != kNoSurplus<Value> && above != kNoSurplus<Value> &&
           dense[state] - below <= above - dense[state];
  }

  // Midpoint of counts (exchange; no toll here or above): one vertex of a class more, and one fewer.
  [[nodiscard]] bool is_between_counts(const DenseTable<Value>& dense, State state) const {
    return std::ranges::any_of(movable_, [&](State step) { return is_midpoint(dense, state, step); });
  }

  // Midpoint of trades (exchange; no toll on an arc above): a vertex of one class for one of another, either
  // way. That keeps the size, so all three pay the same tolls on sizes.
  [[nodiscard]] bool is_between_trades(const DenseTable<Value>& dense, State state) const {
    for (Index i = 0; i < movable_.size(); ++i) {
      for (Index j = 0; j < i; ++j) {
        if (is_midpoint(dense, state, movable_[i] - movable_[j])) return true;
      }
    }
    return false;
  }

  const StateSpace& space_;
  const Expression& tree_;
  const Objective& objective_;
  const Terms& terms_;
  Value scale_;
  Meter& meter_;
  std::vector<State> movable_;  // One vertex of each class whose count can go both up and down.
};

}  // namespace cliquify
