// Files that hold many trees of one family: samples from a chain, or equally good solutions. Solving them all
// would put each gene in many groups.
#pragma once

#include "io/trees/forest.hpp"

namespace cliquify {

enum class Sample { kFirst, kLast };

/// Equal for trees with the same genes.
std::uint64_t fingerprint(const Names& genes);

/// Of each run of gene trees with the same genes, gives one, with a warning that says which. `choose` is
/// asked after the run's first tree was read.
TreeStream one_tree_per_family(
    TreeStream trees, std::function<Sample()> choose = [] { return Sample::kFirst; });

}  // namespace cliquify
