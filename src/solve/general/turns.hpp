// Shares the work between the local search and a method that raises the bound.
#pragma once

#include "solve/base/bounder.hpp"
#include "solve/local/rounds.hpp"

namespace cliquify {

/// Until the limits are met or the bounder throws. Their turns go by work, never by the clock.
void take_turns(SearchRounds& search, Bounder& bounder, const Limits& limits, const Incumbent& best);

}  // namespace cliquify
