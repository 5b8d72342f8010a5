// Finds cuts that the LP's values violate.
#pragma once

#include "solve/cut_lp/cut_pool.hpp"
#include "solve/cut_lp/tuning.hpp"
#include "solve/cut_lp/value_window.hpp"

namespace cliquify {

/// Each star is enforced as soon as it is found, so that the next ones mend something else.
void separate_stars(const PairGains& graph, LpPairs& pairs, CutPool& pool, Random& random, Meter& meter);

/// The same for 2-partition inequalities with more centres than one, which take longer to find and to sweep.
/// For small graphs.
void separate_two_partitions(const PairGains& graph, LpPairs& pairs, CutPool& pool, Random& random,
                             const Crew& crew, Meter& meter);

/// The same for the cycles of a graph that is mostly neutral. It takes only those of this violation or more,
/// and lowers that for the next round if they were quickly found.
void separate_cycles(const PairGains& graph, LpPairs& pairs, CutPool& pool, float& violation, Random& random,
                     Meter& meter);

inline bool is_full(const LpPairs& pairs, const CutPool& pool) {
  return pool.slot_count() > lp_tuning::kMaxCutPairs || pairs.size() > lp_tuning::kMaxLpPairs;
}

/// Enforces a cut whose vertices the window covers, and keeps the window up to date.
void enforce_in_window(const Sides& sides, const PairGains& graph, LpPairs& pairs, CutPool& pool,
                       ValueWindow& window, Meter& meter);

}  // namespace cliquify
