// The tuned constants of branch and cut. They decide how soon a result is found, and never whether it holds.
#pragma once

#include "solve/cut_lp/tuning.hpp"

namespace cliquify::branch_tuning {

using lp_tuning::Stall;

/// In edits. A wider gap that the root's first rounds leave open is hardly ever closed.
inline constexpr Cost kHopelessGap = 100;
inline constexpr int kHopefulRounds = 20;
/// The root's work serves all the other nodes, so it gets longer.
inline constexpr Stall kRootStall{12, 0.24};
inline constexpr Stall kInnerStall{3, 0.15};
/// A merge down to this share of the vertices is progress too, and makes each round cheaper.
inline constexpr double kFruitfulMerge = 0.95;
/// Before the LP, a pass of the heavy-pair rules is cheap, and worth repeating while it merges this share.
inline constexpr double kLeastRootMerge = 0.02;
/// Rounding and fixing each cost about as much as a round, and change little from one to the next.
inline constexpr int kRoundsPerRounding = 4;
inline constexpr int kRoundsPerFixing = 2;
/// The values of a node's first round are not yet worth rounding.
inline constexpr int kFirstRounding = 2;
static_assert(kFirstRounding < kRoundsPerRounding, "no round would ever be rounded");
/// Keeps a pair that the LP has decided eligible for branching, when all are.
inline constexpr double kLeastDoubt = 1e-3;
/// The nodes that take a round side by side: enough to even out their sizes. Each stays in memory.
inline constexpr std::size_t kNodesAtOnce = 8;
/// For a piece of a node, at first: a few hundredths of a second, in which most are solved.
inline constexpr double kFirstPieceWork = 2e7;
/// Fewer rows are done before another thread has woken.
inline constexpr Index kLeastSharedRows = 64;

}  // namespace cliquify::branch_tuning
