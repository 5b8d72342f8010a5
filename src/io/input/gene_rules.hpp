// Checks the input options, and reads the files that they name.
#pragma once

#include "genes/orthology.hpp"

namespace cliquify {

GeneRules load_gene_rules(const ReadOptions& options);

}  // namespace cliquify
