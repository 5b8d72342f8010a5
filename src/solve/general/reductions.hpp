// Rules that decide pairs without branching. All need a free number of clusters.
#pragma once

#include "solve/general/weighted.hpp"

namespace cliquify {

struct Decisions {
  std::vector<Edge> together;
  std::vector<Edge> apart;

  [[nodiscard]] bool empty() const { return together.empty() && apart.empty(); }
};

/// Groups the vertices that have the same closed neighbourhood: the paper's critical cliques. Every optimum
/// keeps each group together. Throws Stopped if they are too many for branch and cut.
Labels critical_cliques(const Graph& graph, Meter& meter);

/// The heavy-edge and heavy-non-edge rules of Böcker, Briesemeister and Klau. Some optimum agrees with all of
/// the result.
Decisions heavy_pairs(const Weighted& graph);

/// What is left of each pair's gain once a lower bound has taken its share, in units of 1 / scale. A
/// clustering costs at least `bound`, plus |residual| for each pair that it decides against the residual's
/// sign.
struct Residual {
  Square<Cost> gain;
  Wide bound = 0;
  Cost scale = 1;
  bool uses_cuts = true;  // False if their weights could overflow.

  /// How much a clustering may lose against the residual, and still cost less than `cost`.
  [[nodiscard]] Wide slack(Cost cost) const { return Wide{cost - 1} * scale - bound; }
  [[nodiscard]] Cost cost_bound() const {
    return static_cast<Cost>(std::max<Wide>(0, (bound + scale - 1) / scale));
  }
};

/// Every clustering that costs less than `cost` agrees with all of the result. Needs cost_bound() < cost.
/// O(n^3).
Decisions fix_by_bound(const Residual& residual, Cost cost, Meter& meter);

}  // namespace cliquify
