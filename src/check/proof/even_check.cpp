// A part of a weighted graph whose own weights are those of a plain graph under other costs.
#include "check/proof/part_checks.hpp"

namespace cliquify {
namespace {

constexpr const char* kNotEven = "a part has other weights than it says";

void require_even(const SignedGraph& graph, Cost positive, Cost negative, Subject& subject) {
  Cost ends = 0;  // Of the listed pairs.
  for (const Vertex u : subject.part_vertices()) {
    subject.meter.spend(graph.listed().degree(u));
    require(graph.size(u) == 1, kNotEven);
    for (Index i = 0; i < graph.listed().degree(u); ++i) {
      if (!subject.in_part(graph.listed().neighbours(u)[i])) continue;
      require(graph.weights(u)[i] == positive || graph.weights(u)[i] == -negative, kNotEven);
      ++ends;
    }
  }
  require(
      ends == 2 * pairs_among(std::ssize(subject.part_vertices())) || graph.unlisted_weight() == -negative,
      kNotEven);
}

}  // namespace

PartBound check_even_part(ProofLines& lines, Subject& subject,
                          const std::function<PartBound()>& check_as_plain) {
  const SignedGraph* graph = subject.weighted_graph();
  require(graph != nullptr && graph->unlisted_weight() <= 0 && subject.rules.any_count(), kNotEven);
  const Cost positive = lines.number(1, graph->heaviest().deletions);
  const Cost negative = lines.number(1, graph->heaviest().insertions);
  const Rules whole = subject.rules;
  const Cost deletion = whole.remove * positive;
  const Cost insertion = whole.cliques_only ? deletion : whole.insert * negative;
  const Cost unit = std::gcd(deletion, insertion);
  subject.rules = {insertion / unit, deletion / unit, whole.cliques_only};
  const Wide pairs = Wide{subject.vertex_count()} * subject.vertex_count();
  require(pairs * (subject.rules.insert + subject.rules.remove) <= kMaxCost, "its costs are too large");
  lines.advance();
  subject.as_plain = true;
  const PartBound plain = check_as_plain();
  subject.as_plain = false;
  subject.rules = whole;
  require_even(*graph, positive, negative, subject);
  return {std::max<Wide>(plain.cost, 0) * unit};
}

}  // namespace cliquify
