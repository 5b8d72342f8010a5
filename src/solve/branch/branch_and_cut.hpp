// The exact method for any graph, with a free number of clusters. It discards only
// clusterings that cost no less than the best known, or than another that it keeps; so when none is left, the
// best is optimal.
#pragma once

#include <memory>

#include "solve/base/bounder.hpp"
#include "solve/base/limits.hpp"
#include "solve/gains/merged_graph.hpp"

namespace cliquify {

/// Improves a clustering, and offers the result.
using Polish = std::function<void(const Labels&, Incumbent&)>;

/// Some optimum must keep the root's merged vertices whole. The LP starts from `cuts`, which are on the
/// vertices of `best`. The clusterings that it suggests go to `polish`, on any thread.
std::unique_ptr<Bounder> branch_and_cut(MergedGraph root, const CutProof& cuts, std::uint64_t seed,
                                        const Limits& limits, Polish polish, Incumbent& best);

}  // namespace cliquify
