// The paper's reduction from Unary Perfect Bin Packing to Cluster Editing on cographs.
#pragma once

#include "model/cotree.hpp"
#include "model/names.hpp"

namespace cliquify {

struct Reduction {
  Cotree tree;
  Names names;
  Cost target = 0;  // t: the optimum is t if the items pack, and more if they do not.
};

/// Without a capacity, the question is whether the items fill the bins equally. With one, it is whether they
/// fit, and items of size 1 fill up the rest.
Reduction reduce_bin_packing(std::vector<Cost> items, Cost bins, std::optional<Cost> capacity);

}  // namespace cliquify
