// The exact method for small graphs with a fixed number of clusters, where no reduction rule holds.
#pragma once

#include "solve/base/limits.hpp"
#include "solve/gains/listed_gains.hpp"

namespace cliquify {

/// Makes `best` optimal, unless the limits are met first. Throws Stopped if the graph is too large.
void search_russian_dolls(const ListedGains& graph, const Limits& limits, Incumbent& best);

}  // namespace cliquify
