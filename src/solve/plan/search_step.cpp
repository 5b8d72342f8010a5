// Improves the clusterings of all parts by the multilevel search, before any time goes into a bound. It works
// in waves of one generation for each part, so that none waits for another to finish.
#include <algorithm>
#include <memory>

#include "solve/local/local_search.hpp"
#include "solve/plan/steps.hpp"

namespace cliquify {
namespace {

class PartSearch {
 public:
  PartSearch(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best)
      : best_(best), search_(graph, seed, limits, best), weighted_(graph.plain() == nullptr) {}

  void generation() {
    const Cost before = best_.cost;
    last_work_ = search_.generation();
    const double gain = static_cast<double>(before - best_.cost);
    if (gain > local_tuning::kFruitfulGeneration * static_cast<double>(before)) {
      ++fruitful_;
      idle_ = 0;
    } else {
      ++idle_;
    }
  }
  [[nodiscard]] double last_work() const { return last_work_; }
  /// `cheap_so_far` is for the search of all parts together.
  [[nodiscard]] bool finished(bool cheap_so_far) const {
    const int patience = std::max(cheap_so_far ? local_tuning::kIdleWhileCheap : 0,
                                  local_tuning::kIdlePerFruitful * fruitful_);
    return best_.optimal() || idle_ > (weighted_ ? patience : 0);
  }

 private:
  const Incumbent& best_;
  LocalSearch search_;
  bool weighted_;
  double last_work_ = 0;
  int fruitful_ = 0;
  int idle_ = 0;  // Since the last fruitful one.
};

using Searches = std::vector<std::unique_ptr<PartSearch>>;

// The largest part comes first, since it takes longest.
Searches prepare(std::vector<Part>& parts, const StepContext& context, const Limits& limits) {
  Searches searches;
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    if (!lists_pairs(part->shape) || limits.done(part->best)) continue;
    searches.push_back(std::make_unique<PartSearch>(gains_of(part->shape, context.objective),
                                                    context.options.seed + 1, limits, part->best));
  }
  return searches;
}

Cost total_cost(const std::vector<Part>& parts) {
  Cost total = 0;
  for (const Part& part : parts) total += part.best.cost;
  return total;
}

void run_waves(Searches open, const std::vector<Part>& parts, const Limits& limits) {
  for (double work = 0; !open.empty() && !limits.expired() && total_cost(parts) > limits.enough;) {
    limits.crew.for_each(open.size(), [&](std::size_t i) {
      if (!limits.expired()) open[i]->generation();
    });
    for (const auto& search : open) work += search->last_work();
    std::erase_if(open,
                  [&](const auto& search) { return search->finished(work < local_tuning::kCheapWork); });
  }
}

}  // namespace

Parts search_parts(Division& division, const StepContext& context) {
  const Method method = context.options.method;
  const bool wanted = method == Method::kAuto || method == Method::kGeneral || method == Method::kHeuristic;
  if (!wanted || std::ranges::none_of(division.parts, lists_pairs, &Part::shape)) return Parts::kSame;
  const Limits limits = context.limits.share(time_share::kFirstSearch);
  run_waves(prepare(division.parts, context, limits), division.parts, limits);
  context.log.step([] { return "multilevel search"; });
  return Parts::kSame;
}

}  // namespace cliquify
