// Constraints that are consistent among themselves may still contradict the problem or the method.
#pragma once

#include "model/instance.hpp"

namespace cliquify {

/// Throws Error if the units are too few, a ban set is too large, or a unit needs a forbidden insertion.
void require_feasible(const InstanceData& instance, const ConstraintRows& rows, const Units& units,
                      const Objective& objective);

/// Throws Error unless it takes weights.
void require_method_for_units(Method method);

}  // namespace cliquify
