// The exact method for any graph, with a free number of clusters.
#pragma once

#include "solve/general/local_search.hpp"

namespace cliquify {

/// Searches until the limits are met, giving `search` a share of the work. Throws Stopped if the graph, or
/// the search tree, is too large.
void branch_and_cut(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
                    LocalSearch& search, Incumbent& best);

}  // namespace cliquify
