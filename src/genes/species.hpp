// Finds the species of a gene from its name.
#pragma once

#include "genes/species_tree.hpp"

namespace cliquify {

struct SpeciesRule {
  std::string option;  // As the user gave it, for messages.
  /// Empty if the gene has no species by this rule. `tag` is the species that its file gives, if any. May be
  /// called from several threads.
  std::function<std::string_view(std::string_view gene, std::string_view tag)> find;
  std::string choices;  // Ends the error for a gene with no species.
};

/// The gene's own tag if that is a species of the tree, or else the longest one that starts or ends its name.
SpeciesRule species_by_name(std::shared_ptr<const SpeciesTree> tree);
/// What the first group matches, or the whole match if there is no group. Throws on a bad pattern.
SpeciesRule species_by_regex(const std::string& pattern);

}  // namespace cliquify
