// A plain or weighted graph under an objective, as the methods for any graph see it: the gains of the listed
// pairs, and one gain for all the others.
#pragma once

#include "model/instance.hpp"
#include "solve/gains/pair_gains.hpp"

namespace cliquify {

/// A view, which is cheap to copy.
class ListedGains final : public PairGains {
 public:
  ListedGains(const Graph& graph, const Objective& objective);
  ListedGains(const SignedGraph& graph, const Objective& objective);

  [[nodiscard]] const Objective& objective() const { return objective_; }
  /// The pairs that are stored. Only on a plain graph are they its edges.
  [[nodiscard]] const Graph& listed() const { return *listed_; }
  /// The graph, for the lemmas that hold only without weights; else null.
  [[nodiscard]] const Graph* plain() const { return signed_ == nullptr ? listed_ : nullptr; }
  /// For two vertices of size 1.
  [[nodiscard]] Cost unlisted() const {
    return gain_of(signed_ == nullptr ? -1 : signed_->unlisted_weight());
  }
  [[nodiscard]] bool has_sizes() const { return signed_ != nullptr && signed_->has_sizes(); }
  [[nodiscard]] Cost vertex_size(Vertex v) const { return signed_ == nullptr ? 1 : signed_->size(v); }
  /// For unlisted pairs whose products of sizes have this sum.
  [[nodiscard]] Cost unlisted(Cost products) const {
    return products > 0 && unlisted() == kForbidden ? kForbidden : products * unlisted();
  }
  [[nodiscard]] Cost ban_count() const { return signed_ == nullptr ? 0 : signed_->ban_count(); }
  /// Whether any gain may be kForbidden.
  [[nodiscard]] bool forbids_pairs() const { return objective_.deletion_only || ban_count() > 0; }
  /// About what an edit costs.
  [[nodiscard]] Cost typical_edit() const { return typical_edit_; }
  [[nodiscard]] Edits count_edits(const Labels& labels) const;
  /// Of all the pairs that gain, listed or not.
  [[nodiscard]] Cost total_gain() const;

  /// Calls visit(v, gain) for each listed pair of u.
  template <class Visit>
  void for_each_listed(Vertex u, Visit visit) const {
    const std::span<const Vertex> row = listed_->neighbours(u);
    for (Index i = 0; i < row.size(); ++i)
      visit(row[i], signed_ == nullptr ? objective_.remove : gain_of(signed_->weights(u)[i]));
  }

  /// The listed gains, row after row, if they are the graph's own weights; else empty.
  [[nodiscard]] std::span<const Cost> stored_gains() const {
    const bool unchanged = objective_.remove == 1 && objective_.insert == 1 && !forbids_pairs();
    return signed_ != nullptr && unchanged ? signed_->all_weights() : std::span<const Cost>();
  }

  /// The LP's view, in which unlisted pairs that would gain count as neutral. Only graphs that are too large
  /// for a matrix have such pairs.
  [[nodiscard]] Index size() const override { return listed_->vertex_count(); }
  [[nodiscard]] bool is_matrix() const override { return false; }
  [[nodiscard]] Cost all_apart() const override;
  [[nodiscard]] Cost between(Index u, Index v) const override;
  [[nodiscard]] Cost largest() const override;
  void for_each_gaining(const std::function<void(Index, Index, Cost)>& visit) const override;
  [[nodiscard]] bool mostly_neutral() const override;
  [[nodiscard]] std::vector<Edge> losing_pairs() const override;
  [[nodiscard]] float magnitude(Index u, Index v, Cost gain) const override;

 private:
  [[nodiscard]] Cost gain_of(Cost weight) const {
    if (weight >= 0) return objective_.remove * weight;
    return objective_.deletion_only || weight == kBanned ? kForbidden : objective_.insert * weight;
  }

  const Graph* listed_;
  const SignedGraph* signed_ = nullptr;
  Objective objective_;
  Cost typical_edit_;
};

inline bool lists_pairs(const Shape& shape) {
  return std::holds_alternative<Graph>(shape) || std::holds_alternative<SignedGraph>(shape);
}
/// For a shape that does.
ListedGains gains_of(const Shape& shape, const Objective& objective);

}  // namespace cliquify
