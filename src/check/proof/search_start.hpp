// The first state of a search: its groups, and the gains between them, from the input.
#pragma once

#include "check/proof/search_state.hpp"

namespace cliquify {

/// For a search before version 4. Also for its guests, and where unlisted pairs gain: all their pairs are
/// linked.
inline constexpr Index kMaxGroups = 2500;

struct SearchStart {
  SearchState state;
  /// The most that the guests from earlier parts can add to an optimum. Their pairs may count there.
  Cost counted_before = 0;
};

/// Starts on the part's first line, and ends on its first step.
SearchStart read_search_start(ProofLines& lines, Subject& subject);

}  // namespace cliquify
