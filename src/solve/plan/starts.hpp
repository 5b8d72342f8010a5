// First clusterings, in near-linear time, so that a run that is stopped has an answer.
#pragma once

#include "solve/parts/parts.hpp"

namespace cliquify {

/// The objective must be free.
void start_part(Part& part, const Objective& objective, std::uint64_t seed, const Limits& limits);

/// With p fixed, from a clustering of the part that was made with p free.
void start_with_count(Part& part, const Labels& unconstrained, const Objective& objective);

/// With p fixed and deletions only, a budget can be ruled out before any allowed clustering is known. This
/// tries briefly for one, so that there is a result to write.
void look_for_any_cliques(Part& part, const Objective& objective, std::uint64_t seed, const Limits& limits);

/// For a cograph that its method left unsolved, perhaps with no more than single vertices.
void fall_back_on_cliques(Part& part, const Objective& objective);

/// Offers each part its share of a clustering of the whole graph.
void start_from(std::vector<Part>& parts, const Labels& start, const Objective& objective);

}  // namespace cliquify
