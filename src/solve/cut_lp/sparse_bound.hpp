// The LP alone, for a graph that is too large for a matrix.
#pragma once

#include <memory>

#include "solve/base/bounder.hpp"
#include "solve/base/limits.hpp"
#include "solve/gains/listed_gains.hpp"

namespace cliquify {

/// Starts from a star packing. Its steps throw Stopped once the LP has stalled.
std::unique_ptr<Bounder> sparse_bound(const ListedGains& graph, StarProof stars, std::uint64_t seed,
                                      const Limits& limits, Incumbent& best);

}  // namespace cliquify
