// Solves an instance under constraints, by way of graphs that have none. So no method needs to know of them,
// and no lemma meets a vertex that is not free to move.
#pragma once

#include "solve/plan/graph_solver.hpp"

namespace cliquify {

/// `rows` are the instance's or some of them, and do not contradict each other. `looser` may be what was
/// found under still fewer. Throws Error if they plainly contradict the problem.
Found solve_constrained(const InstanceData& instance, const ConstraintRows& rows, const Request& request,
                        const std::optional<Found>& looser = {});

/// For finding that.
Request looser_request(Request request);

}  // namespace cliquify
