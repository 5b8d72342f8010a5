// The pricer's tuned constants. They decide how soon a proof is found, and never whether it holds.
#pragma once

#include "model/basics.hpp"

namespace cliquify::pricing_tuning {

/// Rounding each price up to the grid weakens the bound by up to one step per unit. With this many steps for
/// each unit, that is less than what a proof can spare.
inline constexpr Cost kStepsPerUnit = 128;
/// Finer than the LP's own tolerance of 1e-7.
inline constexpr Cost kFinestScale = Cost{1} << 26;
/// Prices that enforce a branch can add up to many times the greatest gain.
inline constexpr Cost kHeadroom = 128;
/// One vector of the widest kind; shorter runs do not repay the call of the vector loop.
inline constexpr Index kShortestVectorRun = 8;

}  // namespace cliquify::pricing_tuning
