// A part that is proved by a search, which the checker replays on a matrix of its own.
//
// The claim is that no clustering costs less than a target. A *state* is a set of clusterings: some vertices
// are merged into groups, and some pairs of groups are forbidden. Every step keeps this true: if any
// clustering is below the target, then one is in the present state or in one that a branch has put aside.
// When all are closed, the claim is proved. docs/certificates.md has the argument for each step.
#include <algorithm>

#include "check/proof/part_checks.hpp"
#include "check/proof/search_start.hpp"

namespace cliquify {
namespace {

// A state, with the changes that led to it, so that they can be undone. A group goes by any of its members.
class SearchState {
 public:
  explicit SearchState(SearchStart start)
      : size_(start.groups),
        gain_(std::move(start.gain)),
        merged_into_(identity(size_)),
        live_(merged_into_),
        cost_apart_(start.cost_apart) {}

  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] const std::vector<Index>& live() const { return live_; }
  [[nodiscard]] Cost gain(Index u, Index v) const { return gain_[std::size_t{u} * size_ + v]; }
  /// The cost if no more groups share a cluster.
  [[nodiscard]] Cost cost_apart() const { return cost_apart_; }
  /// Whether the state holds no clustering at all.
  [[nodiscard]] bool empty() const { return empty_; }
  [[nodiscard]] Index find(Index member) const {
    while (merged_into_[member] != member) member = merged_into_[member];
    return member;
  }

  void forbid(Index u, Index v) {
    if (u == v) {
      empty_ = true;
    } else {
      change(u, v, kBarred);
    }
  }

  void merge(Index u, Index v) {
    if (u == v) return;
    if (gain(u, v) == kBarred) {
      empty_ = true;
      return;
    }
    cost_apart_ -= gain(u, v);
    merged_into_[v] = u;
    std::erase(live_, v);
    merged_.push_back(v);
    for (const Index w : live_) {
      if (w != u)
        change(u, w, gain(u, w) == kBarred || gain(v, w) == kBarred ? kBarred : gain(u, w) + gain(v, w));
    }
  }

  struct Mark {
    std::size_t changes;
    std::size_t merges;
    Cost cost_apart;
  };
  [[nodiscard]] Mark mark() const { return {changes_.size(), merged_.size(), cost_apart_}; }

  /// The state must not have been empty at the mark.
  void go_back(const Mark& mark) {
    for (; changes_.size() > mark.changes; changes_.pop_back()) {
      const auto [u, v, old] = changes_.back();
      cell(u, v) = cell(v, u) = old;
    }
    for (; merged_.size() > mark.merges; merged_.pop_back())
      live_.push_back(merged_into_[merged_.back()] = merged_.back());
    cost_apart_ = mark.cost_apart;
    empty_ = false;
  }

 private:
  struct Change {
    Index u;
    Index v;
    Cost old;
  };

  Cost& cell(Index u, Index v) { return gain_[std::size_t{u} * size_ + v]; }

  void change(Index u, Index v, Cost value) {
    if (gain(u, v) == value) return;
    changes_.push_back({u, v, gain(u, v)});
    cell(u, v) = cell(v, u) = value;
  }

  Index size_ = 0;
  std::vector<Cost> gain_;  // Of two groups in one cluster; kBarred if they are forbidden.
  std::vector<Index> merged_into_;
  std::vector<Index> live_;
  Cost cost_apart_ = 0;
  bool empty_ = false;
  std::vector<Change> changes_;
  std::vector<Index> merged_;
};

// Weights on cuts, and what they leave of each pair's gain. Times the scale, each clustering of the state
// costs at least a bound, plus |residual| for each pair that it decides against the residual's sign.
class Weights {
 public:
  void read(ProofLines& lines, const SearchState& state, Cost target, Meter& meter) {
    const Cost scale = lines.number(1, kMaxCost);
    start_from_gains(state, scale, meter);
    Wide bound = Wide{state.cost_apart()} * scale;
    Cost unspent = kMaxCost;
    for (lines.advance(); lines.at("cut"); lines.advance()) {
      const Cost weight = lines.number(0, kMaxCost);
      require((unspent -= weight) >= 0, "the weights are too large");
      bound -= Wide{weight} * subtract_cut(lines, weight);
      meter.spend(cut_.size() * cut_.size());
    }
    for (Index u = 0; u < size_; ++u) {
      for (Index v = 0; v < u; ++v) {
        const bool barred = state.gain(state.live()[u], state.live()[v]) == kBarred;
        cell(v, u) = cell(u, v) = barred ? kBarred : cell(u, v);
        bound -= std::max<Cost>(cell(u, v), 0);
      }
    }
    slack_ = Wide{target - 1} * scale - bound;
  }

