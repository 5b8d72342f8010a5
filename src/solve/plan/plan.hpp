// Chooses the methods for one part, and runs them.
#pragma once

#include "solve/base/step_log.hpp"
#include "solve/parts/parts.hpp"

namespace cliquify {

bool takes_weights(Method method);

/// Throws if the method that the options name does not apply to this class of graph or to their problem.
void require_applicable(const Options& options, GraphClass graph_class, bool weighted);

/// The widest class of components that are best solved all in one part.
GraphClass easy_class(const Options& options);

/// Improves part.best, and sets part.method, part.stopped and part.proof. The objective is options.problem
/// in the solvers' terms.
void solve_part(Part& part, const Objective& objective, const Options& options, const Limits& limits,
                StepLog& log);

}  // namespace cliquify
