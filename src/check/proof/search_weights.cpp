#include "check/proof/search_weights.hpp"

#include <algorithm>

#include "check/proof/cut_list.hpp"

namespace cliquify {
namespace {

// So that they take no more than a few gigabytes.
constexpr std::size_t kMaxResiduals = 200'000'000;

}  // namespace

SearchWeights::SearchWeights(ProofLines& lines, SearchState& state, Cost target, Subject& subject)
    : scale_(lines.number(1, kMaxCost)),
      unlisted_(state.unlisted_gain(1)),
      position_(state.member_count(), kNone) {
  subject.meter.spend(state.length());
  std::vector<Index> groups;
  for (Index member = 0; member < state.member_count(); ++member) {
    if (state.find(member) != member) continue;
    position_[member] = size32(groups);
    groups.push_back(member);
    sizes_.push_back(state.size(member));
  }
  for (Index member = 0; member < state.member_count(); ++member) {
    if (const Index group = state.find(member); group != kNone) position_[member] = position_[group];
  }
  const CutList cuts(lines, subject, [&] {
    const Index position = position_[lines.index(state.member_count())];
    require(position != kNone, kGroupHasLeft);
    return position;
  });
  place_.assign(groups.size(), kNone);
  met_in_.assign(groups.size(), 0);
  Wide bound = Wide{state.cost_apart()} * scale_ - cuts.right_sides();
  std::size_t count = 0;
  for (Index u = 0; u < groups.size(); ++u) {
    std::vector<Residual>& row = rows_.emplace_back();
    const auto add = [&](Index v, Cost value) {
      place_[v] = size32(row);
      row.push_back({v, value});
    };
    for (const SearchState::Link& link : state.links(groups[u])) {
      const Cost gain = state.gain(groups[u], link);
      require(gain == kBarred || std::abs(gain) <= kMaxCost / scale_, "a scale is too large");
      add(position_[link.to], gain == kBarred ? kBarred : gain * scale_);
    }
    cuts.for_each_share(u, subject.meter, [&](Index v, Cost share) {
      if (place_[v] == kNone) add(v, unlinked(u, v));
      if (Cost& value = row[place_[v]].value; value != kBarred) value -= share;
    });
    for (const auto& [v, value] : row) {
      place_[v] = kNone;
      if (v < u) bound -= std::max<Cost>(value, 0);
    }
    require((count += row.size()) <= kMaxResiduals, "its cuts take too long to check");
  }
  slack_ = Wide{target - 1} * scale_ - bound;
}

// A loss that is too great to hold counts as a lesser one, which proves no more.
Cost SearchWeights::unlinked(Index u, Index v) const {
  const Cost product = sizes_[u] * sizes_[v];
  if (product > 0 && unlisted_ == kBarred) return kBarred;
  return static_cast<Cost>(std::max<Wide>(Wide{product * unlisted_} * scale_, -kMaxCost));
}

void SearchWeights::spread_row(Index u) {
  if (u == spread_) return;
  if (spread_ != kNone) {
    for (const Residual& old : rows_[spread_]) place_[old.to] = kNone;
  }
  spread_ = u;
  gaining_.clear();
  for (Index i = 0; i < rows_[u].size(); ++i) {
    place_[rows_[u][i].to] = i;
    if (rows_[u][i].value > 0) gaining_.push_back(rows_[u][i]);
  }
}

bool SearchWeights::rules_out(Index first, Index second, bool together, Meter& meter) {
  const Index u = position_[first];
  const Index v = position_[second];
  if (u == v) return closes();
  meter.spend((u == spread_ ? 1 : rows_[u].size()));
  spread_row(u);
  const auto of_first = [&](Index w) {
    return place_[w] == kNone ? unlinked(u, w) : rows_[u][place_[w]].value;
  };
  Wide loss = std::max<Cost>(together ? -of_first(v) : of_first(v), 0);
  if (loss > slack_) return true;
  const auto add_third = [&](Cost one, Cost other) {
    const Cost low = std::min(one, other);
    loss += std::max<Cost>(together ? std::min(std::max(one, other), -low) : low, 0);
  };
  // A loss needs a positive residual, and so a place in one of the two rows.
  meter.spend(rows_[v].size() + gaining_.size());
  ++calls_;
  for (const auto& [w, value] : rows_[v]) {
    met_in_[w] = calls_;
    if (w != u) add_third(of_first(w), value);
    if (loss > slack_) return true;
  }
  for (const auto& [w, value] : gaining_) {
    if (w != v && met_in_[w] != calls_) add_third(value, unlinked(v, w));
  }
  return loss > slack_;
}

}  // namespace cliquify
