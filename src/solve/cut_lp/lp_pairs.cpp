#include "solve/cut_lp/lp_pairs.hpp"

#include "solve/cut_lp/tuning.hpp"

namespace cliquify {
namespace {

constexpr PairValue kAlwaysApart{0, 0};

}  // namespace

LpPairs::LpPairs(const PairGains& graph, Meter& meter)
    : values{kAlwaysApart}, proximal{0}, ends{{0, 0}}, gains{kForbidden}, vertices_(graph.size()) {
  if (graph.is_matrix()) triangle_.assign(pairs_among(vertices_), kNone);
  graph.for_each_gaining([&](Index u, Index v, Cost gain) {
    meter.spend(lp_tuning::kNewPairWork);
    entry(u, v) = append(u, v, gain, graph);
  });
}

double LpPairs::bytes() const {
  constexpr std::size_t kPerPair = sizeof(PairValue) + sizeof(float) + sizeof(Edge) + sizeof(Cost);
  return static_cast<double>(kPerPair * values.size() + sizeof(Index) * triangle_.size() + hashed_.bytes());
}

Index LpPairs::append(Index u, Index v, Cost gain, const PairGains& graph) {
  if (gain == kForbidden) return kBarred;
  const float step = lp_tuning::kStep / graph.magnitude(u, v, gain);
  values.push_back({step * static_cast<float>(gain), step});
  proximal.push_back(0);
  ends.emplace_back(u, v);
  gains.push_back(gain);
  return size() - 1;
}

void LpPairs::forbid(Index u, Index v) {
  const Index pair = std::exchange(entry(u, v), kBarred);
  if (pair == kNone) return;
  values[pair] = kAlwaysApart;
  proximal[pair] = 0;
  gains[pair] = kForbidden;
  ++forbidden;
}

void LpPairs::move_proximal_point() {
  for (Index pair = 0; pair < size(); ++pair) set_proximal(pair, values[pair].clamped());
}

}  // namespace cliquify
