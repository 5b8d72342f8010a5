// Solves a whole instance: the entry to all the methods.
#pragma once

#include "model/certificate.hpp"
#include "model/instance.hpp"

namespace cliquify {

struct Outcome {
  Solution solution;  // Without the certificate's text.
  std::optional<Certificate> certificate;
};

/// Errors name the instance.
Outcome solve_instance(const InstanceData& instance, const Options& options);

}  // namespace cliquify