  [[nodiscard]] bool closes() const { return slack_ < 0; }

  // Whether every clustering that has the two members together (or apart) loses more than the slack: on their
  // own pair, and on one of the two pairs to each third group.
  [[nodiscard]] bool rules_out(Index first, Index second, bool together) const {
    const Cost* const u = &residual_[std::size_t{position_[first]} * size_];
    const Cost* const v = &residual_[std::size_t{position_[second]} * size_];
    Wide loss = std::max<Cost>(together ? -u[position_[second]] : u[position_[second]], 0);
    for (Index w = 0; w < size_ && loss <= slack_; ++w) {
      const Cost low = std::min(u[w], v[w]);
      loss += std::max<Cost>(together ? std::min(std::max(u[w], v[w]), -low) : low, 0);
    }
    return loss > slack_;
  }

 private:
  Cost& cell(Index u, Index v) { return residual_[std::size_t{u} * size_ + v]; }

  // Fills the lower triangle.
  void start_from_gains(const SearchState& state, Cost scale, Meter& meter) {
    size_ = size32(state.live());
    meter.spend(std::size_t{size_} * size_);
    position_.resize(state.size());
    for (Index u = 0; u < size_; ++u) position_[state.live()[u]] = u;
    for (Index member = 0; member < state.size(); ++member) position_[member] = position_[state.find(member)];
    residual_.resize(std::size_t{size_} * size_);
    const Cost largest = kMaxCost / scale;
    for (Index u = 0; u < size_; ++u) {
      for (Index v = 0; v <= u; ++v) {
        const Cost gain = state.gain(state.live()[u], state.live()[v]);
        require(gain == kBarred || std::abs(gain) <= largest, "a scale is too large");
        cell(u, v) = gain == kBarred ? 0 : gain * scale;
      }
    }
  }

  // In any clustering, the pairs across a cut's two sides that share a cluster outnumber those within a side
  // by at most the size of the smaller side, which is returned.
  Cost subtract_cut(ProofLines& lines, Cost weight) {
    const Index first_side = lines.index(kMaxCutSize);
    for (cut_.clear(); lines.more();) {
      require(cut_.size() < kMaxCutSize, "a cut is too large to check");
      const Index u = position_[lines.index(size32(position_))];
      for (Index i = 0; i < cut_.size(); ++i) {
        require(cut_[i] != u, "a cut has a group twice");
        const bool across = i < first_side && cut_.size() >= first_side;
        cell(std::max(u, cut_[i]), std::min(u, cut_[i])) += across ? -weight : weight;
      }
      cut_.push_back(u);
    }
    require(first_side <= cut_.size(), "a cut's first side is larger than the cut");
    return std::min(first_side, size32(cut_) - first_side);
  }

  Index size_ = 0;
  std::vector<Index> position_;  // Of each member's group, when the weights were read.
  std::vector<Cost> residual_;
  Wide slack_ = 0;  // How much a clustering may lose and still be below the target.
  std::vector<Index> cut_;
};

class Replay {
 public:
  Replay(ProofLines& lines, SearchStart start, Cost target, Meter& meter)
      : lines_(lines), meter_(meter), target_(target), state_(std::move(start)) {}

