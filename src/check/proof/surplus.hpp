// The greatest surplus of any cluster: its gain, less the prices of its units and the tolls on its features.
#pragma once

#include "check/proof/proof_tree.hpp"

namespace cliquify {

/// What a cluster pays if it has `first` or more vertices below the node or, on an arc, if its states at the
/// node's children are `first` and `second`.
struct ProofToll {
  bool on_arc = false;
  Index node = 0;
  Cost first = 0;
  Cost second = 0;
  Wide amount = 0;
};

/// Prices are by bag. With any number of clusters allowed, the result r is at least 0, and only says that no
/// cluster has more than r for each of its units.
Wide greatest_surplus(const ProofTree& tree, Cost scale, const std::vector<Cost>& prices,
                      const std::vector<ProofToll>& tolls, Subject& subject);

}  // namespace cliquify
