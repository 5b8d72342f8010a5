// How one cluster grows along an expression. The flow and matrix methods both work in these terms.
//
// A cluster's *state* at a node is its vertex count per class, as one mixed-radix number; on a cotree it is
// just a size. State 0 is the empty piece.
#pragma once

#include <algorithm>

#include "model/expression.hpp"
#include "model/objective.hpp"

namespace cliquify {

/// States add and subtract as their counts do, as long as each count stays within its class.
enum class State : Index { kEmpty = 0 };
constexpr Index number(State state) { return static_cast<Index>(state); }
constexpr State operator+(State a, State b) { return State{number(a) + number(b)}; }
constexpr State operator-(State a, State b) { return State{number(a) - number(b)}; }

/// Some pairs of vertices, and how many of them are edges.
struct Pairs {
  Cost edges = 0;
  Cost all = 0;
};

/// One step of a cluster: the states that it has at a node's children. At a leaf, `left` is its size there.
struct Arc {
  Index node;
  State left;
  State right;

  bool operator==(const Arc&) const = default;
};

/// Upper estimates, from the expression alone.
struct TableSize {
  double states = 0;  // The most at one node.
  double arcs = 0;    // At all nodes together.
};
TableSize estimate_tables(const Expression& tree);
inline constexpr double kMaxStates = 1 << 25;  // A dense table of them takes 256 MB.

class StateSpace {
 public:
  /// Needs estimate_tables(tree).states <= kMaxStates, or width 1.
  StateSpace(const Expression& tree, const Objective& objective);

  [[nodiscard]] const Expression& tree() const { return tree_; }
  [[nodiscard]] const Objective& objective() const { return objective_; }
  [[nodiscard]] const std::vector<Index>& leaves() const { return leaves_; }
  [[nodiscard]] Index unit_count() const { return unit_count_; }
  [[nodiscard]] Index parent(Index node) const { return parent_[node]; }
  /// The nodes below a node are those from this one up to it.
  [[nodiscard]] Index first_below(Index node) const { return first_below_[node]; }
  [[nodiscard]] Index state_count(Index node) const { return state_count_[node]; }
  [[nodiscard]] Index most_states() const { return *std::ranges::max_element(state_count_); }
  /// The state of a single vertex of this class.
  [[nodiscard]] State one_of(Index node, Index c) const { return State{stride(node, c)}; }
  /// How many neighbours a vertex of this class has outside the node.
  [[nodiscard]] Index outside_degree(Index node, Index c) const {
    return outside_[tree_[node].first_class + c];
  }
  /// Whether an inner node and both its children have one class each.
  [[nodiscard]] bool plain(Index node) const {
    return tree_[tree_[node].left].classes == 1 && tree_[node - 1].classes == 1 && tree_[node].classes == 1;
  }
  /// A left and a right vertex of a plain node.
  [[nodiscard]] Pairs one_pair(Index node) const { return {tree_[node].pairs, 1}; }
  /// What they gain together; at a leaf, two vertices of different units. There must be no ban.
  [[nodiscard]] Cost pair_gain(Index node) const {
    return objective_.gain(tree_.is_leaf(node) ? Cost{tree_[node].joined} : tree_[node].pairs, 1);
  }

  [[nodiscard]] Index count(Index node, State state, Index c) const {
    if (tree_[node].classes == 1) return number(state);
    return number(state) / stride(node, c) % (tree_.classes(node)[c].size + 1);
  }
  [[nodiscard]] Index size(Index node, State state) const;
  /// What a state adds to the state at the node's parent.
  [[nodiscard]] State lift(Index node, State state) const;

  [[nodiscard]] Arc leaf_arc(Index leaf, Index units) const {
    return {leaf, State{units * tree_[leaf].unit}, State::kEmpty};
  }
  [[nodiscard]] Index units(const Arc& leaf_arc) const {
    return number(leaf_arc.left) / tree_[leaf_arc.node].unit;
  }
  [[nodiscard]] State result(const Arc& arc) const;
  [[nodiscard]] Index size(const Arc& arc) const { return size(arc.node, result(arc)); }
  /// The pairs that the arc brings together. Those inside a unit are left out.
  [[nodiscard]] Pairs pairs(const Arc& arc) const;
  /// The same at a plain node, and quicker.
  [[nodiscard]] Pairs plain_pairs(const Arc& arc) const {
    const Cost all = Cost{number(arc.left)} * number(arc.right);
    return {tree_[arc.node].pairs * all, all};
  }
  /// Their gain. The arc must not be forbidden.
  [[nodiscard]] Cost gain(const Arc& arc) const;
  [[nodiscard]] Cost unit_gain(Index leaf) const { return objective_.remove * pairs_among(tree_[leaf].unit); }
  /// The cost of a clustering whose arcs gain this much, and the other way round.
  [[nodiscard]] Cost cost_of(Cost gain) const { return cost_of_units_ - gain; }

 private:
  [[nodiscard]] Index stride(Index node, Index c) const { return stride_[tree_[node].first_class + c]; }

  const Expression& tree_;
  Objective objective_;
  std::vector<Index> leaves_;
  std::vector<Index> parent_;
  std::vector<Index> first_below_;
  std::vector<Index> state_count_;
  std::vector<Index> stride_;   // By class.
  std::vector<Index> outside_;  // By class.
  Index unit_count_ = 0;
  Cost cost_of_units_ = 0;
};

}  // namespace cliquify
