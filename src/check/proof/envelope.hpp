// The points that are best at some slope: the one piece of geometry that the checkers need.
#pragma once

#include "model/basics.hpp"

namespace cliquify {

struct Point {
  Cost size;
  Wide value;
};

/// Of points in order of size, keeps one that maximises value + slope * size for each slope from `low` to
/// `high`. Values times sizes must stay within 126 bits.
inline void keep_envelope(std::vector<Point>& points, Wide low, Wide high) {
  const auto at = [](const Point& point, Wide slope) { return point.value + slope * point.size; };
  const auto above_chord = [](const Point& a, const Point& b, const Point& c) {
    return (b.value - a.value) * (c.size - a.size) > (c.value - a.value) * (b.size - a.size);
  };
  std::size_t kept = 0;
  for (const Point point : points) {
    // If it is larger and does not win at the highest slope, it wins at none.
    if (kept > 0 && at(point, high) <= at(points[kept - 1], high)) continue;
    // If it wins at the lowest slope, it wins at all.
    while (kept > 0 && at(point, low) > at(points[kept - 1], low)) --kept;
    while (kept > 1 && !above_chord(points[kept - 2], points[kept - 1], point)) --kept;
    points[kept++] = point;
  }
  points.resize(kept);
}

}  // namespace cliquify
