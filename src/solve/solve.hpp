// Solves a whole instance: the entry to all the methods.
#pragma once

#include "model/certificate.hpp"
#include "model/instance.hpp"
#include "solve/base/incumbent.hpp"

namespace cliquify {

struct Outcome {
  Solution solution;  // Without the certificate's text.
  std::optional<Certificate> certificate;
};

/// For the test mode: solves a part by other means.
using Oracle = std::function<KnownOptima(const Shape& part, const Objective& objective)>;

/// Errors name the instance. With an oracle, a deduction that it contradicts throws std::logic_error.
Outcome solve_instance(const InstanceData& instance, const Options& options, const Oracle& oracle = {});

}  // namespace cliquify
