#include "solve/general/side_search.hpp"

namespace cliquify {
namespace {

Limits ending_with(Limits limits, const std::atomic<bool>& called_off) {
  limits.end_with(called_off);
  return limits;
}

double search_share(const Bounder& bounder) {
  return bounder.hopeless() ? general_tuning::kHopelessSearch : general_tuning::kHopefulSearch;
}

}  // namespace

SideSearch::SideSearch(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best)
    : vertices_(graph.size()),
      limits_(limits),
      best_(best),
      own_limits_(ending_with(limits, called_off_)),
      search_(graph, seed, own_limits_, found_),
      allowance_(general_tuning::kBriefSearch * search_.pass_work()) {}

void SideSearch::round() {
  found_ = best_.private_copy();
  search_.round();
  best_.offer(std::move(found_.labels), found_.cost);
}

void SideSearch::briefly() {
  while (search_.work() < allowance_ && !limits_.done(best_)) round();
}

void SideSearch::patiently() {
  const double passes =
      std::min(general_tuning::kPatience, general_tuning::kPatiencePerPair * vertices_ * vertices_);
  const double patience = passes * search_.pass_work();
  double improved_at = search_.work();
  while (search_.work() < general_tuning::kFruitless * improved_at + patience && !limits_.done(best_)) {
    const Cost before = best_.cost;
    round();
    if (best_.cost < before) improved_at = search_.work();
  }
}

double SideSearch::step(Bounder& bounder) {
  last_step_ = bounder.step();
  allowance_ += last_step_ * search_share(bounder);
  return last_step_;
}

// The round counts only if the bounder leaves the question open, however far it has come by then.
void SideSearch::round_beside(Bounder& bounder) {
  found_ = best_.private_copy();
  const double turn = search_.round_work() * std::min(1.0, 1 / search_share(bounder));
  // Where one step of the bounder is the longer, the search fills it with several rounds.
  const double goal = search_.work() + std::max(1.0, last_step_ * search_share(bounder));
  std::exception_ptr stopped;
  const auto raise_bound = [&] {
    try {
      for (double work = 0; work < turn && !limits_.done(best_);) work += step(bounder);
    } catch (const Stopped&) {
      stopped = std::current_exception();
    }
    called_off_ = limits_.settled(best_);
  };
  limits_.crew.for_each(2, [&](std::size_t side) {
    if (side == 0) return raise_bound();
    while (search_.work() < goal && !own_limits_.done(found_)) search_.round();
  });
  if (!called_off_) best_.offer(std::move(found_.labels), found_.cost);
  if (stopped) std::rethrow_exception(stopped);
}

void SideSearch::take_turns(Bounder& bounder) {
  while (!limits_.done(best_)) search_.work() < allowance_ ? round_beside(bounder) : void(step(bounder));
}

void SideSearch::beside(Bounder& bounder) {
  try {
    take_turns(bounder);
  } catch (const Stopped&) {
    bounder.finish();
    throw;
  }
  bounder.finish();
}

}  // namespace cliquify
