#include "check/proof/search_start.hpp"

#include <unordered_map>

namespace cliquify {
namespace {

class StartReader {
 public:
  StartReader(ProofLines& lines, Subject& subject)
      : lines_(lines), subject_(subject), weighted_(subject.weighted_graph()) {}

  SearchStart read() {
    for (lines_.advance(); lines_.at("twins"); lines_.advance()) read_twins();
    own_groups_ = size32(sizes_);
    require(weighted_ == nullptr || own_.size() == own_groups_, kNotForWeights);  // It has no twins.
    if (lines_.at("guests")) {
      require(!subject_.as_plain, kNotForWeights);
      while (lines_.more()) read_guest();
      lines_.advance();
    }
    const Cost unlisted = gain_of(weighted_ == nullptr ? -1 : weighted_->unlisted_weight());
    const bool may_be_large = subject_.has_version_4 && unlisted <= 0 && guests_.empty();
    require(may_be_large || sizes_.size() <= kMaxGroups, "a search has too many groups to check");
    SearchStart start{{sizes_, unlisted}};
    link_listed_pairs(start.state);
    link_other_pairs(start.state, unlisted > 0);
    if (weighted_ == nullptr) check_twins(start.state);
    start.state.set_cost_apart();
    for (const auto& [guest, group] : guests_) {
      const auto pull = static_cast<Cost>(start.state.ties(group).pull);
      require(pull > 0, "a guest has no edge to its part");
      start.counted_before += subject_.in_earlier_part(guest) ? pull : 0;
    }
    return start;
  }

 private:
  [[nodiscard]] Cost size_of(Vertex v) const { return weighted_ == nullptr ? 1 : weighted_->size(v); }
  [[nodiscard]] Cost gain_of(Cost weight) const {
    return subject_.rules.bars(weight) ? kBarred : subject_.rules.gain(weight);
  }

  void read_twins() {
    const Index group = size32(sizes_);
    sizes_.push_back(0);
    do {
      const Vertex v = own_.emplace_back(subject_.read_new_vertex(lines_));
      subject_.notes()[v] = group;
      sizes_[group] += size_of(v);
    } while (lines_.more());
  }

  void read_guest() {
    const Vertex v = subject_.read_any_vertex(lines_);
    require(!subject_.in_part(v) && guests_.emplace(v, size32(sizes_)).second, "a vertex is listed twice");
    sizes_.push_back(size_of(v));
  }

  void link_listed_pairs(SearchState& state) {
    const Graph& listed = weighted_ == nullptr ? subject_.graph() : weighted_->listed();
    const std::vector<Index>& group_of = subject_.notes();
    ends_inside_.assign(own_groups_, 0);
    for (const Vertex u : own_) {
      subject_.meter.spend(listed.degree(u));
      const Index group = group_of[u];
      for (Index i = 0; i < listed.degree(u); ++i) {
        const Vertex v = listed.neighbours(u)[i];
        const Cost gain = gain_of(weighted_ == nullptr ? 1 : weighted_->weights(u)[i]);
        const Cost product = size_of(u) * size_of(v);
        if (subject_.in_part(v)) {
          ends_inside_[group] += group_of[v] == group ? 1 : 0;
          state.add_link(group, {group_of[v], gain, product});
        } else if (const auto guest = guests_.find(v); guest != guests_.end()) {
          state.add_link(group, {guest->second, gain, product});
          state.add_link(guest->second, {group, gain, product});
        }
      }
      state.links(group);  // Keeps the row of many twins short.
    }
  }

  // Two guests gain nothing. And a pair that gains must be linked, even if it is not listed.
  void link_other_pairs(SearchState& state, bool unlisted_gain) {
    const Index first = unlisted_gain ? 0 : own_groups_;
    for (Index u = first; u < sizes_.size(); ++u) {
      subject_.meter.spend(sizes_.size() - first);
      for (Index v = first; v < sizes_.size(); ++v) {
        const bool both_guests = std::min(u, v) >= own_groups_;
        if (u != v) state.add_link(u, {v, 0, both_guests ? sizes_[u] * sizes_[v] : 0});
      }
    }
  }

  // A group is adjacent twins exactly if it is a clique with all or none of the edges to each other group.
  void check_twins(SearchState& state) const {
    for (Index u = 0; u < own_groups_; ++u) {
      require(ends_inside_[u] == sizes_[u] * (sizes_[u] - 1), "twins are not adjacent");
      for (const SearchState::Link& link : state.links(u))
        require(link.products == sizes_[u] * sizes_[link.to], "twins have different neighbours");
    }
  }

  ProofLines& lines_;
  Subject& subject_;
  const SignedGraph* weighted_;
  std::vector<Vertex> own_;
  std::vector<Cost> sizes_;        // By group; the guests come last.
  std::vector<Cost> ends_inside_;  // Of the edges inside each group.
  Index own_groups_ = 0;
  std::unordered_map<Vertex, Index> guests_;
};

}  // namespace

SearchStart read_search_start(ProofLines& lines, Subject& subject) {
  return StartReader(lines, subject).read();
}

}  // namespace cliquify
