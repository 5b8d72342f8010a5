// What is kept of a gene tree, so that it can be dated against any level later.
#pragma once

#include "genes/dating.hpp"

namespace cliquify {

/// One way to root a family and mark its events.
struct TreeReading {
  std::string_view doubt;  // What it does otherwise than the family's own.
  std::vector<GeneTree::Node> nodes;
  std::vector<Clade> places;  // Empty if nothing is dated.
};

struct FamilyTrees {
  /// The reading's nodes, with their verdicts at this clade.
  [[nodiscard]] std::vector<GeneTree::Node> dated(const TreeReading& reading, Clade clade) const;
  /// Those of its own reading, with strays joined if its rules part them, and the other way round.
  [[nodiscard]] std::vector<GeneTree::Node> dated_with_other_strays(Clade clade) const;
  [[nodiscard]] Clade species_clade(Index gene) const { return clade_of[species_of[gene]]; }

  TreeReading own;
  std::vector<Index> parents;       // Of its nodes.
  std::vector<TreeReading> rivals;  // Only for support.
  bool wants_support = false;
  std::shared_ptr<const SpeciesTree> species;  // Null if nothing is dated.
  std::vector<Index> species_of;               // By gene.
  std::vector<Clade> clade_of;                 // By species.
  SplitRules rules;
};

}  // namespace cliquify
