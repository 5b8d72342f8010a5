// The paper's n^O(p * width) algorithm over count matrices.
#pragma once

#include "model/expression.hpp"
#include "solve/base/limits.hpp"

namespace cliquify {

/// Upper estimates, from the expression alone.
struct MatrixSize {
  double bytes = 0;
  double steps = 0;
};
MatrixSize estimate_matrices(const Expression& tree, Index max_clusters);

/// Makes `best` optimal, or throws Stopped. Each leaf of the tree holds one vertex, and the
/// estimate is within kMaxTableBytes.
void solve_matrix(const Expression& tree, const Objective& objective, const Limits& limits, Incumbent& best);

}  // namespace cliquify
