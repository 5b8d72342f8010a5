// A part that is proved by a search, which the checker replays on a graph of its own.
//
// The claim is that no clustering costs less than a target. A *state* is a set of clusterings: some vertices
// are merged into groups, and some pairs of groups are forbidden. Every step keeps this true: if any
// clustering is below the target, then one is in the present state or in one that a branch has put aside.
// When all are closed, the claim is proved. docs/certificates.md has the argument for each step.
#include <algorithm>
#include <array>
#include <unordered_set>

#include "check/proof/part_checks.hpp"
#include "check/proof/search_start.hpp"
#include "check/proof/search_weights.hpp"

namespace cliquify {
namespace {

// The solver's pieces halve at each level. This is also the depth of the recursion.
constexpr int kMaxNesting = 64;
// Of all the states that wait, so that they take no more than a few gigabytes.
constexpr std::size_t kMaxWaitingLinks = 150'000'000;

class Replay {
 public:
  Replay(ProofLines& lines, SearchState start, Cost target, Subject& subject, const Replay* outer = nullptr)
      : lines_(lines),
        subject_(subject),
        meter_(subject.meter),
        target_(target),
        depth_(outer == nullptr ? 0 : outer->depth_ + 1),
        state_(std::move(start)) {
    require(depth_ <= kMaxNesting, "its pieces nest too deeply");
    if (outer != nullptr) keep_waiting(outer->waiting_links_ + outer->state_.length());
  }

  // Ends on the last `closed`.
  // NOLINTNEXTLINE(misc-no-recursion): no deeper than kMaxNesting.
  void run() {
    while (true) {
      if (lines_.at("weights")) {
        require(!weights_ || weights_used_, "weights are given and not used");
        weights_.emplace(lines_, state_, target_, subject_);
        weights_used_ = false;
        continue;
      }
      if (!lines_.at("closed")) {
        step();
      } else if (!close()) {
        return;
      }
      lines_.advance();
    }
  }

 private:
  // NOLINTNEXTLINE(misc-no-recursion): no deeper than kMaxNesting.
  void step() {
    if (lines_.at("apart")) return fix(false);
    if (lines_.at("together")) return fix(true);
    if (lines_.at("heavy-apart")) return heavy_apart();
    if (lines_.at("heavy-together")) return heavy_together();
    if (subject_.has_version_4 && lines_.at("pendants")) return pendants();
    if (subject_.has_version_4 && lines_.at("piece")) return piece();
    if (subject_.has_version_4 && lines_.at("drop")) return drop();
    if (subject_.has_version_4 && lines_.at("orbit")) return orbit();
    require(lines_.at("branch"), "a branch is missing");
    const std::array pair{read_group(), read_group()};
    branch(std::span(pair).first(1), std::span(pair).last(1));
  }

  Index read_member() { return lines_.index(state_.member_count()); }
  [[nodiscard]] Index group_of(Index member) const {
    const Index group = state_.find(member);
    require(group != kNone, kGroupHasLeft);
    return group;
  }
  Index read_group() { return group_of(read_member()); }
  std::vector<Index> read_distinct_groups() {
    std::vector<Index> groups;
    std::unordered_set<Index> seen;
    do {
      const Index group = groups.emplace_back(read_group());
      require(seen.insert(group).second, "a group is listed twice");
      meter_.spend(state_.length(group));
    } while (lines_.more());
    return groups;
  }

  Cost gain(Index u, Index v) {
    meter_.spend(std::min(state_.length(u), state_.length(v)));
    return state_.gain(u, v);
  }
  SearchState::Ties ties(Index u) {
    meter_.spend(state_.length(u));
    return state_.ties(u);
  }

  void fix(bool together) {
    const Index first = read_member();
    while (lines_.more()) {
      const Index second = read_member();
      const Index u = group_of(first);
      const Index v = group_of(second);
      if (state_.empty() || (together && u == v)) continue;
      if (!weights_ || first == second || !weights_->rules_out(first, second, !together, meter_)) {
        require(!together && gain(u, v) == kBarred, "a pair is fixed that the weights do not decide");
        continue;
      }
      weights_used_ = true;
      if (together) {
        meter_.spend(std::min(state_.length(u), state_.length(v)));
        state_.merge(u, v);
      } else {
        state_.forbid(u, v);
      }
    }
  }

  // The first group does as well alone as in any cluster with one of the others.
  void heavy_apart() {
    const Index u = read_group();
    const Wide pull = ties(u).pull;
    std::vector<Index> others;
    while (lines_.more()) {
      const Index v = others.emplace_back(read_group());
      require(u != v && -gain(u, v) >= pull, "a non-edge is not heavy");
    }
    for (const Index v : others) state_.forbid(u, v);
  }

  // The first group can follow the second into any cluster, or the two can leave theirs together. If the
  // first has a forbidden pair, its push is above all gains together.
  void heavy_together() {
    const Index u = read_group();
    const Index v = read_group();
    const Cost own = gain(u, v);
    const SearchState::Ties first = ties(u);
    require(u != v && own > 0 && own >= first.pull - own + std::min(first.push, ties(v).pull - own),
            "an edge is not heavy");
    state_.merge(u, v);
  }

