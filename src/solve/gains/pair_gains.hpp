// A graph as the methods for any graph see it: what each pair *gains* in one cluster, from a matrix or from a
// list. A clustering costs all_apart() less the gains inside its clusters, so the greatest gain is the least
// cost.
#pragma once

#include "model/graph.hpp"
#include "model/objective.hpp"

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
  /// Whether memory for every pair is spent already.
  [[nodiscard]] virtual bool is_matrix() const = 0;
  /// The cost if each vertex is a cluster.
  [[nodiscard]] virtual Cost all_apart() const = 0;
  /// What two vertices gain in one cluster, or kForbidden.
  [[nodiscard]] virtual Cost between(Index u, Index v) const = 0;
  /// No gain but kForbidden has a greater magnitude.
  [[nodiscard]] virtual Cost largest() const = 0;
  /// Each pair whose gain is positive, once.
  virtual void for_each_gaining(const std::function<void(Index, Index, Cost)>& visit) const = 0;
  /// Whether most pairs gain 0, as in a signed network. Only then are the pairs that lose few enough to list.
  [[nodiscard]] virtual bool mostly_neutral() const = 0;
  [[nodiscard]] virtual std::vector<Edge> losing_pairs() const = 0;
  /// About the most weight that cuts will put on a pair of this gain. It only sets the LP's steps.
  [[nodiscard]] virtual float magnitude(Index u, Index v, Cost gain) const = 0;
};

}  // namespace cliquify
