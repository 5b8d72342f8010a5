// The flow method's part of the test mode.
#pragma once

#include "solve/flow/context.hpp"

namespace cliquify {

/// Checks one pricing pass against every known optimum: that the expression's units are whole in it, that the
/// pruning has hidden none of its clusters, and that the bound holds if it obeys the decisions.
void audit_pricing(const KnownOptima& known, const StateSpace& space, Pricer& pricer,
                   const std::vector<Decision>& decisions, Cost bound);

}  // namespace cliquify
