// A part of a weighted graph may have only one weight of each sign. It is then a plain graph under other
// costs, and gets the methods for those.
#pragma once

#include "solve/parts/parts.hpp"

namespace cliquify {

struct PlainPart {
  /// Empty unless the part is weighted and even, and p is free. Throws Stopped.
  static std::optional<PlainPart> of(const Part& weighted, const Objective& objective,
                                     const Deadline& deadline);

  /// In its own costs.
  [[nodiscard]] Limits limits_from(const Limits& limits) const;
  /// Hands over all that was found and proved.
  void report_to(Part& weighted);

  Part part;  // Its vertices are those of the weighted part. It starts with that one's clustering.
  Objective objective;
  Cost unit = 1;  // What a cost of 1 stands for.
  EvenWeights weights;
};

}  // namespace cliquify
