// The whole check of one solution.
#pragma once

#include "check/proof/certificate_check.hpp"

namespace cliquify {

/// Accepts a partition that the problem allows.
Verdict judge(const InstanceData& instance, const Clusters& clusters, const Problem& problem);

/// The same, if the rest of this block of a certificate also proves it optimal. If the block holds and proves
/// less, the verdict has that lower bound.
Verdict judge(const InstanceData& instance, const Clusters& clusters, const Problem& problem,
              const CertificateHead& head, ProofLines& lines, const Deadline& deadline = {});

std::string describe_gap(Cost lower_bound, Cost cost, int decimals);

}  // namespace cliquify
