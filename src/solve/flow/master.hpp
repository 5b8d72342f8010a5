// The size-flow LP, over the arcs found so far.
//
// A column counts the clusters that use one arc. A row per node and state says that the parent takes no more
// such pieces than the node makes (exactly as many, if p is fixed), and a row per leaf limits its units. The
// duals of the leaf rows are the prices. Nothing here is trusted: the pricer checks every bound exactly.
#pragma once

#include <array>
#include <memory_resource>
#include <unordered_map>
#include <unordered_set>

#include "solve/flow/context.hpp"
#include "solve/flow/lp.hpp"

namespace cliquify {

class Master {
 public:
  Master(const StateSpace& space, Meter& meter);

  /// Lets the flow have more clusters than are allowed, at the penalty of decide().
  void allow_extra_clusters();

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
  [[nodiscard]] double cluster_price() const { return count_row_ ? lp_.dual(*count_row_) : 0; }
  /// One for each decision in force; never negative.
  [[nodiscard]] std::vector<double> multipliers() const;
  [[nodiscard]] bool pays_penalty() const;

  /// The flow as clusters, those with most flow first.
  [[nodiscard]] std::vector<Path> decompose() const;
  /// The most promising feature that a fractional number of clusters have, with the side that the flow is
  /// nearer to. Empty if the flow is whole.
  [[nodiscard]] std::optional<Decision> fractional_feature() const;

 private:
  struct ArcColumn {
    Arc arc;
    Column column;
  };
  struct FeatureRow {
    Feature feature;
    LpRow row;
    std::array<Column, 2> slacks;  // They break the row, one in each direction.
  };
  struct ArcHash {
    std::size_t operator()(const Arc& arc) const {
      return mix(mix(key(arc.node, arc.left)) + number(arc.right));
    }
  };

  static std::uint64_t key(Index node, State state) { return std::uint64_t{node} << 32 | number(state); }
  LpRow piece_row(Index node, State state);
  void add_arc(const Arc& arc);
  const FeatureRow& feature_row(const Feature& feature);
  [[nodiscard]] std::vector<std::pair<Arc, double>> flow() const;

  const StateSpace& space_;
  const Expression& tree_;
  Meter& meter_;
  LinearProgram lp_;
  std::vector<LpRow> leaf_row_;  // By node.
  std::optional<LpRow> count_row_;
  std::optional<Column> extra_clusters_;
  std::vector<Column> pulls_;  // Two per leaf.
  std::pmr::monotonic_buffer_resource
      arena_;  // Freeing millions of entries one by one would overrun a limit.
  std::pmr::unordered_map<std::uint64_t, LpRow> piece_rows_{&arena_};
  std::pmr::unordered_set<Arc, ArcHash> known_{&arena_};
  std::vector<ArcColumn> columns_;
  std::vector<FeatureRow> features_;
  std::vector<std::pair<Decision, LpRow>> decisions_;
  std::vector<LinearProgram::InRow> entries_;
};

}  // namespace cliquify
