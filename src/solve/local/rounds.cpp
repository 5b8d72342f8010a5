#include "solve/local/rounds.hpp"

#include "solve/local/tuning.hpp"

namespace cliquify {
namespace {

Limits ending_with(Limits limits, const std::atomic<bool>& called_off) {
  limits.end_with(called_off);
  return limits;
}

}  // namespace

void improve_once(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best) {
  LocalSearch(graph, seed, limits, best).round();
}

void improve_briefly(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best) {
  SearchRounds(graph, seed, limits, best).briefly();
}

SearchRounds::SearchRounds(const ListedGains& graph, std::uint64_t seed, const Limits& limits,
                           Incumbent& best)
    : vertices_(graph.size()),
      plain_(graph.plain() != nullptr),
      limits_(limits),
      best_(best),
      own_limits_(ending_with(limits, called_off_)),
      search_(graph, seed, own_limits_, found_) {}

double SearchRounds::brief_work() const { return local_tuning::kBriefSearch * search_.pass_work(); }

void SearchRounds::round() {
  take_best();
  search_.round();
  best_.offer(std::move(found_.labels), found_.cost);
}

void SearchRounds::while_fruitful() {
  for (bool fruitful = true; fruitful && !limits_.done(best_);) {
    const auto before = static_cast<double>(best_.cost);
    round();
    fruitful = plain_ && static_cast<double>(best_.cost) < (1 - local_tuning::kFruitfulRound) * before;
  }
}

void SearchRounds::briefly() {
  while (search_.work() < brief_work() && !limits_.done(best_)) round();
}

void SearchRounds::patiently() {
  const double passes =
      std::min(local_tuning::kPatience, local_tuning::kPatiencePerPair * vertices_ * vertices_);
  const double patience = passes * search_.pass_work();
  double improved_at = search_.work();
  while (search_.work() < local_tuning::kFruitless * improved_at + patience && !limits_.done(best_)) {
    const Cost before = best_.cost;
    round();
    if (best_.cost < before) improved_at = search_.work();
  }
}

void SearchRounds::search_until(double work) {
  while (search_.work() < work && !own_limits_.done(found_)) search_.round();
}

void SearchRounds::offer_found() {
  if (!called_off_) best_.offer(std::move(found_.labels), found_.cost);
}

}  // namespace cliquify
