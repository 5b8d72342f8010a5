// A state of a search: groups of vertices, and what each pair of them gains in one cluster. Its memory
// follows the pairs that are *linked*. The others gain `unlisted` times the product of their sizes, which is
// never positive.
#pragma once

#include "check/proof/subject.hpp"

namespace cliquify {

/// The gain of a forbidden pair. Gains times the scale, and the sum of all weights, stay within kMaxCost; so
/// this is below any residual.
inline constexpr Cost kBarred = -3 * kMaxCost;

inline constexpr const char* kGroupHasLeft = "a step names a group that was taken out";

/// A group goes by any of the first groups that it holds, its *members*. Other arguments are what find()
/// returns.
class SearchState {
 public:
  struct Link {
    Index to;
    Cost listed;    // The gain of the listed pairs of vertices,
    Cost products;  // and the sum of their products of sizes.
  };

  /// With no links yet.
  SearchState(std::vector<Cost> sizes, Cost unlisted);
  /// Each pair is added from both of its ends.
  void add_link(Index u, const Link& link);
  /// Once all are added: no clustering gains more than all the positive pairs.
  void set_cost_apart();

  [[nodiscard]] Index member_count() const { return size32(sizes_); }
  /// kNone if it has left.
  [[nodiscard]] Index find(Index member) const;
  /// The cost if no more groups share a cluster.
  [[nodiscard]] Cost cost_apart() const { return cost_apart_; }
  /// Whether the state holds no clustering at all.
  [[nodiscard]] bool empty() const { return empty_; }
  /// The work and memory of a copy.
  [[nodiscard]] std::size_t length() const { return length_ + sizes_.size(); }
  /// The work of looking at a group's links.
  [[nodiscard]] std::size_t length(Index u) const { return rows_[u].size() + 1; }

  /// One for each linked group.
  const std::vector<Link>& links(Index u);
  [[nodiscard]] Cost gain(Index u, const Link& link) const;
  Cost gain(Index u, Index v);
  [[nodiscard]] Cost size(Index u) const { return sizes_[u]; }
  [[nodiscard]] Cost unlisted_gain(Cost products) const;

  /// The sums of a group's gains and of its losses.
  struct Ties {
    Wide pull = 0;
    Wide push = 0;
  };
  Ties ties(Index u);

  void forbid(Index u, Index v);
  void merge(Index u, Index v);
  /// The state on these distinct groups alone, which it numbers in this order.
  SearchState piece(const std::vector<Index>& groups);
  /// Takes out the groups, none of which may gain with one that stays but `spared`; and this gain off the
  /// cost.
  void remove(std::span<const Index> groups, Index spared, Cost gain);

 private:
  std::vector<std::vector<Link>>
      rows_;  // A row may name members, and a group more than once, until it is tidied.
  std::vector<std::size_t> tidied_at_;  // What changes_ was then.
  std::vector<Cost> sizes_;
  std::vector<Index> merged_into_;  // kNone for a group that has left.
  std::vector<Index> members_;      // How many, so that the chains in merged_into_ stay short.
  std::vector<Index> scratch_;      // kNone between uses.
  Cost unlisted_;
  Cost total_size_ = 0;
  Cost cost_apart_ = 0;
  std::size_t changes_ = 1;
  std::size_t length_ = 0;
  bool empty_ = false;
};

}  // namespace cliquify
