// From a gene tree to its orthology graph: two genes are adjacent when they part at a speciation.
#pragma once

#include "genes/gene_tree.hpp"
#include "genes/species.hpp"
#include "model/instance.hpp"

namespace cliquify {

/// The duplication nodes of each family, by their labels.
class Duplications {
 public:
  void add(std::string_view family, std::string_view node);
  /// Marks the tree's nodes. Throws if they are not the nodes that the table speaks of.
  void apply(GeneTree& tree) const;

 private:
  NameTable families_;
  std::vector<Index> counts_;  // By family.
  NameTable nodes_;            // "family node"
};

struct GeneRules {
  bool dubious_is_duplication = false;
  bool inparalogs_together = false;
  bool midpoint = false;
  std::optional<Duplications> duplications;
  std::optional<SpeciesRule> species;  // Overrides the file's own tags.
};

/// With `events_marked`, an unmarked node is a speciation; otherwise events come from species overlap. An
/// Error gives the cause alone.
InstanceData orthology_instance(GeneTree tree, bool events_marked, const GeneRules& rules);

}  // namespace cliquify
