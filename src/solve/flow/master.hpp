// The size-flow LP, over the arcs found so far.
//
// A column counts the clusters that use one arc. A row per node and state says that the parent takes no more
// such pieces than the node makes (exactly as many, if p is fixed), and a row per leaf limits its units. The
// duals of the leaf rows are the prices. Nothing here is trusted: the pricer checks every bound exactly.
#pragma once

#include <unordered_map>
#include <unordered_set>

#include "solve/flow/lp.hpp"
#include "solve/flow/pricer.hpp"

namespace cliquify {

/// One side of a branch: at most `count` clusters have the feature, or more than that.
struct Decision {
  Feature feature;
  Index count = 0;
  bool at_most = true;
};

class Master {
 public:
  Master(const StateSpace& space, const Limits& limits);

  /// Whether any of its arcs was new.
  bool add(const Path& path);
  /// The LP is very degenerate. Among its equally good prices, prefer those near `centre` (by leaf node), with
  /// this much force. Unless the force is 0, the flow is off by about as much.
  void pull_towards(const std::vector<double>& centre, double force);
  /// Replaces the decisions in force. Breaking one costs `penalty` per cluster, so the LP is always feasible.
  void decide(const std::vector<Decision>& decisions, double penalty);
  void solve() { lp_.solve(); }

  [[nodiscard]] double gain() const { return lp_.objective(); }
  [[nodiscard]] double price(Index leaf) const { return lp_.dual(leaf_row_[leaf]); }
  [[nodiscard]] double cluster_price() const { return count_row_ == kNone ? 0 : lp_.dual(count_row_); }
  /// One for each decision in force; never negative.
  [[nodiscard]] std::vector<double> multipliers() const;
  [[nodiscard]] bool breaks_decisions() const;

  /// The flow as clusters with weights, heaviest first.
  [[nodiscard]] std::vector<std::pair<Path, double>> decompose() const;
  /// Features that a fractional number of clusters have, most promising first. Empty if the flow is whole.
  [[nodiscard]] std::vector<Decision> fractional_features() const;

 private:
  struct Column {
    Arc arc;
    Index id;
  };
  struct FeatureRow {
    Feature feature;
    Index row;
    Index slack;  // This column and the next break the row, one in each direction.
  };
  struct ArcHash {
    std::size_t operator()(const Arc& arc) const { return mix(mix(key(arc.node, arc.left)) + arc.right); }
  };

  static std::uint64_t key(Index node, Index state) { return std::uint64_t{node} << 32 | state; }
  Index piece_row(Index node, Index state);
  const FeatureRow& feature_row(const Feature& feature);
  [[nodiscard]] std::vector<std::pair<Arc, double>> flow() const;

  const StateSpace& space_;
  const Expression& tree_;
  LinearProgram lp_;
  std::vector<Index> leaf_row_;  // By node.
  Index count_row_ = kNone;
  Index first_pull_ = kNone;  // Two columns per leaf.
  std::unordered_map<std::uint64_t, Index> piece_rows_;
  std::unordered_set<Arc, ArcHash> known_;
  std::vector<Column> columns_;
  std::vector<FeatureRow> features_;
  std::vector<std::pair<Decision, Index>> decisions_;  // With its row.
};

}  // namespace cliquify
