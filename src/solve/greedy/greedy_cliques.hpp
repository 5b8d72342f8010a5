// Cluster Deletion on cographs (Gao, Hare and Nastos): take a maximum clique, remove it, and repeat.
#pragma once

#include "model/cotree.hpp"

namespace cliquify {

/// A partition into cliques with the fewest deletions. It also has the fewest cliques. O(n log^2 n).
Labels greedy_cliques(const Cotree& tree);

}  // namespace cliquify
