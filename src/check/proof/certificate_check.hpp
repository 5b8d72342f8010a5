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
  std::string fault;     // Why the block proves nothing; if so, the rest of it is left unread.
  Cost lower_bound = 0;  // For head.problem. It is the cost of `edits` exactly if they are proved optimal.
};

/// Reads the rest of the block. `edits` are those of a clustering that head.problem allows.
Proved check_certificate(const CertificateHead& head, ProofLines& lines, const InstanceData& instance,
                         const Edits& edits, const Deadline& deadline = {});

}  // namespace cliquify
