// A quick lower bound for graphs with many banned pairs, as under one vertex per species.
#pragma once

#include "solve/base/incumbent.hpp"
#include "solve/gains/listed_gains.hpp"

namespace cliquify {

/// Between two ban sets a clustering keeps only a matching, which gains no more than a cover of their pairs
/// by prices. This finds such prices greedily. It is exact on a clique with even weights, whose many optima
/// the LP takes very long over.
/// Without `sets`, which hold each vertex once, it makes them of the forbidden pairs.
void bound_by_matchings(const ListedGains& graph, const Deadline& deadline, Incumbent& best,
                        Clusters sets = {});

}  // namespace cliquify
