// The methods for graphs with no useful structure. They only put together the local search, which finds
// clusterings, and a method that raises the bound; the result is optimal when the two meet. Each improves
// `best`, which must have labels.
#pragma once

#include "solve/base/limits.hpp"
#include "solve/gains/listed_gains.hpp"

namespace cliquify {

/// Local search, with a quick lower bound, until the limits are met or it has long found nothing. O(n + m)
/// memory.
void solve_heuristic(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best);

/// Branch and cut, or on a large graph its LP alone, with the local search beside it. Where that gives up,
/// the local search goes on, and then this throws Stopped.
void solve_general(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best);

}  // namespace cliquify
