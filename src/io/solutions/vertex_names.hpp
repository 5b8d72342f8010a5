// Which vertex a name in a solution file stands for.
#pragma once

#include <unordered_map>

#include "io/solutions/solution_file.hpp"
#include "model/instance.hpp"

namespace cliquify {

/// A block's name for each other spelling that a vertex may have.
using OtherSpellings = std::unordered_multimap<std::string, Index>;
OtherSpellings other_spellings(const SolutionBlock& block);

/// The block's name for the vertex, of those that have a mention left; kNone if there is none.
Index find_name(const SolutionBlock& block, const OtherSpellings& spellings, const InstanceData& instance,
                Vertex v, const std::function<bool(Index)>& has_mention);

/// Exchanges the labels of vertices that share a name, so as to reach the stated cost, or else the least.
void assign_namesakes(const InstanceData& instance, const Objective& objective, const Stated& stated,
                      Labels& labels);

}  // namespace cliquify
