// The first state of a search: its groups, and the gains between them, from the input.
#pragma once

#include "check/proof/subject.hpp"

namespace cliquify {

/// The gain of a forbidden pair. Gains times the scale, and the sum of all weights, stay within kMaxCost; so
/// this is below any residual.
inline constexpr Cost kBarred = -3 * kMaxCost;

inline constexpr Index kMaxGroups = 2500;  // Memory is quadratic in them, whatever the length of the search.

struct SearchStart {
  Index groups = 0;
  std::vector<Cost> gain;  // Row after row.
  Cost cost_apart = 0;
  /// The most that the guests from earlier parts can add to an optimum. Their pairs may count there.
  Cost counted_before = 0;
};

/// Starts on the part's first line, and ends on its first step.
SearchStart read_search_start(ProofLines& lines, Subject& subject);

}  // namespace cliquify
