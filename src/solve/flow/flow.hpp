// The size-flow method: branch and price on an expression, for any number of clusters and any edit costs.
#pragma once

#include "model/certificate.hpp"
#include "solve/limits.hpp"

namespace cliquify {

/// Improves `best` until the limits are met, or throws Stopped. The tree may have units of several vertices
/// only if objective.min_clusters is 1. If `proof` is given, it gets the proof that `best` is optimal, unless
/// the search did not finish.
void solve_flow(const Expression& tree, const Objective& objective, const Limits& limits, Incumbent& best,
                Proof* proof = nullptr);

}  // namespace cliquify
