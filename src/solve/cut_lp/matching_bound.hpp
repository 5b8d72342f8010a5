// A quick lower bound for graphs with many banned pairs, as under one vertex per species.
#pragma once

#include "model/certificate.hpp"
#include "solve/gains/listed_gains.hpp"

namespace cliquify {

/// Between two ban sets a clustering keeps only a matching, which gains no more than a cover of their pairs
/// by prices. This finds such prices greedily, and returns the cost that they prove. It is exact on a clique
/// with even weights, whose many optima the LP takes very long over. At the deadline it returns 0.
Cost bound_by_matchings(const ListedGains& graph, const Deadline& deadline, MatchingProof& proof);

}  // namespace cliquify
