// --species-map: rows of a gene and its species in either order, or GeneRax's lines "species:gene;gene".
#pragma once

#include "genes/species.hpp"

namespace cliquify {

/// A file, or a folder of them, as GeneRax has one for each family.
SpeciesRule read_species_map(const std::string& path, const ReadOptions& options);

}  // namespace cliquify
