// An instance while it is being solved. No pair of vertices counts in two parts, or in a part and a settled
// cluster, so their costs add up, and so do their bounds.
#pragma once

#include "solve/parts/parts.hpp"

namespace cliquify {

/// Clusters that are proved to be in an optimum, and so belong to no part.
struct Settled {
  Clusters clusters;
  Cost cost = 0;                      // Of all the pairs with an end in them.
  std::vector<CertifiedPart> proofs;  // In order. They must come before any proof for the rest.
};

struct Division {
  std::vector<Part> parts;  // Smallest first.
  Settled settled;

  /// All the clusterings side by side, with the instance's vertex numbers.
  [[nodiscard]] Incumbent gather(Index vertices) const;
  /// The vertices of the settled clusters and the solved parts; if `certified`, only of those that have their
  /// proofs.
  [[nodiscard]] std::vector<bool> proved_vertices(Index vertices, bool certified) const;
  /// In the order of a certificate. The parts are of no use afterwards.
  std::vector<CertifiedPart> take_proofs();
  /// That of the largest part that has any cost and was reached in time; or else the one that was asked for.
  [[nodiscard]] Method hardest_method(Method asked) const;
  /// Of the largest part that is not proved for a reason of its own; kTime if there is none.
  [[nodiscard]] StopReason stop_reason() const;
};

}  // namespace cliquify
