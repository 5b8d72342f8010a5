// Explains why no clustering can obey an instance's constraints.
#pragma once

#include "model/instance.hpp"

namespace cliquify {

/// Throws Error if the rows hold two vertices together that one of them keeps apart. It shows the shortest
/// such chain.
void require_consistent(const InstanceData& instance);

/// The fewest rows that hold these two vertices of one unit together, each on a line of its own after a line
/// end.
std::string describe_chain(const InstanceData& instance, Vertex one, Vertex other);

}  // namespace cliquify
