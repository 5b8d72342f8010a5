// The flow method's tuned constants. They decide how soon a proof is found, and never whether it holds.
#pragma once

#include <array>

#include "solve/pricing/tuning.hpp"

namespace cliquify::flow_tuning {

// Choosing the method.

/// In estimated arcs. With few per pair of vertices, flow beats the general solver; a cograph has about one.
inline constexpr double kFewArcsPerPair = 16;
/// Edges slow only the general solver: about as much as their square, in arcs, over this.
inline constexpr double kEdgePairsPerArc = 32;
/// With this many twins in a bag, pruning leaves a small share of the estimated arcs; and the general solver,
/// which merges only adjacent twins, meets every permutation of them.
inline constexpr Index kLargeBag = 8;
/// A single pass over more would take up a default time limit.
inline constexpr double kFeasibleArcs = 2e10;
/// Up to here, listing the edges for a local search costs less than the rounds of the LP that it saves.
inline constexpr Cost kWarmStartEdges = 1'000'000;

// Projections.

/// Costs are whole numbers, so a bound less than 1 below the best cost proves it.
inline constexpr double kProvingGap = 0.99;
static_assert(1.0 / pricing_tuning::kStepsPerUnit < 1 - kProvingGap,
              "the grid of prices would lose more than a proof can spare");
/// A price that is this many steps above the grid is rounding noise, and goes down.
inline constexpr double kGridNoise = 1e-3;
/// As a share of the cost: a gap that guessed prices reach in a few steps, even from a poor clustering.
inline constexpr double kFirstGap = 0.002;
/// As a share of the cost: prices that came this near are a better start than a new guess.
inline constexpr double kWarmGap = 0.005;
/// After this many steps and a tenth of the patience, and each time that they have doubled, a surplus of this
/// share of the gap is reason to look for a better clustering, which costs about as much.
inline constexpr std::size_t kFirstLook = 8;
inline constexpr double kStubborn = 0.03;
/// In nodes. On smaller trees a greedy clustering has few flaws in its details, and the LP is quick.
inline constexpr Index kLeastToGraft = 1000;
/// The share of the gap that may be given away to small clusters.
inline constexpr double kConcessions = 0.5;
/// Of the gap, after it was reached or missed. It shrinks faster than it grows, since a miss takes all the
/// patience.
inline constexpr double kShrink = 0.3;
inline constexpr double kBackOff = 1.5;
/// Projections converge for any factor below 2, and sooner above 1.
inline constexpr double kOvershoot = 1.5;
/// Steps allowed for one gap. A step mends one cluster, and their number grows with the leaves.
inline constexpr std::size_t kLeastPatience = 20;
inline constexpr std::size_t kLeavesPerStep = 6;
/// The last clusters that beat their prices start the LP; older ones only make it larger.
inline constexpr std::size_t kMaxColumns = 200;
/// How much of the prices a greedy clustering pays, try by try: at 0 it ignores them, and at 1 all good
/// clusters tie.
inline constexpr std::array kTrusts{0.9, 0.0, 0.99, 0.6};

// Splitting pairs of clusters anew.

/// The pairs grow with the square of the clusters, and with many, moves of single vertices do as well.
inline constexpr Index kMostResplitClusters = 40;
/// Before the LP, which takes as long as a few thousand of them if it starts from a poor clustering.
inline constexpr std::size_t kKicks = 100;

// The LP.

/// The pull on the prices, in units of flow: strong enough to steady them, too weak to change the rounding of
/// the flow. It is eased by a factor at a time, and dropped where it nears the LP's tolerance.
/// With p free the prices start nearer to their end, so it is stronger.
inline constexpr double kFreePull = 2e-2;
inline constexpr double kFixedPull = 5e-3;
inline constexpr double kPullEasing = 4;
inline constexpr double kLeastPull = 1e-5;
/// For breaking a decision, in gaps at the root: enough to close the node, nearly always. If not, it grows
/// fast.
inline constexpr double kFirstPenalty = 8;
inline constexpr double kPenaltyGrowth = 16;
/// Clp's own tolerance on a reduced cost: it would not take up a cluster with less surplus.
inline constexpr double kLeastSurplus = 1e-7;
/// Ten times Clp's own tolerance on a value.
inline constexpr double kLeastFlow = 1e-6;
/// A cluster with less flow is an artefact of the pull, and not worth rounding to.
inline constexpr double kNegligibleFlow = 0.02;
/// A better clustering is worth new projections if it closes this share of the gap, or if the LP has none
/// better.
inline constexpr double kWorthProjecting = 0.05;
/// Rounding costs about as much as a round of the LP.
inline constexpr int kRoundsPerRounding = 4;

/// How many disjoint turns of clusters one round adds, and how many sizes in each. With p fixed, pricing is
/// dearer and the runners-up of other sizes are more useful.
struct Batch {
  int turns;
  std::size_t sizes;
};
inline constexpr Batch kFreeBatch{50, 1};
inline constexpr Batch kFixedBatch{8, 4};

}  // namespace cliquify::flow_tuning
