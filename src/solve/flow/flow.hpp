// The size-flow method: branch and price on an expression, for any number of clusters and any edit costs.
#pragma once

#include "solve/base/limits.hpp"

namespace cliquify {

/// Improves `best` and its proof until the limits are met, or throws Stopped. The tree may have units of
/// several vertices only if objective.min_clusters is 1.
void solve_flow(const Expression& tree, const Objective& objective, const Limits& limits, Incumbent& best);

}  // namespace cliquify
