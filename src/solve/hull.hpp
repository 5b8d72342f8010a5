// The upper convex hull of a table of (size, value) points.
#pragma once

#include "model/basics.hpp"

namespace cliquify {

/// Keeps only points that maximise value + slope * size for some slope in [low, high], and one such point for
/// every slope in that range. Sizes must increase strictly. The points, and the matching items of `extra`,
/// are moved to the returned range of positions.
template <class... Extra>
std::pair<Index, Index> upper_hull(std::span<Index> size, std::span<Cost> value, Cost low, Cost high,
                                   std::span<Extra>... extra) {
  const auto advantage = [&](Index later, Index earlier, Cost slope) {
    return value[later] - value[earlier] + slope * (size[later] - size[earlier]);
  };
  Index end = 0;
  for (Index i = 0; i < size.size(); ++i) {
    if (end > 0 && advantage(i, end - 1, high) <= 0) continue;
    while (end > 1 && Wide{value[end - 1] - value[end - 2]} * (size[i] - size[end - 1]) <=
                          Wide{value[i] - value[end - 1]} * (size[end - 1] - size[end - 2])) {
      --end;
    }
    size[end] = size[i];
    value[end] = value[i];
    ((extra[end] = extra[i]), ...);
    ++end;
  }
  Index begin = 0;
  while (begin + 1 < end && advantage(begin + 1, begin, low) > 0) ++begin;
  return {begin, end};
}

}  // namespace cliquify
