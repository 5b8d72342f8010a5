// What --keep adds to its constraints: the groups' numbers, and what the data would do without them.
#pragma once

#include "solve/plan/graph_solver.hpp"

namespace cliquify {

/// Under the instance's other constraints. Empty if the kept groups make none.
std::optional<Found> solve_without_keeping(const InstanceData& instance, const Request& request);

/// Puts the old groups first, and gives every cluster its number.
void number_as_kept(const KeptGroups& kept, Solution& solution);

/// Where the clustering of `unkept` is the cheaper one. Ties are no reason to change anything.
std::vector<Revision> find_revisions(const InstanceData& instance, const Clusters& clusters,
                                     const Found& unkept, const Objective& objective);

}  // namespace cliquify
