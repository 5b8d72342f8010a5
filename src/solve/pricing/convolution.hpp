// A node's table from its children's: every left piece with every right piece, in (max,+) arithmetic.
#pragma once

#include <algorithm>

#include "model/meter.hpp"
#include "solve/pricing/surplus_table.hpp"
#include "solve/pricing/terms.hpp"
#include "solve/pricing/tuning.hpp"
#include "solve/pricing/vector_loops.hpp"

namespace cliquify {

template <class Value>
class Convolution {
 public:
  using Table = SurplusTable<Value>;

  Convolution(const StateSpace& space, const Terms& terms, Cost scale, Meter& meter, DenseTable<Value>& out)
      : space_(space), tree_(space.tree()), terms_(terms), scale_(scale), meter_(meter), out_(out) {}

  /// Charges the tolls on arcs, but not those on sizes.
  void run(Index node, const Table& left, const Table& right) {
    // The larger table goes in the inner loop.
    const bool left_is_inner = left.size() > right.size();
    const Table& outer = left_is_inner ? right : left;
    const Table& inner = left_is_inner ? left : right;
    if (terms_.tolls().empty() && space_.plain(node) &&
        inner.size() < 2 * pricing_tuning::kShortestVectorRun) {
      return run_small(node, outer, inner);
    }
    const Sides sides{node, left_is_inner ? node - 1 : tree_[node].left,
                      left_is_inner ? tree_[node].left : node - 1, left_is_inner};
    decode(sides.inner, inner);
    for (Index e = 0; e < outer.size(); ++e) {
      add_row(sides, outer.state[e], outer.value[e], inner);
      meter_.spend(inner.size());
    }
  }

 private:
  struct Sides {
    Index node;
    Index outer;  // Its children.
    Index inner;
    bool left_is_inner;

    [[nodiscard]] Arc arc(State outer_state, State inner_state) const {
      return left_is_inner ? Arc{node, inner_state, outer_state} : Arc{node, outer_state, inner_state};
    }
  };
  struct Run {  // Entries whose states differ only in class 0, by steps of 1, in the parent too.
    Index begin;
    Index length;
  };

  // Most nodes of a cotree: a state is a size, and the tables are a few points of a hull.
  void run_small(Index node, const Table& outer, const Table& inner) {
    meter_.spend(std::size_t{outer.size()} * inner.size());
    const Pairs pair = space_.one_pair(node);
    if (space_.objective().forbids(pair.edges, pair.all)) {
      for (const Table* side : {&outer, &inner}) {
        for (Index e = 0; e < side->size(); ++e) out_.offer(side->state[e], side->value[e]);
      }
      return;
    }
    const Value per_pair = scale_ * space_.objective().gain(pair.edges, pair.all);
    for (Index o = 0; o < outer.size(); ++o) {
      const Value slope = per_pair * number(outer.state[o]);
      for (Index i = 0; i < inner.size(); ++i) {
        out_.offer(outer.state[o] + inner.state[i],
                   outer.value[o] + inner.value[i] + slope * number(inner.state[i]));
      }
    }
  }

  // Fills lifted_, counts_ and runs_ for the inner table.
  void decode(Index child, const Table& table) {
    classes_ = tree_[child].classes;
    lifted_.clear();
    counts_.clear();
    runs_.clear();
    for (Index e = 0; e < table.size(); ++e) {
      meter_.spend(classes_);
      lifted_.push_back(space_.lift(child, table.state[e]));
      for (Index c = 0; c < classes_; ++c) counts_.push_back(space_.count(child, table.state[e], c));
      const bool follows = e > 0 && table.state[e] == table.state[e - 1] + State{1} &&
                           lifted_[e] == lifted_[e - 1] + State{1} && counts(e)[0] > 0;
      if (!follows) runs_.push_back({e, 0});
      ++runs_.back().length;
    }
  }

  [[nodiscard]] const Index* counts(Index entry) const { return &counts_[std::size_t{entry} * classes_]; }

  // Fills slopes_ and banned_: what one vertex of each inner class gains with this outer piece.
  void meet(const Sides& sides, State outer) {
    neighbours_.assign(classes_, 0);
    for (const auto& [a, b] : tree_.joins(sides.node)) {
      neighbours_[sides.left_is_inner ? a : b] +=
          space_.count(sides.outer, outer, sides.left_is_inner ? b : a);
    }
    const Index size = space_.size(sides.outer, outer);
    slopes_.resize(classes_);
    banned_.clear();
    for (Index c = 0; c < classes_; ++c) {
      slopes_[c] = scale_ * space_.objective().gain(neighbours_[c], size);
      if (space_.objective().forbids(neighbours_[c], size)) banned_.push_back(c);
    }
  }

  [[nodiscard]] Value gain_with(Index entry) const {
    return std::inner_product(slopes_.begin(), slopes_.end(), counts(entry), Value{0});
  }

  // Along a run only class 0 grows, so the ban leaves all of it, its first entry, or nothing.
  [[nodiscard]] Index allowed_length(const Run& run) const {
    if (banned_.empty()) return run.length;
    if (std::ranges::any_of(banned_, [&](Index c) { return counts(run.begin)[c] > 0; })) return 0;
    return banned_[0] == 0 ? 1 : run.length;
  }

  [[nodiscard]] bool has_arc_toll(const Sides& sides, State outer) const {
    return terms_.toll_at(sides.node) == TollKind::kOnArc &&
           std::ranges::any_of(terms_.tolls(), [&](const Toll& toll) {
             const Feature& f = toll.feature;
             return f.kind == Feature::Kind::kArc && f.node == sides.node &&
                    (sides.left_is_inner ? f.second : f.first) == number(outer);
           });
  }

  // One outer piece with every inner one.
  void add_row(const Sides& sides, State outer, Value outer_value, const Table& inner) {
    meet(sides, outer);
    const State base = space_.lift(sides.outer, outer);
    const bool tolled = has_arc_toll(sides, outer);
    for (const Run& run : runs_) {
      const Index length = allowed_length(run);
      if (length >= pricing_tuning::kShortestVectorRun && !tolled) {
        max_plus_row(out_.row_from(base + lifted_[run.begin]), &inner.value[run.begin], length,
                     outer_value + gain_with(run.begin), slopes_[0]);
        continue;
      }
      for (Index e = run.begin; e < run.begin + length; ++e) {
        const auto toll = static_cast<Value>(tolled ? terms_.arc_toll(sides.arc(outer, inner.state[e])) : 0);
        out_.offer(base + lifted_[e], outer_value + inner.value[e] + gain_with(e) - toll);
      }
    }
  }

  const StateSpace& space_;
  const Expression& tree_;
  const Terms& terms_;
  Value scale_;
  Meter& meter_;
  DenseTable<Value>& out_;

  Index classes_ = 0;          // Of the inner child.
  std::vector<State> lifted_;  // By inner entry.
  std::vector<Index> counts_;  // By inner entry and class.
  std::vector<Run> runs_;
  std::vector<Cost> neighbours_;  // By inner class.
  std::vector<Value> slopes_;     // By inner class.
  std::vector<Index> banned_;     // Inner classes, in order.
};

}  // namespace cliquify
