#include <algorithm>

#include "solve/cut_lp/conflict_packing.hpp"
#include "solve/cut_lp/path_search.hpp"

namespace cliquify {
namespace {

class CyclePacker {
 public:
  CyclePacker(const ListedGains& graph, ConflictPacking& packing, Meter& meter)
      : graph_(graph),
        packing_(packing),
        meter_(meter),
        capacities_(graph, meter),
        ends_(capacities_.left.size()) {
    for (Vertex u = 0; u < graph.size(); ++u) {
      for (Index i = 0; i < graph.listed().degree(u); ++i)
        ends_[capacities_.pair(u, i)] = {u, graph.listed().neighbours(u)[i]};
    }
  }

  // Short cycles take the least capacity for what they prove.
  void run() {
    std::vector<Index> losing = identity(ends_.size());
    random_.shuffle(losing);
    for (std::size_t longest = 3; longest <= lp_tuning::kMaxCycle; longest += longest / 2) {
      keep_open(losing);
      if (losing.empty() || !pack(losing, longest)) return;
    }
  }

 private:
  // The pairs that have some loss left, and whose ends are still connected.
  void keep_open(std::vector<Index>& losing) {
    meter_.spend(lp_tuning::kNewPairWork * ends_.size());
    DisjointSets connected(graph_.size());
    for (Index pair = 0; pair < ends_.size(); ++pair) {
      if (capacities_.left[pair] > 0) connected.unite(ends_[pair].first, ends_[pair].second);
    }
    std::erase_if(losing, [&](Index pair) {
      return capacities_.left[pair] >= 0 ||
             connected.find(ends_[pair].first) != connected.find(ends_[pair].second);
    });
  }

  // False once it has done all the work that it may.
  bool pack(const std::vector<Index>& losing, std::size_t longest) {
    const std::size_t most_work = lp_tuning::most_packing_work(graph_.listed());
    LengthGraph open(graph_.size(), size32(ends_),
                     [&](Index pair) { return capacities_.left[pair] > 0 ? ends_[pair] : Edge(); });
    PathSearch search(open, random_);
    for (const Index pair : losing) {
      while (capacities_.left[pair] < 0) {
        if (meter_.work() > most_work) return false;
        const std::vector<Vertex>& path =
            search.find(ends_[pair], {.length = 1, .vertices = longest, .steps = most_work});
        meter_.spend(search.work());
        if (path.empty()) break;
        take(path, pair, open);
      }
    }
    return true;
  }

  void take(const std::vector<Vertex>& path, Index losing, LengthGraph& open) {
    std::vector<Cost>& left = capacities_.left;
    std::vector<Index> pairs;
    Cost weight = -left[losing];
    for (std::size_t i = 1; i < path.size(); ++i)
      weight = std::min(weight, left[pairs.emplace_back(capacities_.pair_between(path[i - 1], path[i]))]);
    left[losing] += weight;
    for (const Index pair : pairs) {
      if ((left[pair] -= weight) == 0) open.set_length(pair, 1);
    }
    packing_.add_cycle(path, weight);
  }

  const ListedGains& graph_;
  ConflictPacking& packing_;
  Meter& meter_;
  Capacities capacities_;
  std::vector<Edge> ends_;  // By pair.
  Random random_{0};
};

}  // namespace

ConflictPacking pack_cycles(const ListedGains& graph, const Deadline& deadline) {
  ConflictPacking packing;
  try {
    Meter meter(deadline);
    CyclePacker(graph, packing, meter).run();
  } catch (const Stopped&) {
    return packing;
  }
  return packing;
}

}  // namespace cliquify
