// Binary trees over a connected graph's vertices, as candidates for a narrow expression.
#pragma once

#include "structure/modular.hpp"

namespace cliquify {

/// In postfix: a vertex pushes itself, and kNone merges the top two sets.
using MergeOrder = std::vector<Vertex>;

/// Which merge to take among those that leave the fewest classes.
enum class Greed { kLargestFirst, kSmallestFirst, kOneSet };

/// Always merges the two sets whose union has the fewest classes. Empty if that passes `max_width`.
MergeOrder greedy_order(const Graph& graph, Greed greed, Index max_width, Meter& meter);

/// Always merges two classes that few other sets tell apart, along with those sets. Cubic time. Empty if that
/// passes `max_width`.
MergeOrder near_twin_order(const Graph& graph, Index max_width, Meter& meter);

/// Follows a depth-first tree, which suits graphs that are nearly trees.
MergeOrder depth_first_order(const Graph& graph);

/// Sweeps from one far end, which suits paths and meshes.
MergeOrder breadth_first_order(const Graph& graph);

}  // namespace cliquify
