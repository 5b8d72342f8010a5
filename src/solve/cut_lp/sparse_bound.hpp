// The LP alone, for a graph whose unlisted pairs gain, and that is too large for a matrix. It counts them as
// neutral, so it may bound the cost but decide no pair.
#pragma once

#include <memory>

#include "solve/base/bounder.hpp"
#include "solve/base/limits.hpp"
#include "solve/gains/listed_gains.hpp"

namespace cliquify {

/// Starts from a packing. Its steps throw Stopped once the LP has stalled.
std::unique_ptr<Bounder> sparse_bound(const ListedGains& graph, CutProof start, std::uint64_t seed,
                                      const Limits& limits, Incumbent& best);

}  // namespace cliquify
