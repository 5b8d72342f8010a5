// Checks one block of a certificate as it is read, in exact integers, with no LP and no solver code.
#pragma once

#include "check/proof/lines.hpp"
#include "model/clustering.hpp"
#include "model/instance.hpp"

namespace cliquify {

/// The first three lines of a block.
struct CertificateHead {
  Cost version = 1;
  std::string instance;  // With its escapes.
  Problem problem;
  bool uses_cluster_count = false;
};

/// Empty at the end of the file. Throws Error on text that is no certificate, as the next does.
std::optional<CertificateHead> read_certificate_head(ProofLines& lines);

struct Proved {
  std::string fault;  // Why the block proves nothing; if so, the rest of it is left unread.
  Cost lower_bound =
      0;  // For head.problem. It is the cost of the clustering exactly if that is proved optimal.
};

/// Of a clustering that the problem allows.
struct Claim {
  Edits edits;
  std::vector<bool>
      marked;  // The vertices of the clusters that some optimum is said to hold; empty if there are none.
  Edits marked_edits;  // Those with an end in them.
};

/// Reads the rest of the block.
Proved check_certificate(const CertificateHead& head, ProofLines& lines, const InstanceData& instance,
                         const Claim& claim, const Deadline& deadline = {});

}  // namespace cliquify
