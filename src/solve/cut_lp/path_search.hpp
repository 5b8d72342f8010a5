// Finds a path that is shorter than a limit, from both of its ends. It goes breadth first, so the path has
// few pairs; and visits a vertex again if it finds a shorter way there, so hardly any path is missed.
#pragma once

#include <array>

#include "solve/cut_lp/tuning.hpp"

namespace cliquify {

/// Numbered pairs, each with a length, by vertex.
class LengthGraph {
 public:
  struct Link {
    Index to;
    float length;
  };

  /// ends_of(pair) gives its two vertices, or the same one twice to leave it out. All lengths are 0.
  template <class EndsOf>
  LengthGraph(Index vertices, Index pairs, EndsOf ends_of)
      : begin_(vertices + 1, 0), slots_(pairs, {kNone, kNone}) {
    for (Index pair = 0; pair < pairs; ++pair) {
      const auto [u, v] = ends_of(pair);
      if (u == v) continue;
      ++begin_[u];
      ++begin_[v];
    }
    std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
    links_.resize(begin_.back());
    for (Index pair = 0; pair < pairs; ++pair) {
      const auto [u, v] = ends_of(pair);
      if (u == v) continue;
      slots_[pair] = {--begin_[u], --begin_[v]};
      links_[begin_[u]] = {v, 0};
      links_[begin_[v]] = {u, 0};
    }
  }

  [[nodiscard]] Index vertex_count() const { return size32(begin_) - 1; }
  [[nodiscard]] std::size_t link_count() const { return links_.size(); }
  [[nodiscard]] std::span<const Link> links(Index u) const {
    return {links_.data() + begin_[u], links_.data() + begin_[u + 1]};
  }
  /// Passes over a pair that it lacks.
  void set_length(Index pair, float length) {
    if (pair >= slots_.size() || slots_[pair].first == kNone) return;
    links_[slots_[pair].first].length = links_[slots_[pair].second].length = length;
  }

 private:
  std::vector<Index> begin_;
  std::vector<Link> links_;
  std::vector<std::pair<Index, Index>> slots_;
};

class PathSearch {
 public:
  struct Bounds {
    float length;          // A path is shorter than this,
    std::size_t vertices;  // and has about so many at most.
    std::size_t steps;     // The search gives up after about so many.
    float shortcut = 1;    // A way to a vertex that is shorter by less is not worth a second visit.
  };

  PathSearch(const LengthGraph& graph, Random& random)
      : graph_(graph), random_(random), marks_(graph.vertex_count()) {}

  /// Empty if none is found.
  const std::vector<Index>& find(const Edge& ends, const Bounds& bounds);
  /// Of the last search.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  struct Mark {
    Index search = 0;
    Index parent = kNone;
    float distance = 0;
    Index hops = 0;
  };
  struct Front {
    std::vector<Index> queue;
    std::size_t next = 0;
    std::size_t links = 0;  // Of the vertices that wait.
  };

  [[nodiscard]] Index next_hops(int side) const {
    return marks_[fronts_[side].queue[fronts_[side].next]][side].hops;
  }
  Index expand(int side, float limit, float shortcut);

  const LengthGraph& graph_;
  Random& random_;
  std::vector<std::array<Mark, 2>> marks_;
  std::array<Front, 2> fronts_;
  std::vector<Index> path_;
  Index search_ = 0;
  std::size_t work_ = 0;
};

}  // namespace cliquify
