// Finds the pattern in genes' names that gives their species.
#pragma once

#include "genes/species.hpp"

namespace cliquify {

/// "--species-regex 'RE' (2 species: a, b)" for the best few patterns that give every gene a species, best
/// first; empty if none does.
std::string advise_species_regex(const std::vector<Names>& families);

/// A warning if no species has two genes under this rule, while some do under a better pattern; else empty.
std::string question_species_rule(const SpeciesRule& rule, const std::vector<Names>& families);

}  // namespace cliquify
