// Guesses the prices that would prove a clustering optimal, with no LP.
#pragma once

#include "solve/flow/packing.hpp"

namespace cliquify {

/// A price per unit, by leaf node. The prices add up to the packing's gain. Linear in its arcs, up to
/// sorting.
std::vector<double> guess_prices(const StateSpace& space, const Packing& packing, Meter& meter);

}  // namespace cliquify
