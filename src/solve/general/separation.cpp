#include "solve/general/separation.hpp"

#include <algorithm>

#include "solve/general/tuning.hpp"
#include "solve/general/value_window.hpp"

namespace cliquify {
namespace {

constexpr int kLeastViolation = ValueWindow::kLeastViolation;

// The pairs with a value, by vertex. A hub's row is long, so a vertex's row starts with the pairs to vertices
// of higher degree: those of a set of vertices are few, and hold every pair inside it.
class Support {
 public:
  struct Link {
    Index to;
    Index pair;
  };

  Support(const LpPairs& pairs, Meter& meter) : begin_(pairs.vertex_count() + 1, 0) {
    std::vector<Index> valued;
    for (Index pair = 0; pair < pairs.size(); ++pair) {
      meter.spend(1);
      if (pairs.values[pair].unclamped <= general_tuning::kViolation) continue;
      valued.push_back(pair);
      ++begin_[pairs.ends[pair].first + 1];
      ++begin_[pairs.ends[pair].second + 1];
    }
    std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
    links_.resize(begin_.back());
    upward_end_ = begin_;
    std::vector<Index> downward(begin_.begin() + 1, begin_.end());
    for (const Index pair : valued) {
      meter.spend(2);
      auto [low, high] = pairs.ends[pair];
      if (all(low).size() > all(high).size()) std::swap(low, high);
      links_[upward_end_[low]++] = {high, pair};
      links_[--downward[high]] = {low, pair};
    }
  }

  [[nodiscard]] std::span<const Link> all(Index v) const {
    return {links_.data() + begin_[v], links_.data() + begin_[v + 1]};
  }
  [[nodiscard]] std::span<const Link> upward(Index v) const {
    return {links_.data() + begin_[v], links_.data() + upward_end_[v]};
  }

 private:
  std::vector<Index> begin_;
  std::vector<Index> upward_end_;
  std::vector<Link> links_;
};

class StarFinder {
 public:
  StarFinder(const PairGains& graph, LpPairs& pairs, CutPool& pool, Random& random, Meter& meter)
      : graph_(graph), pairs_(pairs), pool_(pool), random_(random), meter_(meter), window_(pairs) {}

  void search_whole_graph() {
    window_.cover_all();
    meter_.spend(pairs_.size());
    for (Index centre = 0; centre < graph_.size() && !full(); ++centre) search_around(centre);
  }

  void search_neighbourhoods() {
    const Support support(pairs_, meter_);
    std::vector<Support::Link> links;
    for (Index centre = 0; centre < graph_.size(); ++centre) {
      links.assign(support.all(centre).begin(), support.all(centre).end());
      random_.shuffle(links);
      for (std::size_t first = 0; first + 1 < links.size() && !full(); first += general_tuning::kWindow) {
        cover(centre,
              std::span(links).subspan(first, std::min(general_tuning::kWindow, links.size() - first)),
              support);
        search_around(0);
      }
    }
  }

 private:
  [[nodiscard]] bool full() const {
    return pool_.slot_count() > general_tuning::kMaxCutPairs || pairs_.size() > general_tuning::kMaxLpPairs;
  }

  void cover(Index centre, std::span<const Support::Link> spokes, const Support& support) {
    std::vector<Index> vertices{centre};
    for (const auto& spoke : spokes) vertices.push_back(spoke.to);
    window_.cover(std::move(vertices));
    for (const auto& spoke : spokes) {
      window_.read(spoke.pair);
      meter_.spend(general_tuning::kNewPairWork + support.upward(spoke.to).size());
      for (const auto& [to, pair] : support.upward(spoke.to)) {
        if (window_.covers(to)) window_.read(pair);
      }
    }
  }

  // From here on, vertices go by their positions in the window.
  void search_around(Index centre) {
    const std::int16_t* const row = window_[centre];
    near_.clear();
    for (Index v = 0; v < window_.size(); ++v) {
      if (row[v] > kLeastViolation && v != centre) near_.push_back(v);
    }
    if (near_.size() < 2) return;
    random_.shuffle(near_);
    // A violated cut has a leaf that is neither surely in nor surely out, unless the values are whole.
    std::size_t unsure = 0;
    for (Index& v : near_) {
      if (row[v] < ValueWindow::kOne) std::swap(v, near_[unsure++]);
    }
    const general_tuning::Seeds plan = graph_.size() > general_tuning::kMaxMergedVertices
                                           ? general_tuning::kFewSeeds
                                           : general_tuning::kManySeeds;
    const std::size_t seeds = plan.least + near_.size() / plan.leaves_per_seed;
    for (std::size_t seed = 0; seed < std::min(near_.size(), seeds); ++seed) {
      if (row[near_[seed]] > kLeastViolation && grow_star(centre, near_[seed]) > kLeastViolation)
        enforce_in_window({star_}, graph_, pairs_, pool_, window_, meter_);
    }
  }

  // Adds the leaf that raises the left side most, for as long as one does. Returns the violation.
  int grow_star(Index centre, Index leaf) {
    const std::int32_t offset = tie_offset(random_, window_.size());
    keys_.resize(window_.row_length());
    load_keys(keys_.data(), window_[centre], keys_.size(), offset);
    keys_[centre] = 0;
    star_.assign(1, window_.vertex(centre));
    int violation = -ValueWindow::kOne;
    for (int adds = window_[centre][leaf];
         adds > kLeastViolation && star_.size() < general_tuning::kMaxCutVertices;) {
      star_.push_back(window_.vertex(leaf));
      violation += adds;
      const std::int32_t best = subtract_from_keys(keys_.data(), window_[leaf], keys_.size());
      adds = best >> kPositionBits;
      leaf = (best - offset) & kPositionMask;
    }
    meter_.spend(star_.size() * (general_tuning::kNewPairWork + keys_.size() / kRowLanes));
    return violation;
  }

  const PairGains& graph_;
  LpPairs& pairs_;
  CutPool& pool_;
  Random& random_;
  Meter& meter_;
  ValueWindow window_;
  std::vector<Index> near_;
  std::vector<std::int32_t> keys_;  // What each vertex would add as a leaf.
  std::vector<Index> star_;         // As vertices of the graph.
};

}  // namespace

void enforce_in_window(const Sides& sides, const PairGains& graph, LpPairs& pairs, CutPool& pool,
                       ValueWindow& window, Meter& meter) {
  const CutPool::Cut* cut = pool.enforce(sides, pairs, graph);
  if (cut == nullptr) return;
  meter.spend(general_tuning::kNewPairWork * pool.slots(*cut).size());
  for (const Index pair : pool.slots(*cut)) {
    if (pair != LpPairs::kBarred) window.read(pair);
  }
}

void separate_stars(const PairGains& graph, LpPairs& pairs, CutPool& pool, Random& random, Meter& meter) {
  StarFinder finder(graph, pairs, pool, random, meter);
  graph.size() <= general_tuning::kWholeWindow ? finder.search_whole_graph() : finder.search_neighbourhoods();
}

}  // namespace cliquify
