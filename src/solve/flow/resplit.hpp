// Improves a clustering of a cograph two clusters at a time, by splitting their union in the best way. That
// moves whole subtrees at once, which moves of single vertices cannot.
//
// Let each unit of a set U cost half of what it gains with the rest of U. Then splitting U into S and the
// rest gains twice the surplus of S, so the pricer finds the best split.
#pragma once

#include "solve/flow/context.hpp"

namespace cliquify {

/// Whether the functions below may be used.
bool can_resplit(const StateSpace& space);

/// Merges clusters while they are too many, splits pairs anew until none gains, and offers the result. True
/// if that is a new best.
bool mend_and_offer(FlowContext& context, const Packing& packing);

/// The same from the best clustering, so many times, each after moving a random piece to another cluster.
bool kick_and_mend(FlowContext& context, std::size_t kicks, Random& random);

/// By leaf node: the mean of what a unit gains in its own cluster and in the next best. With at most two
/// clusters these prove the best split.
std::vector<double> halfway_prices(const FlowContext& context);

}  // namespace cliquify
