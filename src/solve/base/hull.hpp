// The upper convex hull of a table of (size, value) points.
#pragma once

#include "model/basics.hpp"

namespace cliquify {

/// Keeps only points that maximise value + slope * size for some slope in [low, high], and one such point for
/// every slope in that range. Sizes must increase strictly. The points, and the matching items of `extra`,
/// are moved to the returned range of positions. The first point stays where it is, even outside that range.
template <class Size, class Value, class... Extra>
std::pair<Index, Index> upper_hull(std::span<Size> size, std::span<Value> value, Value low, Value high,
                                   std::span<Extra>... extra) {
  const auto run = [&](Index later, Index earlier) {
    return static_cast<Index>(size[later]) - static_cast<Index>(size[earlier]);
  };
  const auto advantage = [&](Index later, Index earlier, Value slope) {
    return value[later] - value[earlier] + slope * run(later, earlier);
  };
  const auto is_corner = [&](Index before, Index at, Index after) {
    return Wide{value[at] - value[before]} * run(after, at) >
           Wide{value[after] - value[at]} * run(at, before);
  };
  Index end = 0;
  for (Index i = 0; i < size.size(); ++i) {
    if (end > 0 && advantage(i, end - 1, high) <= 0) continue;
    while (end > 1 && !is_corner(end - 2, end - 1, i)) --end;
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
