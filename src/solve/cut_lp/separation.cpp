#include "solve/cut_lp/separation.hpp"

#include <algorithm>

#include "solve/base/thresholds.hpp"
#include "solve/cut_lp/support_graph.hpp"
#include "solve/cut_lp/tuning.hpp"
#include "solve/cut_lp/value_window.hpp"

namespace cliquify {
namespace {

constexpr int kLeastViolation = ValueWindow::kLeastViolation;

class StarFinder {
 public:
  StarFinder(const PairGains& graph, LpPairs& pairs, CutPool& pool, Random& random, Meter& meter)
      : graph_(graph), pairs_(pairs), pool_(pool), random_(random), meter_(meter), window_(pairs) {}

  void search_whole_graph() {
    window_.cover_all();
    meter_.spend(pairs_.size());
    for (Index centre = 0; centre < graph_.size() && !is_full(pairs_, pool_); ++centre) search_around(centre);
  }

  void search_neighbourhoods() {
    const SupportGraph support(pairs_, meter_);
    std::vector<SupportGraph::Link> links;
    for (Index centre = 0; centre < graph_.size(); ++centre) {
      links.assign(support.all(centre).begin(), support.all(centre).end());
      random_.shuffle(links);
      for (std::size_t first = 0; first + 1 < links.size() && !is_full(pairs_, pool_);
           first += lp_tuning::kWindow) {
        cover(centre, std::span(links).subspan(first, std::min(lp_tuning::kWindow, links.size() - first)),
              support);
        search_around(0);
      }
    }
  }

 private:
  [[nodiscard]] std::size_t seeds_among(std::size_t leaves) const {
    const lp_tuning::Seeds plan =
        graph_.size() > size_thresholds.most_for_matrix ? lp_tuning::kFewSeeds : lp_tuning::kManySeeds;
    return std::min(leaves, plan.least + leaves / plan.leaves_per_seed);
  }

  // Among hubs it is quicker to read all pairs between the leaves. In a dense neighbourhood, the stars need
  // few of the rows.
  void cover(Index centre, std::span<const SupportGraph::Link> spokes, const SupportGraph& support) {
    std::vector<Index> vertices{centre};
    std::size_t all_pairs = 0;
    std::size_t all_rows = 0;
    for (const auto& spoke : spokes) {
      vertices.push_back(spoke.to);
      all_pairs += support.upward(spoke.to).size();
      all_rows += support.all(spoke.to).size();
    }
    window_.cover(std::move(vertices));
    const bool by_row =
        lp_tuning::kRowsPerSeed * seeds_among(spokes.size()) * all_rows < all_pairs * spokes.size();
    unread_rows_ = by_row ? &support : nullptr;
    has_row_.assign(window_.size(), false);
    for (const auto& spoke : spokes) {
      window_.read(spoke.pair);
      meter_.spend(lp_tuning::kNewPairWork);
      if (!by_row) read_covered(support.upward(spoke.to));
    }
  }

  void read_covered(std::span<const SupportGraph::Link> links) {
    meter_.spend(links.size());
    for (const auto& [to, pair] : links) {
      if (window_.covers(to)) window_.read(pair);
    }
  }

  const std::int16_t* row_of(Index position) {
    if (unread_rows_ != nullptr && !has_row_[position]) {
      has_row_[position] = true;
      read_covered(unread_rows_->all(window_.vertex(position)));
    }
    return window_[position];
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
    for (std::size_t seed = 0; seed < seeds_among(near_.size()); ++seed) {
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
         adds > kLeastViolation && star_.size() < lp_tuning::kMaxCutVertices;) {
      star_.push_back(window_.vertex(leaf));
      violation += adds;
      const std::int32_t best = subtract_from_keys(keys_.data(), row_of(leaf), keys_.size());
      adds = best >> kPositionBits;
      leaf = (best - offset) & kPositionMask;
    }
    meter_.spend(star_.size() * (lp_tuning::kNewPairWork + keys_.size() / kRowLanes));
    return violation;
  }

  const PairGains& graph_;
  LpPairs& pairs_;
  CutPool& pool_;
  Random& random_;
  Meter& meter_;
  ValueWindow window_;
  const SupportGraph* unread_rows_ = nullptr;  // Null if the window has all its values,
  std::vector<bool> has_row_;                  // and else the rows that it has.
  std::vector<Index> near_;
  std::vector<std::int32_t> keys_;  // What each vertex would add as a leaf.
  std::vector<Index> star_;         // As vertices of the graph.
};

}  // namespace

void enforce_in_window(const Sides& sides, const PairGains& graph, LpPairs& pairs, CutPool& pool,
                       ValueWindow& window, Meter& meter) {
  const CutPool::Cut* cut = pool.enforce(sides, pairs, graph);
  if (cut == nullptr) return;
  meter.spend(lp_tuning::kNewPairWork * pool.slots(*cut).size());
  for (const Index pair : pool.slots(*cut)) {
    if (pair != LpPairs::kBarred) window.read(pair);
  }
}

void separate_stars(const PairGains& graph, LpPairs& pairs, CutPool& pool, Random& random, Meter& meter) {
  StarFinder finder(graph, pairs, pool, random, meter);
  if (graph.size() <= size_thresholds.most_for_whole_window) {
    finder.search_whole_graph();
  } else {
    finder.search_neighbourhoods();
  }
}

}  // namespace cliquify
