// Cograph recognition, and the narrower classes with their forbidden subgraphs.
#pragma once

#include "model/cotree.hpp"

namespace cliquify {

/// A cotree of all the connected components that are cographs, with the graph's vertex numbers. It is not
/// canonical. Expected time O(n + m log n), and nearly linear in practice.
Cotree cograph_components(const Graph& graph, const Deadline& deadline = {});

/// The class of the subtree at `node` of a canonical cotree.
GraphClass class_of(const Cotree& tree, Index node);
GraphClass class_of(const Cotree& tree);

/// The P3, 2K2 or C4 that keeps a canonical cotree of this class out of the next narrower one.
std::vector<Vertex> find_obstruction(const Cotree& tree, GraphClass graph_class);

/// An induced path on four vertices, in order, of a graph that is not a cograph.
std::vector<Vertex> find_p4(const Graph& graph, const Deadline& deadline = {});

}  // namespace cliquify
