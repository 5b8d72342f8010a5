// Chooses a method for one part, and runs it.
#pragma once

#include "solve/parts.hpp"

namespace cliquify {

/// Throws if the method that the options name does not apply to this class of graph or to their problem.
void require_applicable(const Options& options, GraphClass graph_class);

/// Whether trivially perfect parts go to the methods made for them.
bool uses_tpg(const Options& options);

/// Gives the part a first clustering, in near-linear time. The objective must be free.
void start_part(Part& part, const Objective& objective, const Options& options, const Limits& limits);

/// Improves part.best, which must be an allowed clustering, and sets part.method and part.proof.
void solve_part(Part& part, const Objective& objective, const Options& options, const Limits& limits);

}  // namespace cliquify
