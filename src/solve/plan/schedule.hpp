// Shares the time and the threads among an instance's parts.
#pragma once

#include "solve/base/step_log.hpp"
#include "solve/parts/parts.hpp"

namespace cliquify {

/// The parts come smallest first, each with a clustering.
void solve_parts(std::vector<Part>& parts, const Objective& objective, const Options& options,
                 const Limits& limits, StepLog& log);

}  // namespace cliquify
