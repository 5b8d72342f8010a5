// What is left of a part once some of its clusters are settled.
#pragma once

#include "solve/parts/parts.hpp"

namespace cliquify {

/// The components of the other vertices, each with its share of the part's clustering. Here and below, the
/// part is a list of pairs.
std::vector<Part> pieces_left(const Part& part, const Clusters& settled, const Objective& objective,
                              const Deadline& deadline);

/// Renumbers the part, so that most of a vertex's neighbours lie beside it in memory.
void number_by_cluster(Part& part, const Deadline& deadline);

}  // namespace cliquify
