#include "solve/branch/splitting.hpp"

#include <algorithm>

#include "solve/branch/blocks.hpp"
#include "solve/branch/branch_and_cut.hpp"

namespace cliquify {
namespace {

class PieceSolver {
 public:
  PieceSolver(const MergedGraph& graph, const Labels& best, StepWriter log, const Limits& limits,
              Meter& meter)
      : graph_(graph),
        start_(graph.narrowed(best)),
        log_(log),
        limits_(limits),
        meter_(meter),
        scratch_(graph.size(), kNone),
        clusters_(graph.size()),
        removal_{std::vector(graph.size(), false), {}, 0} {
    limits_.enough = -1;
    limits_.hopeless = kMaxCost;
  }

  // Removes all its vertices but the first. False if that takes more work.
  bool solve(const std::vector<Index>& vertices, double most_work) {
    const MergedGraph piece = graph_.piece(vertices, scratch_, meter_);
    Proof proof;
    Incumbent best{identity(piece.size()), piece.cost_apart};
    best.proof = log_.active() ? &proof : nullptr;
    const auto offer = [&piece](const Labels& labels, Incumbent& found) {
      found.offer(labels, piece.cost_of(labels));
    };
    offer(start_on(vertices), best);
    if (!best.optimal()) {
      const auto search = branch_and_cut(piece, {}, vertices[0], limits_, offer, best);
      for (double work = 0; !best.optimal();) {
        if (work > most_work) return false;
        const double step = search->step();
        work += step;
        meter_.spend(static_cast<std::size_t>(step));
      }
      search->finish();
    }
    log_.piece(graph_, vertices, best.cost, proof);
    removal_.gain += piece.cost_apart - best.cost;
    for (const auto& cluster : to_clusters(best.labels)) {
      for (const Index v : cluster) clusters_.unite(vertices[cluster[0]], vertices[v]);
    }
    for (const Index v : std::span(vertices).subspan(1)) removal_.leaves[v] = true;
    return true;
  }

  std::optional<Removal> finish() {
    std::vector<bool> gains(graph_.size(), false);
    graph_.for_each_gaining([&](Index u, Index v, Cost) {
      if (!removal_.leaves[u] && !removal_.leaves[v]) gains[u] = gains[v] = true;
    });
    std::vector<Index> alone = identity(graph_.size());
    std::erase_if(alone, [&](Index v) { return gains[v] || removal_.leaves[v]; });
    const bool solved_any = std::ranges::count(removal_.leaves, true) > 0;
    if (!solved_any &&
        static_cast<double>(alone.size()) <= (1 - branch_tuning::kFruitfulMerge) * graph_.size())
      return std::nullopt;
    log_.drop(graph_, alone);
    for (const Index v : alone) removal_.leaves[v] = true;
    removal_.clusters = clusters_.labels();
    return std::move(removal_);
  }

 private:
  Labels start_on(const std::vector<Index>& vertices) {
    Labels labels;
    for (const Index v : vertices)
      labels.push_back(scratch_[start_[v]] = std::min(scratch_[start_[v]], size32(labels)));
    for (const Index v : vertices) scratch_[start_[v]] = kNone;
    return labels;
  }

  const MergedGraph& graph_;
  Labels start_;
  StepWriter log_;
  Limits limits_;
  Meter& meter_;
  Labels scratch_;
  DisjointSets clusters_;
  Removal removal_;
};

}  // namespace

std::optional<Removal> Splitter::split(const MergedGraph& graph, const Labels& best, StepWriter log,
                                       const Limits& limits, Meter& meter) {
  if (std::exchange(gave_up_, false)) work_ *= 2;
  PieceSolver solver(graph, best, log, limits, meter);
  std::vector<bool> held(graph.size(), false);  // By a piece that stays.
  std::size_t most_vertices = graph.size();
  for (const std::vector<Index>& piece : outer_pieces(graph, meter)) {
    const bool free = std::none_of(piece.begin() + 1, piece.end(), [&](Index v) { return held[v]; });
    if (free && piece.size() <= most_vertices) {
      if (solver.solve(piece, work_)) continue;
      most_vertices = piece.size() / 2;  // So few tries fail.
    }
    gave_up_ = held[piece[0]] = true;
  }
  return solver.finish();
}

}  // namespace cliquify
