// The tuned constants of the method `general`. They decide how soon a result is found, and never whether it
// holds.
#pragma once

#include "model/basics.hpp"

namespace cliquify::general_tuning {

/// Listing more takes seconds and a gigabyte, which any other method uses better.
inline constexpr Cost kManyEdges = 25'000'000;
/// For each listed pair of a large graph, the LP takes at least so long to beat the packing. With less time
/// left it would only treble the memory, so it is not started.
inline constexpr double kFirstBoundSeconds = 4e-6;
/// The local search's work for each unit of the bound's. Where a proof is hopeless, a better clustering is
/// worth more.
inline constexpr double kHopelessSearch = 1.5;
inline constexpr double kHopefulSearch = 0.05;
/// Even there the share halves after a turn in which the bound rose by more than so many times what the cost
/// fell.
inline constexpr Cost kCostWorth = 10;
/// Fewer edges are done before another thread has woken.
inline constexpr Cost kLeastSharedEdges = 500;

}  // namespace cliquify::general_tuning
