// The sizes, mostly in vertices, at which a solver takes another path. Every path is right at every size, so
// tests lower these to bring the paths for huge graphs within the reach of brute force.
#pragma once

#include "model/basics.hpp"

namespace cliquify {

struct SizeThresholds {
  /// From here, a table of gains is quicker than adding them up, if the graph is dense.
  Index least_for_table = 64;
  /// Up to here, scanning whole rows in vectors is quicker than gathering each centre's neighbours.
  Index most_for_whole_window = 640;
  /// Smaller components are as quickly solved whole.
  Index least_to_settle = 700;
  /// Even a dense graph is a list beyond this: fixing pairs on a matrix takes cubic time.
  Index most_for_matrix = 2500;
  /// A graph is *mostly neutral* if no more than one pair in so many gains or loses. Denser ones do better
  /// with stars, which are the stronger cuts, than with cycles.
  Index neutral_part = 10;
  /// From here, clusters are dealt into regions that share few enough pairs to be swept side by side.
  Index least_for_regions = 50'000;
  /// From here a graph outgrows the cache. It is then worth renumbering, and fetching ahead.
  Index least_uncached = 200'000;
  /// A component's banned pairs are all listed at once if they are at most so many times its vertices and
  /// pairs. That keeps the memory linear, and spares small components a second round.
  Cost bans_per_pair = 8;
  /// Under a much longer limit or none, the parts first share so many seconds. Most are solved by then.
  double first_horizon = 10;
};

/// Only tests change them, while no solver runs.
inline SizeThresholds size_thresholds;

}  // namespace cliquify
