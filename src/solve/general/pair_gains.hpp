// What the LP needs to know of a graph, whether that is a matrix or a list.
#pragma once

#include "model/graph.hpp"
#include "model/objective.hpp"
#include "solve/general/tuning.hpp"

namespace cliquify {

/// The gain of a pair that must stay apart.
inline constexpr Cost kForbidden = std::numeric_limits<Cost>::min();

class PairGains {
 public:
  PairGains() = default;
  PairGains(const PairGains&) = default;
  PairGains& operator=(const PairGains&) = default;
  virtual ~PairGains() = default;

  [[nodiscard]] virtual Index size() const = 0;
  /// The cost if each vertex is a cluster.
  [[nodiscard]] virtual Cost all_apart() const = 0;
  /// What two vertices gain in one cluster, or kForbidden.
  [[nodiscard]] virtual Cost between(Index u, Index v) const = 0;
  /// Each pair whose gain is positive, once.
  virtual void for_each_gaining(const std::function<void(Index, Index, Cost)>& visit) const = 0;
  /// The size that is to be expected of the pair's gain. It only sets the LP's steps.
  [[nodiscard]] virtual float magnitude(Index u, Index v) const = 0;
};

/// A graph as it is, with no vertices merged.
class ListedGains final : public PairGains {
 public:
  ListedGains(const Graph& graph, const Objective& objective) : graph_(graph), objective_(objective) {}

  [[nodiscard]] Index size() const override { return graph_.vertex_count(); }
  [[nodiscard]] Cost all_apart() const override { return objective_.remove * graph_.edge_count(); }
  [[nodiscard]] Cost between(Index u, Index v) const override {
    const Cost edges = graph_.adjacent(u, v) ? 1 : 0;
    return objective_.forbids(edges, 1) ? kForbidden : objective_.gain(edges, 1);
  }
  void for_each_gaining(const std::function<void(Index, Index, Cost)>& visit) const override {
    graph_.for_each_edge([&](Vertex u, Vertex v) { visit(u, v, objective_.remove); });
  }
  [[nodiscard]] float magnitude(Index /*u*/, Index /*v*/) const override {
    return general_tuning::kCaution * static_cast<float>(objective_.cheapest_edit());
  }

 private:
  const Graph& graph_;
  const Objective& objective_;
};

}  // namespace cliquify
