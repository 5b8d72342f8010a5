// Weights on cuts, and what they leave of each pair's gain in a search. Times the scale, each clustering of
// the state costs at least a bound, plus |residual| for each pair that it decides against the residual's
// sign.
#pragma once

#include "check/proof/search_state.hpp"

namespace cliquify {

class SearchWeights {
 public:
  /// Starts on the line `weights`, and ends after its last cut.
  SearchWeights(ProofLines& lines, SearchState& state, Cost target, Subject& subject);

  [[nodiscard]] bool closes() const { return slack_ < 0; }
  /// Whether every clustering that has the two members together (or apart) loses more than the slack: on
  /// their own pair, and on one of the two pairs to each third group. All is as it was when the weights were
  /// read.
  bool rules_out(Index first, Index second, bool together, Meter& meter);

 private:
  struct Residual {
    Index to;
    Cost value;
  };

  [[nodiscard]] Cost unlinked(Index u, Index v) const;
  void spread_row(Index u);

  Cost scale_;
  Cost unlisted_;
  std::vector<Index> position_;  // Of each member's group. The rest goes by positions.
  std::vector<Cost> sizes_;
  std::vector<std::vector<Residual>> rows_;  // Of the pairs that are linked or in a cut.
  Wide slack_ = 0;                           // How much a clustering may lose and still be below the target.
  Index spread_ = kNone;                     // The group whose row
  std::vector<Index> place_;                 // has each other one here, or kNone,
  std::vector<Residual> gaining_;            // and whose positive residuals these are.
  std::vector<std::size_t> met_in_;          // The last call in which the second group's row had it.
  std::size_t calls_ = 0;
};

}  // namespace cliquify
