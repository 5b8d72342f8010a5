// One row of the (max,+) convolution that prices clusters, as a vector kernel chosen at run time.
#pragma once

#include "model/basics.hpp"

namespace cliquify {

/// best[j] = max(best[j], values[j] + base + slope * j) for j < count. The arrays do not overlap.
void max_plus_row(Cost* best, const Cost* values, std::size_t count, Cost base, Cost slope);

/// The same, one element at a time.
inline void max_plus_row_scalar(Cost* best, const Cost* values, std::size_t count, Cost base, Cost slope) {
  for (std::size_t j = 0; j < count; ++j, base += slope) {
    best[j] = values[j] + base > best[j] ? values[j] + base : best[j];
  }
}

}  // namespace cliquify
