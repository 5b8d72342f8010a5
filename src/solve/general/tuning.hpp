// The tuned constants of the methods for any graph. They decide how soon a result is found, and never whether
// it holds. None is in units of cost.
#pragma once

#include "model/basics.hpp"

namespace cliquify::general_tuning {

/// Listing more takes seconds and a gigabyte, which any other method uses better.
inline constexpr Cost kManyEdges = 25'000'000;
/// From this many vertices a graph outgrows the cache. It is then worth renumbering, and fetching ahead.
inline constexpr Index kLeastUncached = 200'000;

// The local search. A pass visits every edge twice, and spends as much on a vertex as on kVertexWork edges.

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
/// From this many vertices, with one pair in so many listed, a table of gains is quicker than adding them up.
inline constexpr Cost kLeastForTable = 64;
inline constexpr Cost kTableDensity = 4;
/// Up to here, where its two squares take 64 MB.
inline constexpr Cost kMostForTable = 2000;
/// A move updates the table in vectors: so many cells take as long as one edge.
inline constexpr std::size_t kCellsPerStep = 8;
/// A dense graph is *glassy* if its best clustering costs more than one part in so many of all gains. It then
/// has many clusterings of nearly one cost, which differ everywhere. So kicks mend little, many rounds beat
/// one long one, and each may dissolve this share of the clusters. Chosen on CP-Lib's random instances.
inline constexpr Cost kGlassyPart = 2;
inline constexpr double kGlassyKickShare = 0.05;
inline constexpr double kGlassyGrowth = 1.2;
inline constexpr double kMostDissolved = 0.4;
/// It freezes in a narrow range of temperatures, which depends on its weights. So where more than the first
/// share of the vertices move in a sweep, or less than the second, it cools so many times as fast.
inline constexpr double kMelted = 0.5;
inline constexpr double kFrozen = 0.02;
inline constexpr std::size_t kHaste = 16;
/// Blocks are worth a search of their own if they are fewer than this share of the vertices. So the work on
/// all levels stays within a multiple of the first one's.
inline constexpr double kFruitfulBlocks = 0.7;

// The star packing, which is quadratic on dense graphs and so stops after this much work.

inline constexpr Cost kStarWorkPerEdge = 500;
inline constexpr Cost kLeastStarWork = 10'000'000;

/// On a weighted graph, `heuristic` takes its bound from so many rounds of the LP instead.
inline constexpr int kQuickRounds = 10;

// Branch and cut.

/// Memory is quadratic in them, and fixing is cubic.
inline constexpr Index kMaxMergedVertices = 2500;
/// In edits. A wider gap that the root's first rounds leave open is hardly ever closed, so a better
/// clustering is worth more, and the local search gets more work than the LP instead of a twentieth.
inline constexpr Cost kHopelessGap = 100;
inline constexpr int kHopefulRounds = 20;
inline constexpr double kHopelessSearch = 1.5;
inline constexpr double kHopefulSearch = 0.05;

/// A node has stalled when this many rounds close less than this share of the gap. The root's work serves all
/// the others, so it gets longer.
struct Stall {
  std::size_t rounds;
  double progress;
};
inline constexpr Stall kRootStall{12, 0.24};
inline constexpr Stall kInnerStall{3, 0.15};
/// A merge down to this share of the vertices is progress too, and makes each round cheaper.
inline constexpr double kFruitfulMerge = 0.95;
/// Rounding and fixing each cost about as much as a round, and change little from one to the next.
inline constexpr int kRoundsPerRounding = 4;
inline constexpr int kRoundsPerFixing = 2;
/// Keeps a pair that the LP has decided eligible for branching, when all are.
inline constexpr double kLeastDoubt = 1e-3;

/// The nodes that take a round side by side: enough to even out their sizes. Each stays in memory.
inline constexpr std::size_t kNodesAtOnce = 8;
/// Fewer rows, or edges, are done before another thread has woken.
inline constexpr Index kLeastSharedRows = 64;
inline constexpr Cost kLeastSharedEdges = 500;
/// On a large graph the LP misses the cache, and a step takes as long as this many of the local search's.
inline constexpr double kColdStep = 3;
/// With no branching to fall back on, the LP goes on for as long as it makes any progress worth waiting for.
inline constexpr Stall kLargeStall{12, 0.02};

// Settling clusters.

/// Smaller components are as quickly solved whole.
inline constexpr Index kLeastToSettle = 700;
/// A cluster with its guests. Beyond that, it is no longer a small question.
inline constexpr std::size_t kMaxSurroundings = 1000;
/// Clusters that are tried side by side. Later ones profit from those that were settled before them.
inline constexpr std::size_t kClustersAtOnce = 256;
/// A cluster is tried again when a neighbour has been settled, but not for each of them.
inline constexpr int kSettlingWaves = 6;
/// A piece with less than this share of its component's vertices gets a search and a try of its own.
inline constexpr double kFruitfulSettling = 0.8;
/// A local LP that can close its gap does so at a steady pace.
inline constexpr Stall kLocalStall{2, 0.3};

// The LP.

/// A pair's step, over the magnitude of its gain. Longer ones reach the LP's optimum in fewer rounds, if the
/// sweeps keep up with them; with the few seeds of a large graph, they keep up only with shorter ones.
inline constexpr float kStep = 1.6F;
inline constexpr float kCaution = 3;
/// Triangles are swept so quickly that a mostly neutral graph can take longer ones.
inline constexpr float kNeutralCaution = 0.3F;
/// Over-relaxation converges for any factor below 2, and sooner above 1.
inline constexpr float kOvershoot = 1.5;
/// A cut that is violated by less is within the method's own noise.
inline constexpr float kViolation = 0.01F;
/// Proximal steps in a round, and passes over the cuts in each: together about the work of finding the cuts.
inline constexpr int kCentres = 3;
inline constexpr int kSweeps = 4;
/// A centre tries this many first leaves, and a share of the rest: most further ones find the same stars.
/// On a large graph, each star also brings new pairs.
struct Seeds {
  std::size_t least;
  std::size_t leaves_per_seed;
};
inline constexpr Seeds kManySeeds{12, 5};
inline constexpr Seeds kFewSeeds{2, 40};
/// A cut's pairs grow with the square of its vertices, and a hub's stars each leave one of its edges
/// uncounted.
inline constexpr std::size_t kMaxCutVertices = 41;
/// The search for cuts with two sides: its starts at each vertex, its moves, the steps for which it may leave
/// a moved vertex alone, and the most vertices in a cut. More of any finds few more cuts for the time it
/// takes.
inline constexpr std::size_t kSideSearches = 2;
inline constexpr int kSideMoves = 40;
inline constexpr std::size_t kSideTenure = 4;
inline constexpr int kSideMembers = 24;
/// Searches that see the same values. More would find the same violations.
inline constexpr std::size_t kSidesAtOnce = 32;
/// A graph is *mostly neutral* if no more than one pair in so many gains or loses. Denser ones do better with
/// stars, which are the stronger cuts, than with cycles.
inline constexpr Cost kNeutralPart = 10;
/// A round's searches for cycles take so many passes over the graph, and find at most so many for one pair.
inline constexpr std::size_t kPathSteps = 200;
inline constexpr int kCyclesPerPair = 3;
/// With these, the LP stays within kMaxTableBytes.
inline constexpr std::size_t kMaxCutPairs = 30'000'000;
inline constexpr std::size_t kMaxLpPairs = 16'000'000;
/// Looking up a pair costs about as many steps of a sweep.
inline constexpr std::size_t kNewPairWork = 4;
/// Up to here, scanning whole rows in vectors is quicker than gathering each centre's neighbours,
inline constexpr Index kWholeWindow = 640;
/// and beyond it a centre looks at this many at a time: enough to choose the leaves of a star from.
inline constexpr std::size_t kWindow = 255;
/// From this many vertices on, clusters are dealt into regions that share few enough pairs to be swept side
/// by side. Each region needs a copy of the values, and halves the steps of the pairs that it shares.
inline constexpr Index kLeastForRegions = 50'000;
inline constexpr std::size_t kRegions = 2;
/// The grid of the weights: rounding a hundred thousand of them loses a tenth of an edit.
inline constexpr Cost kFinestScale = 1 << 20;

}  // namespace cliquify::general_tuning
