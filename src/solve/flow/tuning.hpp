// The flow method's tuned constants. They decide how soon a proof is found, and never whether it holds.
#pragma once

#include <array>

#include "model/basics.hpp"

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

// The pricer.

/// Rounding each price up to the grid weakens the bound by up to one step per unit. With this many steps for
/// each unit, that is less than the 1 - kProvingGap that a proof can spare.
inline constexpr Cost kStepsPerUnit = 128;
/// Finer than the LP's own tolerance of 1e-7.
inline constexpr Cost kFinestScale = Cost{1} << 26;
/// Prices that enforce a branch can add up to many times the greatest gain.
inline constexpr Cost kHeadroom = 128;
/// A price that is this many steps above the grid is rounding noise, and goes down.
inline constexpr double kGridNoise = 1e-3;
/// One vector of the widest kind; shorter runs do not repay the call of the kernel.
inline constexpr Index kShortestVectorRun = 8;

// Projections.

/// Costs are whole numbers, so a bound less than 1 below the best cost proves it.
inline constexpr double kProvingGap = 0.99;
/// As a share of the cost: a gap that guessed prices reach in a few steps, even from a poor clustering.
inline constexpr double kFirstGap = 0.002;
/// Of the gap, after it was reached or missed. It shrinks faster than it grows, since a miss takes all the
/// patience.
inline constexpr double kShrink = 0.3;
inline constexpr double kBackOff = 1.5;
/// Projections converge for any factor below 2, and sooner above 1.
inline constexpr double kOvershoot = 1.5;
/// Steps allowed for one gap. A step mends one cluster, and their number grows with the leaves.
inline constexpr std::size_t kLeastPatience = 20;
inline constexpr std::size_t kLeavesPerStep = 10;
/// The last clusters that beat their prices start the LP; older ones only make it larger.
inline constexpr std::size_t kMaxRivals = 100;
/// How much of the prices a greedy clustering pays, try by try: at 0 it ignores them, and at 1 all good
/// clusters tie.
inline constexpr std::array kTrusts{0.9, 0.0, 0.99, 0.6};

// The LP.

/// The pull on the prices, in units of flow: strong enough to steady them, too weak to change the rounding of
/// the flow. It is eased by a factor at a time, and dropped where it nears the LP's tolerance.
inline constexpr double kPull = 5e-3;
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
