// Branch and cut's part of the test mode.
#pragma once

#include "solve/branch/reductions.hpp"

namespace cliquify {

/// Whether a known optimum keeps the graph's merged vertices together, and its forbidden pairs apart.
bool holds_optimum(const KnownOptima& known, const MergedGraph& graph);

/// Checks a node's bound, and what each rule would decide there, against the known optima inside it.
void audit_node(const KnownOptima& known, const MergedGraph& graph, const LpPairs& pairs, const Dual& dual);

}  // namespace cliquify
