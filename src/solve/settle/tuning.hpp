// The tuned constants of settling. They decide how soon a result is found, and never whether it holds.
#pragma once

#include "solve/cut_lp/tuning.hpp"

namespace cliquify::settle_tuning {

using lp_tuning::Stall;

/// A cluster with its guests. Beyond that, it is no longer a small question.
inline constexpr std::size_t kMaxSurroundings = 1000;
/// Clusters that are tried side by side. Later ones profit from those that were settled before them.
inline constexpr std::size_t kClustersAtOnce = 256;
/// Large ones are fewer, so that their failure is soon noticed.
inline constexpr std::size_t kVerticesAtOnce = 4000;
/// The work that may fail before only surroundings of half the size are tried: about that of one round of the
/// whole graph's LP, and so much more for each unit that settles a cluster.
inline constexpr double kLeastCredit = 2e6;
inline constexpr double kCreditPerEdge = 100;
inline constexpr double kFailuresPerSuccess = 2;
/// A cluster is tried again when a neighbour has been settled, but not for each of them.
inline constexpr int kSettlingWaves = 6;
/// A piece with less than this share of its component's vertices gets a search and a try of its own.
inline constexpr double kFruitfulSettling = 0.8;
/// A local LP that can close its gap does so at a steady pace.
inline constexpr Stall kLocalStall{2, 0.3};

}  // namespace cliquify::settle_tuning
