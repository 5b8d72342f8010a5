// A quick lower bound for graphs of any size.
#pragma once

#include "model/certificate.hpp"

namespace cliquify {

/// An induced star with t leaves needs t - 1 edits among its own pairs. This packs stars that share no pair,
/// greedily, in O(n + m) memory and near-linear time, and returns the edits that they need.
Cost pack_stars(const Graph& graph, const Deadline& deadline, StarProof* proof = nullptr);

/// The stars at this weight each.
CutProof as_cuts(const StarProof& stars, Cost weight);

}  // namespace cliquify
