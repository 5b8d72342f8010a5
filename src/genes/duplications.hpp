// The duplication nodes of each family, by their labels, as OrthoFinder lists them.
#pragma once

#include "model/gene_tree.hpp"

namespace cliquify {

class Duplications {
 public:
  void add(std::string_view family, std::string_view node);
  /// Marks the listed nodes, and leaves the file's other nodes unmarked. Throws if they are not the nodes
  /// that the table speaks of.
  void apply(GeneTree& tree) const;

 private:
  NameTable families_;
  std::vector<Index> counts_;  // By family.
  NameTable nodes_;            // "family node"
};

}  // namespace cliquify
