// The exact method for any graph that fits a matrix, with a free number of clusters.
#pragma once

#include <memory>

#include "solve/general/side_search.hpp"

namespace cliquify {

/// Improves a clustering, and offers the result.
using Polish = std::function<void(const Labels&, Incumbent&)>;

/// `twins` are groups that some optimum keeps whole. The clusterings that the LP suggests go to `polish`, on
/// any thread.
std::unique_ptr<Bounder> branch_and_cut(const ListedGains& graph, Labels twins, std::uint64_t seed,
                                        const Limits& limits, Polish polish, Incumbent& best);

}  // namespace cliquify
