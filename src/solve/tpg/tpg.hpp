// Exact methods for trivially perfect graphs. Both rest on the paper's single-growth lemma, so they need a
// free number of clusters and equal edit costs. Both throw Stopped when the deadline passes.
#pragma once

#include "model/cotree.hpp"

namespace cliquify {

struct TpgOptimum {
  Labels labels;
  Cost edits = 0;
};

/// The convex-hull method, on a canonical cotree. Near-linear on shallow trees, O(n^2) at worst.
TpgOptimum solve_tpg_hull(const Cotree& tree, const Deadline& deadline);

/// The paper's table D[u, k], in O(n^2) time. Throws Error if it would not fit in memory.
TpgOptimum solve_tpg_table(const Cotree& tree, const Deadline& deadline);

}  // namespace cliquify
