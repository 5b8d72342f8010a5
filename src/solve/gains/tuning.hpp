// The tuned constants of the LP's view of a graph. They decide how soon a result is found, and never whether
// it holds.
#pragma once

#include "model/basics.hpp"

namespace cliquify::gains_tuning {

/// So many weights give their median to within about a percentile.
inline constexpr std::size_t kMedianSample = 10'000;
/// The LP's steps are shorter by this factor on a large graph, whose few seeds keep up with no longer ones.
inline constexpr float kCaution = 3;
/// Triangles are swept so quickly that a mostly neutral graph can take longer ones.
inline constexpr float kNeutralCaution = 0.3F;
/// A graph is *mostly neutral* if no more than one pair in so many gains or loses. Denser ones do better with
/// stars, which are the stronger cuts, than with cycles.
inline constexpr Cost kNeutralPart = 10;

}  // namespace cliquify::gains_tuning
