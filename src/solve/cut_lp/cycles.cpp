// Where most pairs neither gain nor lose, a losing pair conflicts with a path of gaining ones between its
// ends. The cycle's inequality is the sum of a fan of triangles, whose chords are pairs that the LP did not
// have. So it needs no new kind of cut, and only the chords of such cycles are ever stored.
#include <algorithm>
#include <array>

#include "solve/cut_lp/separation.hpp"
#include "solve/cut_lp/support_graph.hpp"
#include "solve/cut_lp/tuning.hpp"

namespace cliquify {
namespace {

// A pair's *length* is 1 less its value. The cycle is violated if the path is shorter than the losing pair.
class PathSearch {
 public:
  PathSearch(const LpPairs& pairs, const SupportGraph& support, Random& random)
      : pairs_(pairs), support_(support), random_(random), marks_(pairs.vertex_count()) {}

  // From both ends, fewest pairs first. Empty if none is found within so many steps.
  std::vector<Index> find(const Edge& ends, float limit, std::size_t steps) {
    ++search_;
    work_ = 0;
    for (const int side : {0, 1}) {
      const Index end = side == 0 ? ends.first : ends.second;
      marks_[end] = {search_, kNone, 0, side};
      queues_[side].assign(1, end);
    }
    for (std::array<std::size_t, 2> next{0, 0}; work_ < steps;) {
      if (next[0] == queues_[0].size() || next[1] == queues_[1].size()) break;
      const int side = queues_[0].size() - next[0] <= queues_[1].size() - next[1] ? 0 : 1;
      const Index u = queues_[side][next[side]++];
      if (const Index met = expand(u, limit); met != kNone)
        return side == 0 ? path_through(u, met) : path_through(met, u);
    }
    return {};
  }

  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  struct Mark {
    Index search = 0;
    Index parent = kNone;
    float distance = 0;
    int side = 0;
  };

  // Returns a vertex of the other side through which the path is short enough, or kNone.
  Index expand(Index u, float limit) {
    const auto links = support_.all(u);
    const Mark from = marks_[u];
    const std::size_t first = random_.below(links.size());
    for (std::size_t i = 0; i < links.size(); ++i, ++work_) {
      const auto [v, pair] = links[first + i < links.size() ? first + i : first + i - links.size()];
      const float distance = from.distance + 1 - pairs_.values[pair].clamped();
      if (distance >= limit) continue;
      Mark& mark = marks_[v];
      if (mark.search != search_) {
        mark = {search_, u, distance, from.side};
        queues_[from.side].push_back(v);
      } else if (mark.side != from.side && distance + mark.distance < limit) {
        return v;
      }
    }
    return kNone;
  }

  [[nodiscard]] std::vector<Index> path_through(Index near, Index far) const {
    std::vector<Index> path;
    for (; near != kNone; near = marks_[near].parent) path.push_back(near);
    std::ranges::reverse(path);
    for (; far != kNone; far = marks_[far].parent) path.push_back(far);
    return path;
  }

  const LpPairs& pairs_;
  const SupportGraph& support_;
  Random& random_;
  std::vector<Mark> marks_;
  std::array<std::vector<Index>, 2> queues_;
  Index search_ = 0;
  std::size_t work_ = 0;
};

// A new chord starts as long as the path that it spans, so that only the last triangle is violated.
void enforce_fan(const std::vector<Index>& path, const PairGains& graph, LpPairs& pairs, CutPool& pool) {
  const auto value = [&](Index u, Index v) {
    const Index pair = pairs.id(u, v, graph);
    return pairs.values[pair].clamped();
  };
  for (std::size_t i = 2; i + 1 < path.size(); ++i) {
    const float implied = value(path[0], path[i - 1]) + value(path[i - 1], path[i]) - 1;
    const Index known = pairs.size();
    if (const Index chord = pairs.id(path[0], path[i], graph); chord >= known)
      pairs.set_proximal(chord, std::max(implied, 0.0F));
  }
  for (std::size_t i = path.size() - 1; i >= 2; --i)
    pool.enforce({std::array{path[i - 1], path[0], path[i]}}, pairs, graph);
}

}  // namespace

void separate_cycles(const PairGains& graph, LpPairs& pairs, CutPool& pool, Random& random, Meter& meter) {
  const SupportGraph support(pairs, SupportGraph::Pairs::kGaining, meter);
  std::vector<Edge> losing = graph.losing_pairs();
  random.shuffle(losing);
  const std::size_t steps =
      lp_tuning::kPathSteps * (support.link_count() + losing.size()) / (losing.size() + 1);
  PathSearch search(pairs, support, random);
  for (const Edge& ends : losing) {
    const Index pair = pairs.id(ends.first, ends.second, graph);
    for (int found = 0; found < lp_tuning::kCyclesPerPair && !is_full(pairs, pool); ++found) {
      const float limit = 1 - pairs.values[pair].clamped() - lp_tuning::kViolation;
      const std::vector<Index> path = limit > 0 ? search.find(ends, limit, steps) : std::vector<Index>();
      meter.spend(1 + (limit > 0 ? search.work() : 0) + lp_tuning::kNewPairWork * 3 * path.size());
      if (path.empty()) break;
      enforce_fan(path, graph, pairs, pool);
    }
  }
}

}  // namespace cliquify
