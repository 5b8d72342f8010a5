// A gene tree as a file gives it, before any event is decided.
#pragma once

#include "model/names.hpp"

namespace cliquify {

enum class Event : std::uint8_t { kUnmarked, kSpeciation, kDuplication, kDubious };

struct GeneTree {
  struct Node {
    Index children = 0;
    Index name = kNone;  // In `genes` for a leaf, else in `labels`. A leaf without one is a lost gene.
    float length = 0;    // Of the branch above.
    Event event = Event::kUnmarked;
  };

  std::string name;
  std::vector<Node> nodes;  // In postfix order.
  Names genes;
  Names labels;
  NameTable species;
  std::vector<Index> species_of;  // By gene; kNone if unknown.
  bool has_lengths = false;
  bool declared_unrooted = false;

  Index add_gene(std::string_view gene, std::string_view its_species) {
    species_of.push_back(its_species.empty() ? kNone : species.intern(its_species));
    return genes.add(gene);
  }
  /// kNone for the root.
  [[nodiscard]] std::vector<Index> parents() const;
};

/// Moves the root to the middle of the longest path between two leaves.
void root_at_midpoint(GeneTree& tree);

}  // namespace cliquify
