// A graph as branch and cut sees it: merged vertices, and what each pair of them gains in one cluster. A
// small or dense one is a matrix. Any other lists some pairs, and the rest gain in proportion to their
// vertices' sizes.
#pragma once

#include "solve/gains/listed_gains.hpp"

namespace cliquify {

/// Vertices that leave a graph, because their clusters are known.
struct Removal {
  std::vector<bool> leaves;
  Labels clusters;  // At most one vertex of each stays.
  Cost gain = 0;    // Inside those.
};

class MergedGraph final : public PairGains {
 public:
  /// A matrix in which no pair gains or loses yet. `unit` is about what an edit costs.
  MergedGraph(Index vertices, Cost unit);
  /// Merges each group of `groups` (numbered from 0, with no gap) into one vertex. None may hold a forbidden
  /// pair. If unlisted pairs gain, the groups must be few enough for a matrix.
  static MergedGraph from_graph(const ListedGains& graph, const Labels& groups, Meter& meter);

  /// The same for this graph's vertices. Empty if a group holds a forbidden pair.
  [[nodiscard]] std::optional<MergedGraph> merged(const Labels& groups, Meter& meter) const;
  /// `kept` has the new number of each vertex that stays, and kNone for the others.
  [[nodiscard]] MergedGraph without(const Removal& removal, const Labels& kept, Meter& meter) const;
  /// The subgraph as a problem of its own. `scratch` is kNone for each vertex, before and after.
  [[nodiscard]] MergedGraph piece(const std::vector<Index>& vertices, Labels& scratch, Meter& meter) const;

  [[nodiscard]] bool is_matrix() const override { return begin_.empty(); }
  /// A matrix lists all pairs.
  [[nodiscard]] bool lists(Index u, Index v) const { return slot_of(u, v) < gains_.size(); }
  /// For a listed pair.
  void set(Index u, Index v, Cost gain) { gains_[slot_of(u, v)] = gains_[slot_of(v, u)] = gain; }
  /// In increasing order. A matrix lists each vertex with itself, at a gain of 0.
  [[nodiscard]] std::span<const Index> neighbours(Index u) const {
    return std::span(neighbours_).subspan(is_matrix() ? 0 : begin_[u], degree(u));
  }
  [[nodiscard]] std::span<const Cost> gains(Index u) const {
    return std::span(gains_).subspan(first_slot(u), degree(u));
  }
  /// Calls visit(v, gain) for each of those.
  template <class Visit>
  void for_each_listed(Index u, Visit visit) const {
    const Cost* gain = gains(u).data();
    for (const Index v : neighbours(u)) visit(v, *gain++);
  }
  [[nodiscard]] std::size_t slot_count() const { return gains_.size(); }
  [[nodiscard]] Cost vertex_size(Index v) const { return sizes_[v]; }
  /// As in ListedGains.
  [[nodiscard]] Cost unlisted(Cost products) const {
    return products > 0 && unlisted_ == kForbidden ? kForbidden : products * unlisted_;
  }
  /// What all the unlisted pairs of a vertex gain together.
  [[nodiscard]] Cost unlisted_with(Index u) const;

  [[nodiscard]] Cost typical_edit() const { return unit_; }
  /// If the gap is far below that, takes it anew from the pairs that are light enough to matter, and returns
  /// true.
  bool rescale(Cost gap);

  /// kMaxCost if a cluster holds a forbidden pair.
  [[nodiscard]] Cost cost_of(const Labels& labels) const;
  /// A clustering of the first graph's vertices as one of these, by any vertex of each; and back.
  [[nodiscard]] Labels narrowed(const Labels& labels) const;
  [[nodiscard]] Labels widened(const Labels& labels) const;
  [[nodiscard]] double bytes() const;

  [[nodiscard]] Index size() const override { return size32(sizes_); }
  [[nodiscard]] Cost all_apart() const override { return cost_apart; }
  [[nodiscard]] Cost between(Index u, Index v) const override;
  [[nodiscard]] Cost largest() const override;
  void for_each_gaining(const std::function<void(Index, Index, Cost)>& visit) const override;
  [[nodiscard]] bool mostly_neutral() const override;
  [[nodiscard]] std::vector<Edge> losing_pairs() const override;
  [[nodiscard]] float magnitude(Index u, Index v, Cost gain) const override;

  Cost cost_apart = 0;  // The cost if each vertex is a cluster.
  Labels
      merged_into;  // For each vertex of the first graph. Labels from size() on are clusters that have left.
  std::vector<Index> names;  // For each vertex, one of the first groups that it holds.

 private:
  class Contraction;

  MergedGraph() = default;
  [[nodiscard]] std::size_t first_slot(Index u) const {
    return is_matrix() ? std::size_t{u} * size() : begin_[u];
  }
  [[nodiscard]] std::size_t degree(Index u) const { return is_matrix() ? size() : begin_[u + 1] - begin_[u]; }
  [[nodiscard]] std::size_t slot_of(Index u, Index v) const;
  [[nodiscard]] std::optional<MergedGraph> contracted(const Clusters& groups, const Labels& group_of,
                                                      Meter& meter) const;

  std::vector<std::size_t> begin_;  // Of each row of a list.
  std::vector<Index> neighbours_;   // All rows of a matrix share one.
  std::vector<Cost> gains_;
  std::vector<Cost> sizes_;
  std::vector<Index> members_;  // How many of the first graph's vertices each stands for.
  Cost total_size_ = 0;
  Cost unlisted_ = 0;  // For two vertices of size 1.
  Cost unit_ = 1;
  bool was_neutral_ = false;  // Most pairs of the first graph were.
};

}  // namespace cliquify
