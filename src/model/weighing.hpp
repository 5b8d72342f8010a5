// From the values that an input lists for its pairs to an instance with whole weights.
#pragma once

#include "model/decimal.hpp"
#include "model/instance.hpp"

namespace cliquify {

/// A pair's weight is its value minus the threshold.
struct PairValues {
  struct Entry {
    Vertex u;
    Vertex v;
    Decimal value;
  };

  std::vector<Entry> entries;  // No loops. Of a pair's several values, the highest counts.
  Decimal threshold;
  Decimal missing;              // The value of a pair with no entry.
  bool repeats_differ = false;  // The format gives a pair several values as a matter of course.
  bool is_matrix = false;       // If one triangle is all 0, it is only filling.
};

/// The shape is a plain Graph if all positive weights are equal, all negative ones too, and none is 0. The
/// instance's warnings say what was rounded or chosen.
InstanceData weigh(std::string name, Names names, PairValues values, Species species = {});

/// Drops a matrix's filling, which only its own vertex numbers can tell.
void drop_empty_triangle(PairValues& values);

}  // namespace cliquify
