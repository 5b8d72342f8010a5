// Modular decomposition, after Ehrenfeucht, Gabow, McConnell and Sullivan.
#pragma once

#include "model/cotree.hpp"

namespace cliquify {

/// The canonical tree of strong modules: joins, unions, and prime nodes. Takes O(n + m log n) for each level
/// of nesting above a prime node.
Cotree modular_decomposition(const Graph& graph, const Deadline& deadline = {});

}  // namespace cliquify
