// The tuned constants of the local search. They decide how soon a result is found, and never whether it
// holds.
#pragma once

#include "model/basics.hpp"

namespace cliquify::local_tuning {

/// A *pass* visits every edge twice, and spends as much on a vertex as on so many edges.
inline constexpr std::size_t kVertexWork = 8;
/// In passes: enough to find the optimum of most graphs that can be proved, in a fraction of the proof's
/// time.
inline constexpr double kBriefSearch = 300;
/// It gives up after kFruitless times the work of its last improvement, and this many passes more; or, on
/// small graphs, which have few clusterings, so many for each pair of vertices.
inline constexpr double kFruitless = 4;
inline constexpr double kPatience = 300'000;
inline constexpr double kPatiencePerPair = 30;
/// Temperatures, in edits: a move that loses one edit is taken now and then at the first, and never at the
/// last.
inline constexpr double kHot = 0.4;
inline constexpr double kCold = 0.1;
/// Large clusters need more heat to melt. Each round takes a random power of their size, up to this one.
inline constexpr double kMostMelting = 0.8;
/// In temperatures: a greater loss has odds below 1e-5.
inline constexpr double kUnlikelyLoss = 12;
/// Of the work of annealing, for the kicks that mend what it froze wrongly.
inline constexpr double kKickShare = 0.5;
/// Sweeps in the first round, and the growth from each to the next. Slow cooling finds more, and with
/// geometric growth the last round still has over a third of the time.
inline constexpr double kFirstSweeps = 8;
inline constexpr double kGrowth = 1.6;
/// With time for fewer than kLastRounds, one round takes kLastShare of it, which leaves room for an overrun.
inline constexpr double kLastRounds = 3;
inline constexpr double kLastShare = 0.9;
/// A descent ends once no more than one vertex in so many moves in a pass. On a large graph the last few take
/// as many passes as all the others.
inline constexpr Index kStragglers = 2000;
/// Below this degree ties are common, and sideways moves are worth their repairs.
inline constexpr Index kSidewaysDegree = 16;
/// Kicks leave out the vertices with this many times the mean degree, and so many edges more. Nearly every
/// kick would touch one, and spend all its time there.
inline constexpr Cost kHubFactor = 10;
inline constexpr Cost kLeastHubDegree = 50;
/// With one pair in so many listed, a table of gains is quicker than adding them up.
inline constexpr Cost kTableDensity = 4;
/// Up to here, where its two squares take 64 MB.
inline constexpr Cost kMostForTable = 2000;
/// A move updates the table in vectors: so many cells take as long as one edge.
inline constexpr std::size_t kCellsPerStep = 8;
/// A dense graph is *frustrated* if its best clustering costs more than one part in so many of all gains. It
/// then has many clusterings of nearly one cost, which differ everywhere. So kicks mend little and
/// generations nothing, many rounds beat one long one, and each may dissolve this share of the clusters.
/// Chosen on CP-Lib's random instances.
inline constexpr Cost kFrustratedPart = 2;
inline constexpr double kFrustratedKickShare = 0.05;
inline constexpr double kFrustratedGrowth = 1.2;
inline constexpr double kMostDissolved = 0.4;
/// It freezes in a narrow range of temperatures, which depends on its weights. So where more than the first
/// share of the vertices move in a sweep, or less than the second, it cools so many times as fast.
inline constexpr double kMelted = 0.5;
inline constexpr double kFrozen = 0.02;
inline constexpr std::size_t kHaste = 16;
/// Blocks get a level of their own if they are fewer than this share of the vertices. With less, the last
/// merges of large clusters are lost among the many vertices that are finished.
inline constexpr double kFruitfulBlocks = 0.95;
/// In passes over each level, for the kicks of the cycle that improves the best clustering. More would gain
/// less than the generations that they displace.
inline constexpr double kCycleKicks = 1;
/// A step of agglomeration moves this share of the vertices that have a pair to gain from. With a quarter or
/// more, weak pairs join two objects of an image before their whole border is known.
inline constexpr double kSurest = 0.15;
/// It ranks them by that gain, times a random factor of 1 to 1 + kRankNoise. With less noise, each start
/// repeats the mistakes of the last.
inline constexpr double kRankNoise = 2;
/// It ends with a step that leaves this share of the vertices, which leaves few merges to the cycle.
inline constexpr double kAgglomerated = 0.98;
static_assert(1 - kAgglomerated < kSurest / 2, "a step in which all the surest pair up must not be the last");
/// One of its levels is kept if a pass there takes less than this share of a pass on the one before.
inline constexpr double kDistinctLevel = 0.7;
/// A generation is fruitful if it gains this share of the cost. The first search of a weighted part goes on
/// for kIdlePerFruitful generations in vain for each that was. That of a plain one ends with the first.
inline constexpr double kFruitfulGeneration = 0.001;
inline constexpr int kIdlePerFruitful = 2;
/// The same share for a round. The rounds that would follow a lesser one together gain a few times as much.
inline constexpr double kFruitfulRound = 1e-5;
/// Annealing mends little under uneven weights. So a weighted graph gets so many in vain at least, while the
/// search of all parts has done less than this work, which takes about a tenth of a second.
inline constexpr int kIdleWhileCheap = 12;
inline constexpr double kCheapWork = 5e7;
/// The work of the generations after a round, for each unit of its annealing.
/// Without weights annealing mostly wins, so there they start at the least.
inline constexpr double kFirstGenerationShare = 0.5;
inline constexpr double kLeastGenerationShare = 1.0 / 32;
inline constexpr double kMostGenerationShare = 8;

}  // namespace cliquify::local_tuning
