// The size-flow LP, over the arcs found so far.
//
// A column counts the clusters that use one arc. A row per node and state says that the parent takes no more
// such pieces than the node makes (exactly as many, if p is fixed), and a row per leaf limits its units. The
// duals of the leaf rows are the prices. Nothing here is trusted: the pricer checks every bound exactly.
#pragma once

#include <unordered_map>
#include <unordered_set>

#include "solve/flow/context.hpp"
#include "solve/flow/lp.hpp"

namespace cliquify {

class Master {
 public:
  Master(const StateSpace& space, const Limits& limits);

  /// Whether any of its arcs was new.
  bool add(const Path& path);
  /// The LP is very degenerate. Among its equally good prices, prefer those near `centre` (by leaf node),
  /// with this much force. Unless the force is 0, the flow is off by about as much.
  void pull_towards(const std::vector<double>& centre, double force);
  /// Replaces the decisions in force. Breaking one costs `penalty` per cluster, so the LP is always feasible.
  void decide(const std::vector<Decision>& decisions, double penalty);
  void solve() { lp_.solve(); }

  [[nodiscard]] double gain() const { return lp_.objective(); }
  /// By leaf node.
  [[nodiscard]] std::vector<double> prices() const;
  [[nodiscard]] double cluster_price() const { return count_row_ == kNone ? 0 : lp_.dual(count_row_); }
  /// One for each decision in force; never negative.
  [[nodiscard]] std::vector<double> multipliers() const;
  [[nodiscard]] bool breaks_decisions() const;

  /// The flow as clusters, those with most flow first.
  [[nodiscard]] std::vector<Path> decompose() const;
  /// The most promising feature that a fractional number of clusters have, with the side that the flow is
  /// nearer to. Empty if the flow is whole.
  [[nodiscard]] std::optional<Decision> fractional_feature() const;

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
