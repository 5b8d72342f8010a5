// Where a graph falls apart. A *piece* is a component of the pairs that gain; or, if all other pairs across a
// vertex of it are neutral, what lies on one side of that cut vertex. Optima of the pieces then add up to one
// of the graph.
#pragma once

#include "solve/gains/merged_graph.hpp"

namespace cliquify {

/// All the pieces with more than one vertex, but for a largest one. A piece shares only its first vertex with
/// that one and with those after it.
Clusters outer_pieces(const MergedGraph& graph, Meter& meter);

}  // namespace cliquify
