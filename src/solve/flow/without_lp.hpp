// Tries to prove the best clustering optimal, or to improve it, with no LP. This is enough for most graphs.
#pragma once

#include <deque>

#include "solve/flow/context.hpp"

namespace cliquify {

/// What is left over for the LP to start from.
struct Leads {
  std::vector<double> prices;  // By leaf node.
  std::deque<Path> columns;    // The last clusters that beat their prices.
};

Leads bound_without_lp(FlowContext& context, Bound& root);

}  // namespace cliquify
