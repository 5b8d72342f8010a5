// The root of a species tree.
#pragma once

#include "model/gene_tree.hpp"

namespace cliquify {

/// As programs write a tree that has no root: with three children at the top, which names no taxon.
bool looks_unrooted(const GeneTree& species);

/// Roots it on the branch above these species, which have commas between them. Ancestors that the new root
/// changes lose their names. Throws Error if a species is unknown, or no branch parts them from the others.
void root_above(GeneTree& species, const std::string& outgroup);

}  // namespace cliquify
