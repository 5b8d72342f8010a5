#include "solve/general/search_log.hpp"

namespace cliquify {
namespace {

// A longer log would take more memory than the search itself may. The certificate then proves only the bound
// that the root had reached.
constexpr std::size_t kMaxLogBytes = 1'000'000'000;

}  // namespace

// A merged vertex goes by any of the root's groups that it holds.
std::vector<Index> SearchLog::names_in(const Weighted& graph) const {
  std::vector<Index> names(graph.size());
  for (Vertex v = size32(twins_); v-- > 0;) names[graph.merged_into[v]] = twins_[v];
  return names;
}

void SearchLog::write(std::string_view text) {
  text_ += text;
  full_ = full_ || text_.size() > kMaxLogBytes;
}

void SearchLog::write(Cost number) {
  const fmt::format_int digits(number);
  text_ += ' ';
  text_.append(digits.data(), digits.size());
}

void SearchLog::write_weights(const WeightedCuts& cuts, const std::vector<Index>& names) {
  write("weights");
  write(cuts.scale);
  auto vertex = cuts.vertices.begin();
  for (const auto& [weight, size] : cuts.stars) {
    write("\ncut");
    write(weight);
    write(" 1");  // The centre is the first side.
    for (Index i = 0; i < size; ++i) write(names[*vertex++]);
  }
  write("\n");
}

// A line for each run of pairs with the same first vertex.
void SearchLog::write_rows(std::string_view keyword, const std::vector<Edge>& pairs,
                           const std::vector<Index>& names) {
  for (std::size_t i = 0; i < pairs.size();) {
    const Index first = pairs[i].first;
    write(keyword);
    write(names[first]);
    for (; i < pairs.size() && pairs[i].first == first; ++i) write(names[pairs[i].second]);
    write("\n");
  }
}

void SearchLog::fixed(const Weighted& graph, const Relaxation& relaxation, const Residual& residual,
                      const Decisions& decisions) {
  if (!active()) return;
  const std::vector<Index> names = names_in(graph);
  write_weights(relaxation.cuts(residual), names);
  write_rows("apart", decisions.apart, names);
  write_rows("together", decisions.together, names);
}

void SearchLog::heavy(const Weighted& graph, const Decisions& decisions) {
  if (!active() || decisions.empty()) return;
  const std::vector<Index> names = names_in(graph);
  write_rows("heavy-apart", decisions.apart, names);
  write_rows("heavy-together", decisions.together, names);  // No vertex is in two of these pairs.
}

void SearchLog::branch(const Weighted& graph, const Edge& pair) {
  if (active()) write_rows("branch", {pair}, names_in(graph));
}

void SearchLog::closed_by_bound(const Weighted& graph, const Relaxation& relaxation,
                                const Residual& residual) {
  if (!active()) return;
  write_weights(relaxation.cuts(residual), names_in(graph));
  write("closed\n");
}

void SearchLog::closed_without_cuts() {
  if (active()) write("weights 1\nclosed\n");
}

void SearchLog::closed_by_contradiction() {
  if (active()) write("closed\n");
}

void SearchLog::note_ending(const Weighted& graph, const Relaxation& relaxation, const Residual& residual) {
  if (!active() || residual.cost_bound() <= ending_.bound) return;
  ending_ = {residual.cost_bound(), text_.size(), relaxation.cuts(residual), names_in(graph)};
}

void SearchLog::finish(bool all_closed, Cost cost) {
  const bool whole = all_closed && !full_;
  const Cost bound = whole ? cost : std::min(ending_.bound, cost);
  if (proof_ == nullptr || bound <= std::max<Cost>(proof_->bound, 0)) return;
  if (!whole) {
    text_.resize(ending_.length);
    write_weights(ending_.cuts, ending_.names);
    write("closed\n");
  }
  *proof_ = {bound, SearchProof{to_clusters(twins_), std::move(text_)}};
}

}  // namespace cliquify
