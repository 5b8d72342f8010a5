// The tuned constants of the LP's view of a graph. They decide how soon a result is found, and never whether
// it holds.
#pragma once

#include "model/basics.hpp"

namespace cliquify::gains_tuning {

/// So many weights give their median to within about a percentile.
inline constexpr std::size_t kMedianSample = 10'000;
/// With one pair in so many listed, a matrix takes little more memory than a list and its LP.
inline constexpr std::size_t kMatrixDensity = 8;
/// A graph that was mostly neutral keeps its quick cycles for longer.
inline constexpr std::size_t kNeutralMatrixDensity = 4;
/// Cycles are swept so quickly that the pairs of a mostly neutral graph can take long steps.
inline float neutral_magnitude(Cost unit, Cost gain) {
  constexpr float kCaution = 0.3F;
  return kCaution * static_cast<float>(unit + std::abs(gain));
}
/// Once the gap is this many times less than a typical edit, only much lighter pairs are still in question.
inline constexpr Cost kLighterScale = 16;

}  // namespace cliquify::gains_tuning
