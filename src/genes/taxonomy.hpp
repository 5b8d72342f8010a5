// A species tree pieced together from gene trees whose labels are taxa, for files that give no other.
#pragma once

#include <set>

#include "genes/species_tree.hpp"

namespace cliquify {

class TaxonomyBuilder {
 public:
  /// Notes which taxa and species the tree has inside which taxon.
  void add(const GeneTree& tree);
  [[nodiscard]] bool has_taxa() const { return taxa_.size() > 0; }
  /// Two taxa that share a species are nested, with the one that was seen to hold fewer species inside.
  [[nodiscard]] SpeciesTree finish() const;

 private:
  NameTable taxa_;
  NameTable species_;
  std::set<std::pair<Index, Index>> taxon_in_;    // An inner taxon and an outer one.
  std::set<std::pair<Index, Index>> species_in_;  // A species and a taxon.
};

}  // namespace cliquify
