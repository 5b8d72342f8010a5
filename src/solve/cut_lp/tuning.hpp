// The tuned constants of the LP of cuts. They decide how soon a result is found, and never whether it holds.
#pragma once

#include "model/graph.hpp"

namespace cliquify::lp_tuning {

/// A greedy packing is quadratic on dense graphs, and so stops after this much work.
inline std::size_t most_packing_work(const Graph& graph) {
  constexpr Cost kPerEdge = 500;
  constexpr Cost kLeast = 10'000'000;
  return kPerEdge * graph.edge_count() + kLeast;
}
/// On a large graph the LP misses the cache, and a step takes as long as this many of the local search's.
inline constexpr double kColdStep = 3;
/// The LP has stalled when this many rounds close less than this share of the gap.
struct Stall {
  std::size_t rounds;
  double progress;
};
/// With no branching to fall back on, the LP goes on for as long as it makes any progress worth waiting for.
inline constexpr Stall kLargeStall{12, 0.02};
/// A pair's step, over the magnitude of its gain. Longer ones reach the LP's optimum in fewer rounds, if the
/// sweeps keep up with them.
inline constexpr float kStep = 1.6F;
/// Over-relaxation converges for any factor below 2, and sooner above 1.
inline constexpr float kOvershoot = 1.5;
/// A cut that is violated by less is within the method's own noise.
inline constexpr float kViolation = 0.01F;
/// Proximal steps in a round, and passes over the cuts in each: together about the work of finding the cuts.
inline constexpr int kProximalSteps = 3;
inline constexpr int kSweeps = 4;
/// Where cuts are dear to find, a step gets up to kMostSweeps, for this share of that work.
inline constexpr double kSweepShare = 0.15;
inline constexpr int kMostSweeps = 32;
/// A centre tries this many first leaves, and a share of the rest: most further ones find the same stars.
/// On a large graph, each star also brings new pairs.
struct Seeds {
  std::size_t least;
  std::size_t leaves_per_seed;
};
inline constexpr Seeds kManySeeds{12, 5};
inline constexpr Seeds kFewSeeds{2, 40};
/// About how many leaves a star has in a dense neighbourhood.
inline constexpr std::size_t kRowsPerSeed = 3;
/// A cut's pairs grow with the square of its vertices, and a hub's stars each leave one of its edges
/// uncounted.
inline constexpr std::size_t kMaxCutVertices = 41;
/// A longer cycle waits until some of its vertices are merged.
inline constexpr std::size_t kMaxCycle = 255;
/// The search for 2-partition inequalities: its starts at each vertex, its moves, the steps for which it may
/// leave a moved vertex alone, and the most vertices in a cut. More of any finds few more cuts for the time
/// it takes.
inline constexpr std::size_t kTabuStarts = 2;
inline constexpr int kTabuMoves = 40;
inline constexpr std::size_t kTabuTenure = 4;
inline constexpr int kMostMembers = 24;
/// Searches that see the same values. More would find the same violations.
inline constexpr std::size_t kTabuAtOnce = 32;
/// A round's searches for cycles take so many passes over the graph, and find at most so many for one pair.
/// Most end early, so one may take kLongSearch times its share.
inline constexpr std::size_t kPathPasses = 100;
inline constexpr int kCyclesPerPair = 3;
inline constexpr std::size_t kLongSearch = 4;
/// The passes for ruling pairs out before that. Where they do not suffice, few could be ruled out anyway.
inline constexpr std::size_t kSuspectPasses = 20;
/// A search for a slightly violated cycle covers much more of the graph, so those wait until the others are
/// few.
inline constexpr float kFirstCycleViolation = 0.16F;
/// As shares of the present violation: a length that counts as none, and a gain that is worth a second visit
/// to a vertex.
inline constexpr float kNoLength = 0.125F;
inline constexpr float kShortcut = 2;
/// With these, the LP stays within kMaxTableBytes.
inline constexpr std::size_t kMaxCutPairs = 30'000'000;
inline constexpr std::size_t kMaxLpPairs = 16'000'000;
/// Looking up a pair costs about as many steps of a sweep.
inline constexpr std::size_t kNewPairWork = 4;
/// On a large graph, a centre looks at this many neighbours at a time: enough to choose the leaves of a star
/// from.
inline constexpr std::size_t kWindow = 255;
/// Each region needs a copy of the values, and halves the steps of the pairs that it shares.
inline constexpr std::size_t kRegions = 2;
/// The grid of the weights: rounding a hundred thousand of them loses a tenth of an edit.
inline constexpr Cost kFinestScale = 1 << 20;

}  // namespace cliquify::lp_tuning
