#include "solve/parts/division.hpp"

#include <algorithm>

namespace cliquify {

Incumbent Division::gather(Index vertices) const {
  Incumbent all{Labels(vertices), settled.cost, settled.cost};
  for (const auto& cluster : settled.clusters) {
    for (const Vertex v : cluster) all.labels[v] = cluster[0];
  }
  for (const Part& part : parts) {
    for (Index v = 0; v < part.vertices.size(); ++v)
      all.labels[part.vertices[v]] = part.vertices[part.best.labels[v]];
    all.cost += part.best.cost;
    all.bound += part.best.bound;
  }
  return all;
}

std::vector<bool> Division::proved_vertices(Index vertices, bool certified) const {
  std::vector<bool> proved(vertices, false);
  for (const auto& cluster : settled.clusters) {
    for (const Vertex v : cluster) proved[v] = true;
  }
  for (const Part& part : parts) {
    const Cost bound = certified ? std::max<Cost>(part.proof.bound, 0) : part.best.bound;
    for (const Vertex v : part.vertices) proved[v] = bound == part.best.cost;
  }
  return proved;
}

std::vector<CertifiedPart> Division::take_proofs() {
  std::vector<CertifiedPart> proofs = std::move(settled.proofs);
  for (Part& part : parts) proofs.push_back({std::move(part.vertices), std::move(part.proof)});
  return proofs;
}

Method Division::hardest_method(Method asked) const {
  if (!settled.clusters.empty()) return Method::kGeneral;
  Method method = asked;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].method != Method::kAuto && (i == 0 || parts[i].best.cost > 0)) method = parts[i].method;
  }
  if (method != Method::kAuto) return method;
  return parts.empty() ? Method::kTpg : Method::kGeneral;
}

StopReason Division::stop_reason() const {
  const auto last = std::find_if(parts.rbegin(), parts.rend(), [](const Part& part) {
    return !part.best.optimal() && part.stopped != StopReason::kBudget;
  });
  return last == parts.rend() || last->stopped == StopReason::kNone ? StopReason::kTime : last->stopped;
}

}  // namespace cliquify
