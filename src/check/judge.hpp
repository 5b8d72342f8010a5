// The whole check of one solution.
#pragma once

#include "check/proof/certificate_check.hpp"

namespace cliquify {

struct MarkedClusters {
  const Clusters& clusters;
  const std::vector<bool>& proved;  // As in Solution; those past its end are not.
};

/// Accepts a partition that the problem allows.
Verdict judge(const InstanceData& instance, const Clusters& clusters, const Problem& problem);

/// The same, if the rest of this block of a certificate also proves it optimal. If the block holds and proves
/// less, the verdict has that lower bound. It holds only if it proves the marked clusters.
Verdict judge(const InstanceData& instance, const MarkedClusters& solution, const Problem& problem,
              const CertificateHead& head, ProofLines& lines, const Deadline& deadline = {});

std::string describe_gap(Cost lower_bound, Cost cost, int decimals);

}  // namespace cliquify