  void run() {
    for (bool open = true; open;) {
      if (lines_.at("weights")) {
        require(!has_weights_ || weights_used_, "weights are given and not used");
        weights_.read(lines_, state_, target_, meter_);
        has_weights_ = true;
        weights_used_ = false;
        continue;
      }
      if (lines_.at("closed")) {
        open = close();
      } else {
        step();
      }
      lines_.advance();
    }
  }

 private:
  struct PutAside {
    SearchState::Mark mark;
    Index u;
    Index v;
  };

  void step() {
    if (lines_.at("apart")) return fix(false);
    if (lines_.at("together")) return fix(true);
    if (lines_.at("heavy-apart")) return heavy_apart();
    if (lines_.at("heavy-together")) return heavy_together();
    require(lines_.at("branch"), "a branch is missing");
    branch();
  }

  Index read_member() { return lines_.index(state_.size()); }
  Index read_group() { return state_.find(read_member()); }

  void fix(bool together) {
    const Index first = read_member();
    while (lines_.more()) {
      const Index second = read_member();
      const Index u = state_.find(first);
      const Index v = state_.find(second);
      if (state_.empty() || (together ? u == v : state_.gain(u, v) == kBarred)) continue;
      meter_.spend(state_.live().size());
      require(has_weights_ && first != second && weights_.rules_out(first, second, !together),
              "a pair is fixed that the weights do not decide");
      weights_used_ = true;
      if (together) {
        state_.merge(u, v);
      } else {
        state_.forbid(u, v);
      }
    }
  }

  // The sums of a group's gains and of its losses.
  struct Ties {
    Wide pull = 0;
    Wide push = 0;
  };
  Ties ties(Index u) {
    meter_.spend(state_.live().size());
    Ties sums;
    for (const Index w : state_.live()) {
      sums.pull += std::max<Cost>(state_.gain(u, w), 0);
      sums.push += std::max<Cost>(-state_.gain(u, w), 0);
    }
    return sums;
  }

  // The first group does as well alone as in any cluster with one of the others.
  void heavy_apart() {
    const Index u = read_group();
    const Wide pull = ties(u).pull;
    while (lines_.more()) {
      const Index v = read_group();
      require(u != v && -state_.gain(u, v) >= pull, "a non-edge is not heavy");
      state_.forbid(u, v);
    }
  }

  // The first group can follow the second into any cluster, or the two can leave theirs together. If the
  // first has a forbidden pair, its push is above all gains together.
  void heavy_together() {
    const Index u = read_group();
    const Index v = read_group();
    const Cost gain = state_.gain(u, v);
    const Ties own = ties(u);
    require(u != v && gain > 0 && gain >= own.pull - gain + std::min(own.push, ties(v).pull - gain),
            "an edge is not heavy");
    state_.merge(u, v);
  }

  void branch() {
    const Index u = read_group();
    const Index v = read_group();
    require(!state_.empty() && u != v && state_.gain(u, v) != kBarred,
            "a branch is on a pair that is decided");
    put_aside_.push_back({state_.mark(), u, v});
    state_.merge(u, v);
  }

  // False if no state is left.
  bool close() {
    require(state_.empty() || (has_weights_ && weights_.closes()), "a branch is closed below the target");
    has_weights_ = false;  // They held for this state only.
    if (put_aside_.empty()) return false;
    const PutAside next = put_aside_.back();
    put_aside_.pop_back();
    state_.go_back(next.mark);
    state_.forbid(next.u, next.v);
    return true;
  }

  ProofLines& lines_;
  Meter& meter_;
  const Cost target_;
  SearchState state_;
  Weights weights_;
  bool has_weights_ = false;
  bool weights_used_ =
      false;  // Reading weights takes quadratic time, which a short line must not buy for nothing.
  std::vector<PutAside> put_aside_;
};

}  // namespace

PartBound check_search(ProofLines& lines, Subject& subject) {
  const Cost target = lines.number(0, kMaxCost);
  SearchStart start = read_search_start(lines, subject);
  const Cost counted_before = start.counted_before;
  Replay(lines, std::move(start), target, subject.meter).run();
  return {target - counted_before};
}

}  // namespace cliquify
