#include "solve/gains/listed_gains.hpp"

#include <algorithm>

#include "check/recount.hpp"
#include "solve/base/thresholds.hpp"
#include "solve/gains/tuning.hpp"

namespace cliquify {
namespace {

// Of the magnitudes of one sign's weights, in a sample; 0 if there are none. A few huge ones, which stand for
// "never", would swamp a mean.
Cost median_weight(const SignedGraph& graph, Cost sign) {
  const std::span<const Cost> weights = graph.all_weights();
  const std::size_t stride = 1 + weights.size() / gains_tuning::kMedianSample;
  std::vector<Cost> sizes;
  for (std::size_t slot = 0; slot < weights.size(); slot += stride) {
    if (weights[slot] != kBanned && sign * weights[slot] > 0) sizes.push_back(sign * weights[slot]);
  }
  const auto listed = static_cast<Cost>(stride * sizes.size() / 2);  // Each pair has two slots.
  const Cost unlisted = sign * graph.unlisted_weight() * graph.mean_product();
  if (unlisted > 0 && graph.unlisted_count() >= listed) return unlisted;
  if (sizes.empty()) return 0;
  const auto middle = sizes.begin() + std::ssize(sizes) / 2;
  std::ranges::nth_element(sizes, middle);
  return *middle;
}

Cost typical_cost(const SignedGraph& graph, const Objective& objective) {
  const Cost deletion = objective.remove * std::max<Cost>(1, median_weight(graph, +1));
  const Cost insertion = objective.insert * median_weight(graph, -1);
  return insertion > 0 ? std::min(insertion, deletion) : deletion;
}

}  // namespace

ListedGains::ListedGains(const Graph& graph, const Objective& objective)
    : listed_(&graph), objective_(objective), typical_edit_(objective.cheapest_edit()) {}

ListedGains::ListedGains(const SignedGraph& graph, const Objective& objective)
    : listed_(&graph.listed()),
      signed_(&graph),
      objective_(objective),
      typical_edit_(typical_cost(graph, objective)) {}

Edits ListedGains::count_edits(const Labels& labels) const {
  return signed_ == nullptr ? cliquify::count_edits(*listed_, labels)
                            : cliquify::count_edits(*signed_, labels);
}

Cost ListedGains::total_gain() const {
  return objective_.remove * (signed_ == nullptr ? listed_->edge_count() : signed_->totals().deletions);
}

Cost ListedGains::all_apart() const {
  return total_gain() - (unlisted() > 0 ? unlisted() * signed_->unlisted_count() : 0);
}

Cost ListedGains::between(Index u, Index v) const {
  if (signed_ == nullptr) return gain_of(listed_->adjacent(u, v) ? 1 : -1);
  return unlisted() > 0 && !listed_->adjacent(u, v) ? 0 : gain_of(signed_->weight(u, v));
}

Cost ListedGains::largest() const {
  const Edits heaviest = signed_ == nullptr ? Edits{1, 1} : signed_->heaviest();
  return std::max(objective_.insert * heaviest.insertions, objective_.remove * heaviest.deletions);
}

void ListedGains::for_each_gaining(const std::function<void(Index, Index, Cost)>& visit) const {
  for (Vertex u = 0; u < size(); ++u) {
    for_each_listed(u, [&](Vertex v, Cost gain) {
      if (u < v && gain > 0) visit(u, v, gain);
    });
  }
}

bool ListedGains::mostly_neutral() const {
  return unlisted() >= 0 && size_thresholds.neutral_part * listed_->edge_count() < pairs_among(size());
}

std::vector<Edge> ListedGains::losing_pairs() const {
  std::vector<Edge> pairs;
  for (Vertex u = 0; u < size(); ++u) {
    for_each_listed(u, [&](Vertex v, Cost gain) {
      if (u < v && gain < 0) pairs.emplace_back(u, v);
    });
  }
  return pairs;
}

float ListedGains::magnitude(Index /*u*/, Index /*v*/, Cost gain) const {
  return gains_tuning::neutral_magnitude(typical_edit_, gain);
}

ListedGains gains_of(const Shape& shape, const Objective& objective) {
  if (const auto* plain = std::get_if<Graph>(&shape)) return {*plain, objective};
  return {std::get<SignedGraph>(shape), objective};
}

}  // namespace cliquify
