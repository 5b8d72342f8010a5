// The whole check of one solution.
#pragma once

#include "model/certificate.hpp"
#include "model/instance.hpp"

namespace cliquify {

/// Accepts a partition that the problem allows and, if there is a certificate, that it proves optimal.
Verdict judge(const InstanceData& instance, const Clusters& clusters, const Problem& problem,
              const Certificate* certificate, const Deadline& deadline = {});

}  // namespace cliquify
