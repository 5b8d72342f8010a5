// Finds the species of a gene from its name.
#pragma once

#include "model/names.hpp"

namespace cliquify {

struct SpeciesRule {
  std::string option;  // As the user gave it, for messages.
  /// Empty if the gene has no species by this rule. May be called from several threads.
  std::function<std::string_view(std::string_view gene)> find;
};

/// The longest of these names that starts or ends the gene's name.
SpeciesRule species_by_name(const Names& species);
/// What the first group matches, or the whole match if there is no group. Throws on a bad pattern.
SpeciesRule species_by_regex(const std::string& pattern);
/// Gene i of `genes` is of species i of `species`.
SpeciesRule species_by_map(NameTable genes, Names species);

/// A pattern for species_by_regex that fits all these names; empty if no common one does.
std::string suggest_species_regex(const Names& genes);

}  // namespace cliquify
