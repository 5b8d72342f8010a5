#include "solve/branch/search_log.hpp"

#include <fmt/format.h>

namespace cliquify {
namespace {

// A longer log would take more memory than the search itself may. The certificate then proves only the bound
// that the root had reached.
constexpr std::size_t kMaxLogBytes = 1'000'000'000;

}  // namespace

void StepWriter::write(Cost number) {
  const fmt::format_int digits(number);
  *text_ += ' ';
  text_->append(digits.data(), digits.size());
}

void StepWriter::write_weights(const CutProof& cuts, const std::vector<Index>& names) {
  *text_ += "weights";
  write(cuts.scale);
  auto vertex = cuts.vertices.begin();
  for (const auto& [weight, first_side, size] : cuts.cuts) {
    *text_ += first_side == CutProof::kCycle ? "\ncycle" : "\ncut";
    write(weight);
    if (first_side != CutProof::kCycle) write(first_side);
    for (Index i = 0; i < size; ++i) write(names[*vertex++]);
  }
  *text_ += '\n';
}

// A line for each run of pairs with the same first vertex.
void StepWriter::write_rows(std::string_view keyword, const std::vector<Edge>& pairs,
                            const std::vector<Index>& names) {
  for (std::size_t i = 0; i < pairs.size();) {
    const Index first = pairs[i].first;
    *text_ += keyword;
    write(names[first]);
    for (; i < pairs.size() && pairs[i].first == first; ++i) write(names[pairs[i].second]);
    *text_ += '\n';
  }
}

void StepWriter::fixed(const MergedGraph& graph, const Relaxation& relaxation, const Dual& dual,
                       const Decisions& decisions) {
  if (!active()) return;
  const std::vector<Index>& names = graph.names;
  write_weights(relaxation.cuts(dual), names);
  write_rows("apart", decisions.apart, names);
  write_rows("together", decisions.together, names);
}

void StepWriter::heavy(const MergedGraph& graph, const Decisions& decisions) {
  if (!active() || decisions.empty()) return;
  const std::vector<Index>& names = graph.names;
  write_rows("heavy-apart", decisions.apart, names);
  write_rows("heavy-together", decisions.together, names);  // No vertex is in two of these pairs.
}

void StepWriter::write_vertices(const MergedGraph& graph, const std::vector<Index>& vertices) {
  for (const Index v : vertices) write(graph.names[v]);
  *text_ += '\n';
}

void StepWriter::pendants(const MergedGraph& graph, const Pendants& pendants) {
  if (!active()) return;
  *text_ += "pendants";
  write(graph.names[pendants.hub]);
  write_vertices(graph, pendants.by_gain);
}

void StepWriter::piece(const MergedGraph& graph, const std::vector<Index>& vertices, Cost cost,
                       const Proof& proof) {
  if (!active()) return;
  if (cost > 0 && proof.bound < cost) throw Stopped{StopReason::kMemory};
  *text_ += "piece";
  write(cost);
  write_vertices(graph, vertices);
  if (cost > 0) {
    *text_ += std::get<SearchProof>(proof.body).steps;
  } else {
    closed_without_cuts();
  }
}

void StepWriter::drop(const MergedGraph& graph, const std::vector<Index>& vertices) {
  if (!active() || vertices.empty()) return;
  *text_ += "drop";
  write_vertices(graph, vertices);
}

void StepWriter::branch(const MergedGraph& graph, const Orbit& orbit) {
  if (!active()) return;
  const bool one_pair = orbit.first.size() == 1 && orbit.second.size() == 1;
  *text_ += one_pair ? "branch" : "orbit";
  if (!one_pair) write(std::ssize(orbit.first));
  for (const Index v : orbit.first) write(graph.names[v]);
  write_vertices(graph, orbit.second);
}

void StepWriter::closed_by_bound(const MergedGraph& graph, const Relaxation& relaxation, const Dual& dual) {
  if (!active()) return;
  write_weights(relaxation.cuts(dual), graph.names);
  *text_ += "closed\n";
}

void StepWriter::closed_without_cuts() {
  if (active()) *text_ += "weights 1\nclosed\n";
}

void StepWriter::closed_by_contradiction() {
  if (active()) *text_ += "closed\n";
}

bool SearchLog::active() const { return proof_ != nullptr && closed_bytes_ <= kMaxLogBytes; }

SearchLog::Path SearchLog::fork(Path path) {
  return active() ? segments_.insert(std::next(path), {"", segments_.size()}) : path;
}

void SearchLog::note_ending(Path path, const MergedGraph& graph, const Relaxation& relaxation,
                            const Dual& dual) {
  if (!active() || dual.cost_bound() <= ending_.bound) return;
  ending_ = {dual.cost_bound(),     path,       path->text.size(), segments_.size(),
             relaxation.cuts(dual), graph.names};
}

void SearchLog::finish(bool all_closed, Cost cost) {
  const bool whole = all_closed && active();
  const Cost bound = whole ? cost : std::min(ending_.bound, cost);
  if (proof_ == nullptr || bound <= std::max<Cost>(proof_->bound, 0)) return;
  if (!whole) {
    segments_.remove_if([&](const Segment& segment) { return segment.age >= ending_.segments; });
    ending_.path->text.resize(ending_.length);
    StepWriter(&ending_.path->text).write_weights(ending_.cuts, ending_.names);
    ending_.path->text += "closed\n";
  }
  std::string steps;
  for (; !segments_.empty(); segments_.pop_front()) steps += segments_.front().text;
  *proof_ = {bound, SearchProof{bound, to_clusters(twins_), {}, std::move(steps)}};
}

}  // namespace cliquify
