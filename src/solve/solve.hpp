// Solves a whole instance: the entry to all the methods.
#pragma once

#include "solve/plan/graph_solver.hpp"

namespace cliquify {

struct Outcome {
  Solution solution;  // Without the certificate's text.
  std::optional<Certificate> certificate;
};

/// Errors name the instance. With an oracle, a deduction that it contradicts throws std::logic_error.
Outcome solve_instance(const InstanceData& instance, const Options& options, const Oracle& oracle = {});

}  // namespace cliquify
