// Proves clusters one at a time, so that a large graph falls apart.
//
// A cluster's *guests* are its neighbours. Count only the pairs inside the cluster and those between it and
// its guests. If no clustering costs less on those pairs than the cluster itself does, it is *settled*: the
// other pairs are the rest of the graph, and any optimum of that is one of the whole together with this
// cluster.
#pragma once

#include "solve/gains/listed_gains.hpp"
#include "solve/parts/division.hpp"

namespace cliquify {

/// Settles what it can of the best clustering before the deadline. The number of clusters must be free.
Settled settle_clusters(const ListedGains& graph, const Incumbent& best, bool with_proofs,
                        const Limits& limits);

}  // namespace cliquify
