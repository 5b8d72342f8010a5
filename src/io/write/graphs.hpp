// Writes a graph itself, in the formats of `convert`.
#pragma once

#include "io/write/output.hpp"
#include "model/instance.hpp"

namespace cliquify {

/// Ends with ';'.
std::string cotree_text(const Cotree& tree, const Names& names);

/// Uses no more labels than the expression that it was read from. Each leaf must hold one vertex.
void write_nlc(const Expression& expression, const Names& names, Output& out);

/// Vertex i + 1 is the i-th by name. Unless those are the names already, comments list them.
void write_pace(const Graph& graph, const InstanceData& instance, Output& out);
/// The same for a graph with no names.
void write_numbered_pace(const Graph& graph, Output& out);

/// Tab-separated names, and weights if there are any. A vertex with no edge is written as a loop.
void write_edge_list(const InstanceData& instance, Output& out);

}  // namespace cliquify
