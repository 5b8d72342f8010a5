// Dates duplications against a level. A group is the descendants of one gene of the level's ancestor, so a
// duplication after that ancestor is no reason to split. docs/levels.md gives the rules.
#pragma once

#include "genes/species_tree.hpp"

namespace cliquify {

/// For each node, the last common ancestor of its species, or its own taxon where the file names an older
/// one. `clade_of` places each of the tree's species. kNone for a node with no gene.
std::vector<Clade> place_nodes(const GeneTree& tree, const SpeciesTree& species,
                               const std::vector<Clade>& clade_of);

/// Makes dubious each inferred duplication that is better explained by a young copy in the wrong place.
void doubt_strays(GeneTree& tree, const Level& level, const std::vector<Clade>& places);

}  // namespace cliquify
