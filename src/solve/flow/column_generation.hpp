// Bounds one branch with the LP, which grows by the clusters that beat its prices.
#pragma once

#include "solve/flow/master.hpp"
#include "solve/flow/without_lp.hpp"

namespace cliquify {

class ColumnGeneration {
 public:
  /// `root` is the bound of the branch with no decisions.
  ColumnGeneration(FlowContext& context, Bound& root, const Leads& leads);

  /// Raises `bound` until it closes the branch, the limits are met, or the LP has a flow that beats the best
  /// clustering. `prices` start as the parent branch's, and end as this one's.
  void relax(const std::vector<Decision>& decisions, Bound& bound, std::vector<double>& prices);
  /// What to branch on after that.
  [[nodiscard]] std::optional<Decision> fractional_feature() const { return master_.fractional_feature(); }

 private:
  void follow(const Leads& leads, double pull);
  bool converge(const std::vector<Decision>& decisions, Bound& bound, double pull);
  bool add_clusters();
  [[nodiscard]] Path trimmed(const Path& path) const;
  bool round_flow();
  [[nodiscard]] bool promising() const;

  FlowContext& context_;
  Bound& root_;
  Master master_;
  double first_pull_;
};

}  // namespace cliquify
