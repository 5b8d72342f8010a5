// A losing pair conflicts with a path of gaining ones between its ends. A pair's *length* is 1 less its
// value, and the cycle is violated if the path is shorter than the losing pair.
#include "solve/cut_lp/path_search.hpp"
#include "solve/cut_lp/separation.hpp"

namespace cliquify {
namespace {

class CycleFinder {
 public:
  CycleFinder(const PairGains& graph, LpPairs& pairs, float violation, Random& random, Meter& meter)
      : graph_(graph), pairs_(pairs), violation_(violation), random_(random), meter_(meter) {}

  // True if it needed less than half of its steps.
  bool run(CutPool& pool) {
    std::vector<Edge> losing = suspects();
    random_.shuffle(losing);
    LengthGraph lengths = lengths_between(identity(graph_.size()));
    PathSearch search(lengths, random_);
    const std::size_t budget = lp_tuning::kPathPasses * (lengths.link_count() + losing.size());
    const std::size_t steps = lp_tuning::kLongSearch * budget / (losing.size() + 1);
    const std::size_t start = meter_.work();
    const auto may_go_on = [&] { return meter_.work() - start < budget && !is_full(pairs_, pool); };
    for (const Edge& ends : losing) {
      for (int found = 0; found < lp_tuning::kCyclesPerPair && may_go_on(); ++found) {
        const PathSearch::Bounds bounds = bounds_for(ends, steps);
        if (bounds.length <= 0) break;
        const std::vector<Index>& path = search.find(ends, bounds);
        meter_.spend(search.work() + lp_tuning::kNewPairWork * path.size());
        const CutPool::Cut* cut =
            path.empty() ? nullptr : pool.enforce({path, CutProof::kCycle}, pairs_, graph_);
        if (cut == nullptr) break;
        for (const Index pair : pool.slots(*cut)) lengths.set_length(pair, length_of(pair));
      }
    }
    return 2 * (meter_.work() - start) < budget;
  }

 private:
  [[nodiscard]] float length_of(Index pair) const { return 1 - pairs_.values[pair].clamped(); }

  // Of the gaining pairs that a violated cycle could have.
  LengthGraph lengths_between(const Labels& group_of) {
    LengthGraph lengths(graph_.size(), pairs_.size(), [&](Index pair) {
      const bool usable = pairs_.gains[pair] > 0 && pairs_.values[pair].unclamped > violation_;
      return usable ? Edge(group_of[pairs_.ends[pair].first], group_of[pairs_.ends[pair].second]) : Edge();
    });
    for (Index pair = 0; pair < pairs_.size(); ++pair) lengths.set_length(pair, length_of(pair));
    meter_.spend(lp_tuning::kNewPairWork * pairs_.size());
    return lengths;
  }

  PathSearch::Bounds bounds_for(const Edge& ends, std::size_t steps) {
    const float length = length_of(pairs_.id(ends.first, ends.second, graph_)) - violation_;
    return {length, lp_tuning::kMaxCycle, steps, lp_tuning::kShortcut * violation_};
  }

  // Most losing pairs have no such path, and a search would cover a whole cluster to find that out. So they
  // are first tried with the pairs of no length contracted.
  std::vector<Edge> suspects() {
    DisjointSets sets(graph_.size());
    for (Index pair = 0; pair < pairs_.size(); ++pair) {
      if (pairs_.gains[pair] > 0 && length_of(pair) < lp_tuning::kNoLength * violation_)
        sets.unite(pairs_.ends[pair].first, pairs_.ends[pair].second);
    }
    const Labels group_of = sets.labels();
    const LengthGraph lengths = lengths_between(group_of);
    PathSearch search(lengths, random_);
    std::vector<Edge> losing = graph_.losing_pairs();
    const std::size_t steps =
        lp_tuning::kSuspectPasses * (pairs_.size() + losing.size()) / (losing.size() + 1);
    std::erase_if(losing, [&](const Edge& ends) {
      const PathSearch::Bounds bounds = bounds_for(ends, steps);
      const Edge groups{group_of[ends.first], group_of[ends.second]};
      if (bounds.length <= 0 || groups.first == groups.second) return bounds.length <= 0;
      const bool none = search.find(groups, bounds).empty();
      meter_.spend(lp_tuning::kNewPairWork + search.work());
      return none && search.work() < steps;
    });
    return losing;
  }

  const PairGains& graph_;
  LpPairs& pairs_;
  float violation_;
  Random& random_;
  Meter& meter_;
};

}  // namespace

void separate_cycles(const PairGains& graph, LpPairs& pairs, CutPool& pool, float& violation, Random& random,
                     Meter& meter) {
  const bool had_steps_to_spare = CycleFinder(graph, pairs, violation, random, meter).run(pool);
  if (had_steps_to_spare) violation = std::max(violation / 2, lp_tuning::kViolation);
}

}  // namespace cliquify
