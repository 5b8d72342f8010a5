// An instance as the API hands it out.
#pragma once

#include <algorithm>

#include "cliquify/cliquify.hpp"
#include "model/weighing.hpp"

namespace cliquify {

/// A run tells of harmless rounding in its summary. A single instance has only its warnings.
inline Instance publish(InstanceData data) {
  const std::string rounding = data.name + ": " + describe_rounding(data.weights.rounded_to.value_or(0));
  const auto tells = [&](const std::string& warning) { return warning.starts_with(rounding); };
  if (data.weights.rounded_to && std::ranges::none_of(data.warnings, tells))
    data.warnings.push_back(rounding);
  return Instance(std::make_shared<InstanceData>(std::move(data)));
}

}  // namespace cliquify
