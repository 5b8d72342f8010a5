// Finds a narrow NLC expression for any graph. A heuristic: the least width is NP-hard to find.
#pragma once

#include <optional>

#include "structure/binarise.hpp"
#include "structure/modular.hpp"

namespace cliquify {

/// Empty if none was found within `max_width`. The graph must have a vertex.
std::optional<Expression> find_expression(const Graph& graph, Twins twins, Index max_width,
                                          const Deadline& deadline = {});

}  // namespace cliquify
