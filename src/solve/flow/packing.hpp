// Clusterings as sets of paths: the greedy start, and the way to and from labels.
#pragma once

#include "solve/pricing/pricer.hpp"

namespace cliquify {

using Packing = std::vector<Path>;

/// Adds the cluster of greatest surplus, and takes it out of stock, while any has a surplus.
void take_greedily(Pricer& pricer, Packing& packing);

/// Clears the pricer's prices and tolls, and adds clusters of greatest gain until no unit is left in stock.
/// Then restocks.
void complete_greedily(const StateSpace& space, Pricer& pricer, Packing& packing);

Cost packing_cost(const StateSpace& space, const Packing& packing, Meter& meter);
Labels packing_labels(const StateSpace& space, const Packing& packing);

/// Where a path ends: at the node where its cluster is complete, or at the root, as the LP needs with p
/// fixed.
enum class Climb { kToTop, kToRoot };

/// The whole path of a cluster with these arcs at the leaves, from the left.
Path path_above(const StateSpace& space, const Path& leaf_arcs, Climb climb);
/// Each unit goes where its first vertex is. The labels must obey the ban.
Packing to_packing(const StateSpace& space, const Labels& labels, Climb climb, Meter& meter);
/// Each unit as a cluster, up to the root.
Packing single_units(const StateSpace& space, Meter& meter);

}  // namespace cliquify
