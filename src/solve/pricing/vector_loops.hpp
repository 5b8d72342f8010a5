// One row of the (max,+) convolution that prices clusters, as a vector loop chosen at run time.
#pragma once

#include "model/basics.hpp"

namespace cliquify {

/// best[j] = max(best[j], values[j] + base + slope * j) for j < count. The arrays do not overlap.
void max_plus_row(Cost* best, const Cost* values, std::size_t count, Cost base, Cost slope);

/// The same, one element at a time.
template <class Value>
void max_plus_row_scalar(Value* best, const Value* values, std::size_t count, Value base, Value slope) {
  for (std::size_t j = 0; j < count; ++j, base += slope) {
    best[j] = values[j] + base > best[j] ? values[j] + base : best[j];
  }
}

/// No processor has lanes this wide.
inline void max_plus_row(Wide* best, const Wide* values, std::size_t count, Wide base, Wide slope) {
  max_plus_row_scalar(best, values, count, base, slope);
}

}  // namespace cliquify
