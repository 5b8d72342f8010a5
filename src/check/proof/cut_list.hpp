// A run of `cut` and `cycle` lines. Each is an inequality that every clustering obeys, with a weight. Its
// *share* of a pair is that weight if the pair adds to its left side, and the negative if the pair subtracts.
#pragma once

#include "check/proof/subject.hpp"

namespace cliquify {

class CutList {
 public:
  /// Starts on the line before the first, and ends on the one after the last. read_vertex() takes one from
  /// the line; memory follows the greatest.
  CutList(ProofLines& lines, Subject& subject, const std::function<Index()>& read_vertex);

  /// Their weighted sum.
  [[nodiscard]] Wide right_sides() const { return right_sides_; }
  /// Calls visit(v, share) for each pair of u in each cut.
  template <class Visit>
  void for_each_share(Index u, Meter& meter, Visit visit) const {
    if (u >= places_.size()) return;
    for (const auto [number, rank] : places_[u]) {
      const Cut& cut = cuts_[number];
      const Index* const members = &members_[cut.first_member];
      meter.spend(cut.is_cycle ? 2 : cut.size);
      if (cut.is_cycle) {
        const Index last = cut.size - 1;
        visit(members[rank == 0 ? last : rank - 1], rank == 0 ? -cut.weight : cut.weight);
        visit(members[rank == last ? 0 : rank + 1], rank == last ? -cut.weight : cut.weight);
        continue;
      }
      for (Index i = 0; i < cut.size; ++i) {
        const bool across = (i < cut.first_side) != (rank < cut.first_side);
        if (i != rank) visit(members[i], across ? cut.weight : -cut.weight);
      }
    }
  }

 private:
  struct Cut {
    Cost weight = 0;
    bool is_cycle = false;
    Index first_side = 0;
    Index first_member = 0;
    Index size = 0;
  };
  struct Place {
    Index cut;
    Index rank;
  };

  Cut read_cut(ProofLines& lines, const std::function<Index()>& read_vertex);

  std::vector<Cut> cuts_;
  std::vector<Index> members_;
  std::vector<std::vector<Place>> places_;  // By vertex.
  Wide right_sides_ = 0;
};

}  // namespace cliquify
