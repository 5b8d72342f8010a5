// The tuned constants of the method `general`. They decide how soon a result is found, and never whether it
// holds.
#pragma once

#include "model/basics.hpp"

namespace cliquify::general_tuning {

/// Listing more takes seconds and a gigabyte, which any other method uses better.
inline constexpr Cost kManyEdges = 25'000'000;
/// On a weighted graph, `heuristic` takes its bound from so many rounds of the LP instead.
inline constexpr int kQuickRounds = 10;
/// The local search's work for each unit of the bound's. Where a proof is hopeless, a better clustering is
/// worth more.
inline constexpr double kHopelessSearch = 1.5;
inline constexpr double kHopefulSearch = 0.05;
/// Fewer edges are done before another thread has woken.
inline constexpr Cost kLeastSharedEdges = 500;

}  // namespace cliquify::general_tuning
