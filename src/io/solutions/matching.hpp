// Matches the names of a solution file to the vertices of the instances.
#pragma once

#include "io/solutions/solution_file.hpp"
#include "model/clustering.hpp"
#include "model/instance.hpp"

namespace cliquify {

/// The solution is well formed, and is not a clustering of the input.
class Rejection : public Error {
 public:
  using Error::Error;
};

struct Matched {
  std::vector<Labels> labels;  // By instance, like the next.
  std::vector<Stated> stated;
  Cost pairs_across = 0;  // Pairs that share a group and are in different instances.
  Cost missing = 0;       // Vertices in no group, which were left alone.
  Cost unknown = 0;       // Names that are not in the input, which were ignored.
};

/// Unless `partial`, each vertex must be listed exactly once, and nothing else. Where vertices share a name,
/// they are assigned so as to reach the stated cost, or else the least cost.
Matched match_solution(SolutionFile& file, const std::vector<InstanceData>& instances, const Problem& problem,
                       bool partial);

/// The clusters that the edited pairs make of each instance. A file of edits does not name its instances, so
/// each takes the longest run of the next pairs that turns it into cliques.
std::vector<Labels> apply_edits(const SolutionBlock& edits, const std::vector<InstanceData>& instances);

}  // namespace cliquify
