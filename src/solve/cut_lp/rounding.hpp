// A clustering that is near the LP's values.
#pragma once

#include "solve/cut_lp/lp_pairs.hpp"

namespace cliquify {

/// In a random order, each vertex that is still free takes the free ones within half a unit of it, where a
/// pair's length is 1 less its value.
Labels round_values(const LpPairs& pairs, Random& random);

}  // namespace cliquify
