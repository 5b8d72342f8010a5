// Chooses a gene tree's root, and moves it there. All in near-linear time.
#pragma once

#include "genes/species_tree.hpp"

namespace cliquify {

/// Puts the root this far above the node. Support values stay with their branches.
void move_root(GeneTree& tree, Index node, double height);

/// Roots at the middle of the longest path between two leaves.
void root_at_midpoint(GeneTree& tree);

/// What a root implies. Less is better.
struct RootScore {
  Cost old_duplications = 0;
  Cost losses = 0;
  Cost duplications = 0;  // Of any age.

  bool operator==(const RootScore&) const = default;
  bool operator<(const RootScore& other) const {
    return std::pair(old_duplications, losses) < std::pair(other.old_duplications, other.losses);
  }
};

/// Roots on the branch with the best score; among equals on the longest, and then where the root was.
/// `clade_of` places each of the tree's species, and every gene must have one.
RootScore root_by_species_tree(GeneTree& tree, const Level& level, const std::vector<Clade>& clade_of);

/// For a family with no outgroup, where the root with the fewest old duplications hides real ones. This one
/// weighs duplications and losses against how lopsided the tree would be.
void root_by_balance(GeneTree& tree, const Level& level, const std::vector<Clade>& clade_of);

}  // namespace cliquify
