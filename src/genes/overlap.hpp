// Events from species overlap: genes of one species can only part at a duplication.
#pragma once

#include "model/gene_tree.hpp"

namespace cliquify {

/// Two leaves that follow each other among those of one species, and their last common ancestor. Children
/// share a species exactly when their parent is such a meeting.
struct Meeting {
  Index earlier;
  Index later;
  Index node;
  Index species;
};

/// In near-linear time. Genes of unknown species meet nothing.
std::vector<Meeting> find_meetings(const GeneTree& tree, const std::vector<Index>& parent);
/// The same with any numbers below `count` for the genes' species.
std::vector<Meeting> find_meetings(const std::vector<GeneTree::Node>& nodes, const std::vector<Index>& parent,
                                   const std::vector<Index>& species_of, Index count);

/// How many species each node has below it.
std::vector<Index> count_species(const GeneTree& tree, const std::vector<Index>& parent,
                                 const std::vector<Meeting>& meetings);

enum class Polytomies {
  kWhole,  // One event for all the children.
  kSplit,  // Children that are linked by shared species get a duplication of their own below a speciation.
};

/// Decides the event of each unmarked node.
void mark_by_species_overlap(GeneTree& tree, Polytomies polytomies);

/// Makes dubious each duplication at which at most this fraction of the species is in two children or more.
void doubt_small_overlaps(GeneTree& tree, double fraction);

}  // namespace cliquify
