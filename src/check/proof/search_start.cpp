#include "check/proof/search_start.hpp"

#include <unordered_map>

namespace cliquify {
namespace {

class StartReader {
 public:
  StartReader(ProofLines& lines, Subject& subject) : lines_(lines), subject_(subject) {}

  SearchStart read() {
    for (lines_.advance(); lines_.at("twins"); lines_.advance()) read_twins();
    own_groups_ = size32(sizes_);
    if (lines_.at("guests")) {
      while (lines_.more()) read_guest();
      lines_.advance();
    }
    start_.groups = size32(sizes_);
    start_.gain.assign(sizes_.size() * sizes_.size(), 0);
    if (subject_.weighted()) {
      set_gains_from_weights();
    } else {
      count_edges();
      set_gains();
    }
    return std::move(start_);
  }

 private:
  Index add_group() {
    require(sizes_.size() < kMaxGroups, "a search has too many groups to check");
    sizes_.push_back(0);
    return size32(sizes_) - 1;
  }

  void read_twins() {
    const Index group = add_group();
    do {
      subject_.notes()[own_.emplace_back(subject_.read_new_vertex(lines_))] = group;
      ++sizes_[group];
    } while (lines_.more());
  }

  void read_guest() {
    const Vertex v = subject_.read_any_vertex(lines_);
    require(!subject_.in_part(v) && guests_.emplace(v, add_group()).second, "a vertex is listed twice");
    sizes_.back() = 1;
    guest_list_.push_back(v);
  }

  Cost& cell(Index u, Index v) { return start_.gain[std::size_t{u} * start_.groups + v]; }

  // Into the lower triangle, and twice on the diagonal.
  void count_edges() {
    const std::vector<Index>& group_of = subject_.notes();
    for (const Vertex u : own_) {
      subject_.meter.spend(subject_.graph().degree(u));
      for (const Vertex v : subject_.graph().neighbours(u)) {
        if (subject_.in_part(v)) {
          cell(group_of[u], group_of[v]) += group_of[u] >= group_of[v] ? 1 : 0;
        } else if (const auto guest = guests_.find(v); guest != guests_.end()) {
          ++cell(guest->second, group_of[u]);
          start_.counted_before += subject_.in_earlier_part(v) ? subject_.rules.gain(1, 0) : 0;
        }
      }
    }
  }

  // A group is adjacent twins exactly if it is a clique with all or none of the edges to each other group.
  // Two guests gain nothing.
  void set_gains() {
    const Rules& rules = subject_.rules;
    for (Index u = 0; u < start_.groups; ++u) {
      require(std::exchange(cell(u, u), 0) == sizes_[u] * (sizes_[u] - 1), "twins are not adjacent");
      const Cost before = start_.cost_apart;
      for (Index v = 0; v < std::min(u, own_groups_); ++v) {
        const Cost edges = cell(u, v);
        const Cost non_edges = sizes_[u] * sizes_[v] - edges;
        require(edges == 0 || non_edges == 0, "twins have different neighbours");
        start_.cost_apart += rules.gain(edges, 0);
        cell(u, v) = cell(v, u) =
            rules.cliques_only && non_edges > 0 ? kBarred : rules.gain(edges, non_edges);
      }
      require(u < own_groups_ || start_.cost_apart > before, "a guest has no edge to its part");
    }
  }

  // There are no twins under weights, so each group is one vertex.
  void set_gains_from_weights() {
    require(own_.size() == own_groups_, kNotForWeights);
    for (Index u = 0; u < start_.groups; ++u) {
      const bool is_guest = u >= own_groups_;
      const Vertex vertex = is_guest ? guest_list_[u - own_groups_] : own_[u];
      subject_.meter.spend(own_groups_);
      Cost pull = 0;
      for (Index v = 0; v < std::min(u, own_groups_); ++v) {
        const Cost weight = subject_.weight(vertex, own_[v]);
        cell(u, v) = cell(v, u) = subject_.rules.bars(weight) ? kBarred : subject_.rules.gain(weight);
        pull += std::max<Cost>(cell(u, v), 0);
      }
      require(!is_guest || pull > 0, "a guest has no edge to its part");
      start_.cost_apart += pull;
      start_.counted_before += is_guest && subject_.in_earlier_part(vertex) ? pull : 0;
    }
  }

  ProofLines& lines_;
  Subject& subject_;
  std::vector<Vertex> own_;
  std::vector<Cost> sizes_;  // By group; the guests come last.
  Index own_groups_ = 0;
  std::unordered_map<Vertex, Index> guests_;
  std::vector<Vertex> guest_list_;
  SearchStart start_;
};

}  // namespace

SearchStart read_search_start(ProofLines& lines, Subject& subject) {
  return StartReader(lines, subject).read();
}

}  // namespace cliquify
