// Writes down what branch and cut deduces, for a certificate. docs/certificates.md has the format.
#pragma once

#include <list>

#include "solve/branch/reductions.hpp"

namespace cliquify {

/// The steps on one path down the search tree, from a branch to the node that is closed.
class StepWriter {
 public:
  /// With no `text`, nothing is written.
  explicit StepWriter(std::string* text) : text_(text) {}

  [[nodiscard]] bool active() const { return text_ != nullptr; }

  /// Each of these comes before the graph is changed.
  void fixed(const MergedGraph& graph, const Relaxation& relaxation, const Dual& dual,
             const Decisions& decisions);
  void heavy(const MergedGraph& graph, const Decisions& decisions);
  void pendants(const MergedGraph& graph, const Pendants& pendants);
  /// Throws Stopped if the log of the piece's own search was too long to keep.
  void piece(const MergedGraph& graph, const std::vector<Index>& vertices, Cost cost, const Proof& proof);
  void drop(const MergedGraph& graph, const std::vector<Index>& vertices);
  void branch(const MergedGraph& graph, const Orbit& orbit);

  void closed_by_bound(const MergedGraph& graph, const Relaxation& relaxation, const Dual& dual);
  /// No pair gains, so no weights are needed.
  void closed_without_cuts();
  void closed_by_contradiction();

 private:
  friend class SearchLog;

  void write_weights(const CutProof& cuts, const std::vector<Index>& names);
  void write_rows(std::string_view keyword, const std::vector<Edge>& pairs, const std::vector<Index>& names);
  void write(Cost number);
  /// Ends the line.
  void write_vertices(const MergedGraph& graph, const std::vector<Index>& vertices);

  std::string* text_;
};

/// The paths are written side by side, and put together depth first.
class SearchLog {
  struct Segment {
    std::string text;
    std::size_t age;  // How many there were before it.
  };

 public:
  using Path = std::list<Segment>::iterator;

  /// `twins` are the groups of the root. With no `proof`, nothing is written.
  SearchLog(Labels twins, Proof* proof) : twins_(std::move(twins)), proof_(proof), segments_(1) {}

  Path root() { return segments_.begin(); }
  /// For the side that the path's last branch has put aside.
  Path fork(Path path);
  /// It may be used beside those of other paths.
  StepWriter writer(Path path) { return StepWriter(active() ? &path->text : nullptr); }
  void note_closed(Path path) { closed_bytes_ += path->text.size(); }

  /// For the only open node: the log could end here, and prove this bound.
  void note_ending(Path path, const MergedGraph& graph, const Relaxation& relaxation, const Dual& dual);
  /// Offers the proof of `cost` if every node is closed, and else that of the best ending.
  void finish(bool all_closed, Cost cost);

 private:
  struct Ending {
    Cost bound = 0;
    Path path;
    std::size_t length = 0;    // Of its text,
    std::size_t segments = 0;  // and of the log, by then.
    CutProof cuts;
    std::vector<Index> names;
  };

  [[nodiscard]] bool active() const;

  Labels twins_;
  Proof* proof_;
  std::list<Segment> segments_;
  std::size_t closed_bytes_ = 0;
  Ending ending_;
};

}  // namespace cliquify
