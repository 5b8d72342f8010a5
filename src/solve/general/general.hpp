// The methods for graphs with no useful structure. Each improves `best`, which must have labels.
#pragma once

#include "solve/general/listed_gains.hpp"
#include "solve/limits.hpp"

namespace cliquify {

/// Moves vertices until hardly any gains. Near-linear.
void descend_once(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best);

/// One round of the local search: a few dozen passes.
void improve_once(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best);

/// Local search for a short time that depends only on the graph's size.
void improve_briefly(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best);

/// Local search, with a quick lower bound, until the limits are met or it has long found nothing. O(n + m)
/// memory.
void solve_heuristic(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best);

/// Branch and cut, or on a large graph its LP alone, with the local search beside it. Where that gives up,
/// the local search goes on, and then this throws Stopped.
void solve_general(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best);

}  // namespace cliquify
