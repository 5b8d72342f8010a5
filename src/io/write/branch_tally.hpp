// Counts what happens to the groups on each branch of the species tree, from nested levels.
#pragma once

#include "cliquify/run.hpp"
#include "genes/family_trees.hpp"
#include "model/instance.hpp"

namespace cliquify {

class BranchTally {
 public:
  /// A family begins at the last common ancestor of its genes, and counts at no level above that.
  void add(const InstanceData& level, const Clusters& clusters);
  [[nodiscard]] std::vector<BranchTotal> finish() const;

 private:
  std::shared_ptr<const SpeciesTree> species_;
  std::vector<BranchTotal> by_clade_;
};

}  // namespace cliquify
