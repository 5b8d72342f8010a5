// The exact method for any graph that fits a matrix, with a free number of clusters. It discards only
// clusterings that cost no less than the best known, or than another that it keeps; so when none is left, the
// best is optimal.
#pragma once

#include <memory>

#include "solve/base/bounder.hpp"
#include "solve/base/limits.hpp"
#include "solve/gains/listed_gains.hpp"

namespace cliquify {

/// Improves a clustering, and offers the result.
using Polish = std::function<void(const Labels&, Incumbent&)>;

/// `twins` are groups that some optimum keeps whole. The clusterings that the LP suggests go to `polish`, on
/// any thread.
std::unique_ptr<Bounder> branch_and_cut(const ListedGains& graph, Labels twins, std::uint64_t seed,
                                        const Limits& limits, Polish polish, Incumbent& best);

}  // namespace cliquify
