// From the values that an input lists for its pairs to an instance with whole weights.
#pragma once

#include "model/instance.hpp"
#include "model/pair_values.hpp"

namespace cliquify {

/// The shape is a plain Graph if all positive weights are equal, all negative ones too, and none is 0. The
/// instance's warnings say what was in doubt.
InstanceData weigh(std::string name, Names names, PairValues values, Species species = {});

/// For an instance with `coarse` values: the same at Precision::coarse_decimals.
InstanceData coarsely_weighed(const InstanceData& instance);

/// "the values are rounded to the nearest multiple of 1e-9, and the result is for those".
std::string describe_rounding(int decimals);
/// The warning for weights that it made 0.
std::string describe_vanished(const std::string& instance, const WeightUnits& units);

}  // namespace cliquify
