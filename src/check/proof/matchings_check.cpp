// A part that is proved by matchings: between two ban sets, the pairs that share a cluster are one.
// docs/certificates.md has the argument.
#include <algorithm>
#include <unordered_map>

#include "check/proof/part_checks.hpp"

namespace cliquify {
namespace {

// Returns how many there are. The subject's notes get each vertex's.
Index read_ban_sets(ProofLines& lines, Subject& subject) {
  Index sets = 0;
  for (lines.advance(); lines.at("set"); lines.advance(), ++sets) {
    std::vector<Vertex> members;
    do {
      const Vertex v = subject.read_new_vertex(lines);
      subject.meter.spend(members.size());
      for (const Vertex u : members)
        require(subject.rules.bars(subject.weight(u, v)), "two vertices of a set may share a cluster");
      members.push_back(v);
      subject.notes()[v] = sets;
    } while (lines.more());
  }
  return sets;
}

}  // namespace

PartBound check_matchings(ProofLines& lines, Subject& subject) {
  const SignedGraph* graph = subject.weighted_graph();
  require(graph != nullptr, "matchings need a graph of units");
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
