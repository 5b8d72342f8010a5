// Writes down what branch and cut deduces, for a certificate. docs/certificates.md has the format.
#pragma once

#include <fmt/format.h>

#include "solve/general/relaxation.hpp"

namespace cliquify {

class SearchLog {
 public:
  /// `twins` are the groups of the root. With no `proof`, nothing is written.
  SearchLog(Labels twins, Proof* proof) : twins_(std::move(twins)), proof_(proof) {}

  [[nodiscard]] bool active() const { return proof_ != nullptr && !full_; }

  /// Each of these comes before the graph is changed.
  void fixed(const Weighted& graph, const Relaxation& relaxation, const Residual& residual,
             const Decisions& decisions);
  void heavy(const Weighted& graph, const Decisions& decisions);
  void branch(const Weighted& graph, const Edge& pair);

  void closed_by_bound(const Weighted& graph, const Relaxation& relaxation, const Residual& residual);
  /// No pair gains, so no weights are needed.
  void closed_without_cuts();
  void closed_by_contradiction();

  /// For the only open node: the log could end here, and prove this bound.
  void note_ending(const Weighted& graph, const Relaxation& relaxation, const Residual& residual);

  /// Offers the proof of `cost` if every node is closed, and else that of the best ending.
  void finish(bool all_closed, Cost cost);

 private:
  struct Ending {
    Cost bound = 0;
    std::size_t length = 0;  // Of the log before it.
    WeightedCuts cuts;
    std::vector<Index> names;
  };

  [[nodiscard]] std::vector<Index> names_in(const Weighted& graph) const;
  void write_weights(const WeightedCuts& cuts, const std::vector<Index>& names);
  void write_rows(std::string_view keyword, const std::vector<Edge>& pairs, const std::vector<Index>& names);
  void write(std::string_view text);
  void write(Cost number);

  Labels twins_;
  Proof* proof_;
  std::string text_;
  bool full_ = false;
  Ending ending_;
};

}  // namespace cliquify
