#include "solve/plan/even_parts.hpp"

#include <algorithm>

namespace cliquify {
namespace {

// Of the two costs, in lowest terms. Greater ones would be replaced by others in another ratio, whose bounds
// do not add up with those of the other parts.
constexpr Cost kMostEvenCost = 1024;

std::optional<EvenWeights> even_weights(const SignedGraph& graph) {
  if (graph.has_sizes() || graph.unlisted_weight() > 0 || graph.ban_count() > 0) return std::nullopt;
  Cost positive = 0;
  Cost negative = graph.unlisted_count() > 0 ? graph.unlisted_weight() : 0;
  if (graph.unlisted_count() > 0 && negative == 0) return std::nullopt;
  for (const Cost weight : graph.all_weights()) {
    Cost& usual = weight > 0 ? positive : negative;
    if (usual == 0) usual = weight;
    if (weight == 0 || weight != usual) return std::nullopt;
  }
  if (positive == 0 || negative == 0) return std::nullopt;
  return EvenWeights{positive, -negative};
}

}  // namespace

std::optional<PlainPart> PlainPart::of(const Part& weighted, const Objective& objective,
                                       const Deadline& deadline) {
  const auto* graph = std::get_if<SignedGraph>(&weighted.shape);
  std::optional<EvenWeights> weights =
      graph != nullptr && objective.free() ? even_weights(*graph) : std::nullopt;
  if (!weights) return std::nullopt;
  const Cost deletion = objective.remove * weights->positive;
  const Cost insertion = objective.deletion_only ? deletion : objective.insert * weights->negative;
  const Cost unit = std::gcd(deletion, insertion);
  if (std::max(deletion, insertion) / unit > kMostEvenCost) return std::nullopt;
  const InstanceData instance = numbered_instance(graph->to_graph(deadline));
  const Problem problem{.deletion_only = objective.deletion_only,
                        .insert_cost = insertion / unit,
                        .delete_cost = deletion / unit};
  PlainPart plain{Decomposition(instance, deadline).whole(), make_objective(problem, instance), unit,
                  std::move(*weights)};
  plain.weights.order = plain.part.vertices;
  Labels labels;
  for (const Vertex v : plain.part.vertices) labels.push_back(weighted.best.labels[v]);
  plain.part.best.offer(std::move(labels), weighted.best.cost / unit);
  return plain;
}

Limits PlainPart::limits_from(const Limits& limits) const {
  Limits own = limits;
  own.enough = limits.enough < 0 ? -1 : limits.enough / unit;
  own.hopeless = limits.hopeless <= 0 ? 0 : (limits.hopeless + unit - 1) / unit;
  return own;
}

void PlainPart::report_to(Part& weighted) {
  Labels labels(part.vertices.size());
  for (Index i = 0; i < labels.size(); ++i) labels[part.vertices[i]] = part.best.labels[i];
  weighted.best.offer(std::move(labels), part.best.cost * unit);
  weighted.best.prove(part.best.bound * unit);
  weighted.method = part.method;
  weighted.stopped = part.stopped;
  if (part.proof.bound * unit > std::max<Cost>(weighted.proof.bound, 0))
    weighted.proof = {part.proof.bound * unit, std::move(part.proof.body), std::move(weights)};
}

}  // namespace cliquify
