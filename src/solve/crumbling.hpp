// Breaks large components into pieces, by settling the clusters that can be proved on their own.
#pragma once

#include "solve/general/settling.hpp"
#include "solve/parts.hpp"

namespace cliquify {

/// Replaces each large part that is a list of pairs by the components that are left of it, and keeps the
/// parts sorted. Each part has a clustering, before and after. The result has the instance's vertex numbers.
Settled crumble(std::vector<Part>& parts, const Objective& objective, const Options& options,
                const Limits& limits);

}  // namespace cliquify
