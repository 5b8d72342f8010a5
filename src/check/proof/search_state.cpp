#include "check/proof/search_state.hpp"

#include <algorithm>

namespace cliquify {
namespace {

Cost add_gains(Cost one, Cost other) { return one == kBarred || other == kBarred ? kBarred : one + other; }

}  // namespace

SearchState::SearchState(std::vector<Cost> sizes, Cost unlisted)
    : rows_(sizes.size()),
      tidied_at_(sizes.size(), 0),
      sizes_(std::move(sizes)),
      merged_into_(identity(sizes_.size())),
      members_(sizes_.size(), 1),
      scratch_(sizes_.size(), kNone),
      unlisted_(unlisted),
      total_size_(std::accumulate(sizes_.begin(), sizes_.end(), Cost{0})) {}

void SearchState::add_link(Index u, const Link& link) {
  rows_[u].push_back(link);
  tidied_at_[u] = 0;
  ++length_;
}

void SearchState::set_cost_apart() {
  Wide from_both_ends = 0;
  for (Index u = 0; u < member_count(); ++u) from_both_ends += ties(u).pull;
  cost_apart_ = static_cast<Cost>(from_both_ends / 2);
}

Index SearchState::find(Index member) const {
  while (member != kNone && merged_into_[member] != member) member = merged_into_[member];
  return member;
}

const std::vector<SearchState::Link>& SearchState::links(Index u) {
  std::vector<Link>& row = rows_[u];
  if (std::exchange(tidied_at_[u], changes_) == changes_) return row;
  Index kept = 0;
  for (Index i = 0; i < row.size(); ++i) {
    const Link link{find(row[i].to), row[i].listed, row[i].products};
    if (link.to == kNone || link.to == u) continue;
    if (scratch_[link.to] == kNone) {
      row[scratch_[link.to] = kept++] = link;
    } else {
      Link& sum = row[scratch_[link.to]];
      sum = {link.to, add_gains(sum.listed, link.listed), sum.products + link.products};
    }
  }
  length_ -= row.size() - kept;
  row.resize(kept);
  for (const Link& link : row) scratch_[link.to] = kNone;
  return row;
}

Cost SearchState::unlisted_gain(Cost products) const {
  return products > 0 && unlisted_ == kBarred ? kBarred : products * unlisted_;
}

Cost SearchState::gain(Index u, const Link& link) const {
  return add_gains(link.listed, unlisted_gain(sizes_[u] * sizes_[link.to] - link.products));
}

Cost SearchState::gain(Index u, Index v) {
  if (u == v) return 0;
  if (rows_[u].size() > rows_[v].size()) std::swap(u, v);
  const std::vector<Link>& row = links(u);
  const auto link = std::ranges::find(row, v, &Link::to);
  return gain(u, link != row.end() ? *link : Link{v, 0, 0});
}

SearchState::Ties SearchState::ties(Index u) {
  Ties sums;
  Cost unlinked = total_size_ - sizes_[u];
  for (const Link& link : links(u)) {
    const Cost own = gain(u, link);
    (own > 0 ? sums.pull : sums.push) += std::abs(own);
    unlinked -= sizes_[link.to];
  }
  sums.push -= unlisted_gain(sizes_[u] * unlinked);
  return sums;
}

void SearchState::forbid(Index u, Index v) {
  if (u == v) {
    empty_ = true;
    return;
  }
  add_link(u, {v, kBarred, 0});
  add_link(v, {u, kBarred, 0});
}

void SearchState::merge(Index u, Index v) {
  if (u == v) return;
  const Cost own = gain(u, v);
  if (own == kBarred) {
    empty_ = true;
    return;
  }
  if (members_[u] < members_[v]) std::swap(u, v);
  cost_apart_ -= own;
  merged_into_[v] = u;
  members_[u] += members_[v];
  sizes_[u] += sizes_[v];
  const std::vector<Link> other = std::exchange(rows_[v], {});
  rows_[u].insert(rows_[u].end(), other.begin(), other.end());
  ++changes_;
}

SearchState SearchState::piece(const std::vector<Index>& groups) {
  std::vector<Cost> sizes;
  for (const Index u : groups) {
    links(u);  // Tidied now, since that needs the scratch too.
    sizes.push_back(sizes_[u]);
  }
  SearchState result(std::move(sizes), unlisted_);
  for (Index i = 0; i < groups.size(); ++i) scratch_[groups[i]] = i;
  for (Index i = 0; i < groups.size(); ++i) {
    for (const auto& [to, listed, products] : rows_[groups[i]]) {
      if (scratch_[to] != kNone) result.add_link(i, {scratch_[to], listed, products});
    }
  }
  for (const Index u : groups) scratch_[u] = kNone;
  result.set_cost_apart();
  return result;
}

void SearchState::remove(std::span<const Index> groups, Index spared, Cost own_gain) {
  for (const Index u : groups) links(u);
  for (const Index u : groups) {
    merged_into_[u] = kNone;
    total_size_ -= sizes_[u];
  }
  for (const Index u : groups) {
    for (const Link& link : rows_[u]) {
      const bool inside = link.to == spared || merged_into_[link.to] == kNone;
      require(inside || gain(u, link) <= 0, "a group is taken out that gains with one that stays");
    }
    length_ -= std::exchange(rows_[u], {}).size();
  }
  cost_apart_ -= own_gain;
  ++changes_;
}

}  // namespace cliquify