  bool is_pendant(Index u, Index hub) {
    const auto is_usual = [&](const SearchState::Link& link) {
      return link.to == hub ||
             state_.gain(u, link) == state_.unlisted_gain(state_.size(u) * state_.size(link.to));
    };
    return state_.unlisted_gain(1) < 0 && gain(u, hub) > 0 && std::ranges::all_of(state_.links(u), is_usual);
  }

  // They differ only in their gains with the hub, so one in its cluster can give way to an earlier one. And
  // the last one there can leave if it loses its gain with those before it.
  void pendants() {
    const Index hub = read_group();
    const std::vector<Index> pendants = read_distinct_groups();
    const Cost size = state_.size(pendants[0]);
    std::vector<Cost> gains;
    for (const Index u : pendants) {
      require(is_pendant(u, hub) && state_.size(u) == size, "a group is no pendant of that hub and size");
      gains.push_back(gain(u, hub));
    }
    require(std::ranges::is_sorted(gains, std::greater()), "pendants are out of order");
    for (Index i = 1; i < pendants.size(); ++i) {
      if (gains[i] + Wide{state_.unlisted_gain(size * size)} * i <= 0) state_.forbid(pendants[i], hub);
    }
  }

  // A search of its own shows the most that the piece's pairs gain. Its other pairs that leave gain nothing.
  // NOLINTNEXTLINE(misc-no-recursion): no deeper than kMaxNesting.
  void piece() {
    const Cost target = lines_.number(0, kMaxCost);
    const std::vector<Index> groups = read_distinct_groups();
    SearchState start = state_.piece(groups);
    const Cost most_gain = start.cost_apart() - target;
    lines_.advance();
    Replay(lines_, std::move(start), target, subject_, this).run();
    state_.remove(std::span(groups).subspan(1), groups[0], most_gain);
    weights_.reset();
  }

  void drop() {
    for (const Index u : read_distinct_groups()) state_.remove(std::span(&u, 1), kNone, 0);
    weights_.reset();
  }

  void keep_waiting(std::size_t links) {
    require((waiting_links_ += links) <= kMaxWaitingLinks, "its branches take too much memory to check");
  }

  bool can_change_places(Index u, Index v) {
    const auto agree = [&](const SearchState::Link& link) {
      return link.to == u || link.to == v || gain(u, link.to) == gain(v, link.to);
    };
    // Copies, since gain() tidies rows.
    return (state_.size(u) == state_.size(v) || state_.unlisted_gain(1) == 0) &&
           std::ranges::all_of(std::vector(state_.links(u)), agree) &&
           std::ranges::all_of(std::vector(state_.links(v)), agree);
  }

  // If a clustering joins any pair across the two sides, one of the same cost joins the first of each.
  void orbit() {
    const auto count = static_cast<std::size_t>(lines_.number(1, state_.member_count()));
    const std::vector<Index> groups = read_distinct_groups();
    require(count < groups.size(), "an orbit has only one side");
    for (std::size_t i = 0; i < groups.size(); ++i)
      require(can_change_places(groups[i], groups[i < count ? 0 : count]), "the groups of an orbit differ");
    branch(std::span(groups).first(count), std::span(groups).subspan(count));
  }

  void branch(std::span<const Index> first, std::span<const Index> second) {
    require(!state_.empty() && first[0] != second[0] && gain(first[0], second[0]) != kBarred,
            "a branch is on a pair that is decided");
    const std::size_t new_links = 2 * first.size() * second.size();
    keep_waiting(state_.length() + new_links);
    meter_.spend(state_.length() + new_links);
    SearchState& apart = put_aside_.emplace_back(state_);
    for (const Index u : first) {
      for (const Index v : second) apart.forbid(u, v);
    }
    state_.merge(first[0], second[0]);
  }

  // False if no state is left.
  bool close() {
    require(state_.empty() || (weights_ && weights_->closes()), "a branch is closed below the target");
    weights_.reset();  // They held for this state only.
    if (put_aside_.empty()) return false;
    state_ = std::move(put_aside_.back());
    put_aside_.pop_back();
    waiting_links_ -= state_.length();
    return true;
  }

  ProofLines& lines_;
  Subject& subject_;
  Meter& meter_;
  const Cost target_;
  const int depth_;
  SearchState state_;
  std::optional<SearchWeights> weights_;
  bool weights_used_ =
      false;  // Reading weights takes a pass over the state, which a short line must not buy for nothing.
  std::vector<SearchState> put_aside_;
  std::size_t waiting_links_ = 0;
};

}  // namespace

PartBound check_search(ProofLines& lines, Subject& subject) {
  const Cost target = lines.number(0, kMaxCost);
  SearchStart start = read_search_start(lines, subject);
  Replay(lines, std::move(start.state), target, subject).run();
  lines.advance();
  return {target - start.counted_before};
}

}  // namespace cliquify
