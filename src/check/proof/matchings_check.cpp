// A part that is proved by matchings: between two ban sets, the pairs that share a cluster are one.
// docs/certificates.md has the argument.
#include <algorithm>
#include <unordered_map>

#include "check/proof/part_checks.hpp"

namespace cliquify {
namespace {

void require_apart(const std::vector<Vertex>& set, Subject& subject) {
  if (subject.in_one_ban_set(set)) return;
  for (std::size_t i = 0; i < set.size(); ++i) {
    subject.meter.spend(i);
    for (std::size_t j = 0; j < i; ++j) {
      require(subject.rules.bars(subject.weight(set[i], set[j])),
              "it rests on a constraint that was not given: the vertices of a set are apart");
    }
  }
}

// Returns how many there are. The subject's notes get each vertex's.
Index read_ban_sets(ProofLines& lines, Subject& subject) {
  Index sets = 0;
  for (lines.advance(); lines.at("set"); lines.advance(), ++sets) {
    std::vector<Vertex> set;
    do {
      subject.notes()[set.emplace_back(subject.read_new_vertex(lines))] = sets;
    } while (lines.more());
    require_apart(set, subject);
  }
  return sets;
}

}  // namespace

PartBound check_matchings(ProofLines& lines, Subject& subject) {
  const SignedGraph* graph = subject.weighted_graph();
  require(graph != nullptr && subject.in_one_ban_set, "matchings need a graph of units");
  const Index sets = read_ban_sets(lines, subject);
  const std::vector<Index>& set_of = subject.notes();
  const auto key = [](Vertex v, Index set) { return std::uint64_t{v} << 32 | set; };
  std::unordered_map<std::uint64_t, Cost> prices;
  Wide bound = 0;
  for (; lines.at("price"); lines.advance()) {
    const Cost amount = lines.number(1, kMaxCost);
    const Index set = lines.index(sets);
    const Vertex v = subject.read_any_vertex(lines);
    require(subject.in_part(v) && prices.emplace(key(v, set), amount).second,
            "a price is repeated, or for a vertex of no set");
    bound -= amount;
  }
  const auto price = [&](Vertex v, Vertex other) {
    const auto found = prices.find(key(v, set_of[other]));
    return found == prices.end() ? 0 : found->second;
  };
  for (const Vertex u : subject.part_vertices()) {
    subject.meter.spend(graph->listed().degree(u));
    for (Index i = 0; i < graph->listed().degree(u); ++i) {
      const Vertex v = graph->listed().neighbours(u)[i];
      const Cost weight = graph->weights(u)[i];
      if (u < v && weight > 0 && subject.in_part(v))
        bound += std::min(subject.rules.gain(weight), price(u, v) + price(v, u));
    }
  }
  return {bound};
}

}  // namespace cliquify
