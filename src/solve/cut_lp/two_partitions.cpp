// A tabu search for 2-partition inequalities with several vertices on each side. It moves one vertex at a
// time into or out of a side, whichever raises the violation most or lowers it least.
#include "solve/cut_lp/separation.hpp"
#include "solve/cut_lp/tuning.hpp"
#include "solve/cut_lp/value_window.hpp"

namespace cliquify {
namespace {

// How many times a vertex's row counts in the others' balance.
enum Side : std::int32_t { kLeaf = -1, kOutside = 0, kCentre = 1 };

struct FoundCut {
  std::vector<Index> vertices;
  Index centres = 0;
};

class TwoPartitionSearch {
 public:
  TwoPartitionSearch(const ValueWindow& window, std::uint64_t seed)
      : window_(window),
        random_(seed),
        side_(window.row_length(), kOutside),
        balance_(side_.size(), 0),
        free_at_(side_.size(), 0) {}

  // The most violated cut that it meets; empty if none is.
  FoundCut run(Index centre) {
    move(centre, kCentre);
    free_at_[centre] = lp_tuning::kTabuMoves;
    int most = ValueWindow::kLeastViolation;
    std::vector<std::int32_t> best;
    for (int step = 0; step < lp_tuning::kTabuMoves; ++step) {
      const Index v = step == 0 ? random_leaf() : best_move(step);
      if (v == kNone) break;
      move(v, side_[v] != kOutside ? kOutside : balance_[v] > 0 ? kLeaf : kCentre);
      free_at_[v] = step + 2 + static_cast<int>(random_.below(lp_tuning::kTabuTenure));
      if (violation_ <= most) continue;
      most = violation_;
      best = side_;
    }
    return as_cut(best);
  }

 private:
  // What the vertex adds to the violation by being on that side.
  [[nodiscard]] int worth(Index v, int side) const {
    return -side * balance_[v] - (side == kCentre ? ValueWindow::kOne : 0);
  }

  void move(Index v, Side to) {
    const int from = std::exchange(side_[v], to);
    violation_ += worth(v, to) - worth(v, from);
    members_ += to == kOutside ? -1 : 1;
    const int own = balance_[v];
    add_row(balance_.data(), window_[v], balance_.size(), to > from);
    balance_[v] = own;
  }

  Index random_leaf() {
    const Index first = random_.below(window_.size());
    for (Index i = first; i < first + window_.size(); ++i) {
      if (balance_[i % window_.size()] > ValueWindow::kLeastViolation) return i % window_.size();
    }
    return kNone;
  }

  Index best_move(int step) {
    // Vertices that have nothing to do with the cut could come and go for free, and would stall the search.
    const int least_balance =
        members_ < lp_tuning::kMostMembers ? ValueWindow::kLeastViolation : std::numeric_limits<int>::max();
    const std::int32_t offset = tie_offset(random_, window_.size());
    const std::int32_t key = best_side_move({balance_.data(), side_.data(), free_at_.data(), balance_.size()},
                                            {step, least_balance, ValueWindow::kOne, offset});
    return key == kNoKey ? kNone : (key - offset) & kPositionMask;
  }

  static FoundCut as_cut(const std::vector<std::int32_t>& sides) {
    FoundCut cut;
    for (const Side side : {kCentre, kLeaf}) {
      cut.centres = size32(cut.vertices);
      for (Index v = 0; v < sides.size(); ++v) {
        if (sides[v] == side) cut.vertices.push_back(v);
      }
    }
    // With more centres than leaves, it is violated still more the other way round.
    if (2 * cut.centres > cut.vertices.size()) {
      std::ranges::reverse(cut.vertices);
      cut.centres = size32(cut.vertices) - cut.centres;
    }
    return cut;
  }

  const ValueWindow& window_;
  Random random_;
  std::vector<std::int32_t> side_;
  // A vertex's values with the other centres, less those with the other leaves.
  std::vector<std::int32_t> balance_;
  std::vector<std::int32_t> free_at_;  // The first step at which it may move again.
  int members_ = 0;
  int violation_ = 0;
};

}  // namespace

// The searches of a batch see the same values, so they can run side by side.
void separate_two_partitions(const PairGains& graph, LpPairs& pairs, CutPool& pool, Random& random,
                             const Crew& crew, Meter& meter) {
  ValueWindow window(pairs);
  window.cover_all();
  for (std::size_t first = 0; first < lp_tuning::kTabuStarts * graph.size();
       first += lp_tuning::kTabuAtOnce) {
    std::vector<FoundCut> found(lp_tuning::kTabuAtOnce);
    const std::uint64_t seed = random.next();
    crew.for_each(found.size(), [&](std::size_t i) {
      found[i] = TwoPartitionSearch(window, seed + i).run((first + i) % graph.size());
    });
    meter.spend(found.size() * lp_tuning::kTabuMoves *
                (lp_tuning::kNewPairWork + 2 * window.row_length() / kRowLanes));
    for (const FoundCut& cut : found) {
      if (cut.centres > 0) enforce_in_window({cut.vertices, cut.centres}, graph, pairs, pool, window, meter);
    }
  }
}

}  // namespace cliquify
