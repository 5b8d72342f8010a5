#include "solve/branch/search_node.hpp"

#include <algorithm>
#include <cmath>

#include "solve/base/thresholds.hpp"
#include "solve/branch/tuning.hpp"
#include "solve/cut_lp/rounding.hpp"

namespace cliquify {

SearchNode::SearchNode(MergedGraph root, const Labels& start, const CutProof& cuts, std::uint64_t seed,
                       Meter& meter)
    : graph_(std::move(root)), relaxation_(graph_, graph_.narrowed(start), meter), random_(seed) {
  // On a small matrix, the LP's own cuts soon beat the packing's, which would only hold it back.
  if (!is_small_matrix()) relaxation_.add_cuts(cuts, graph_.merged_into, graph_, meter);
}

bool SearchNode::is_small_matrix() const {
  return graph_.is_matrix() && graph_.size() <= size_thresholds.most_for_whole_window;
}

double SearchNode::bytes() const { return relaxation_.bytes() + graph_.bytes(); }

const Dual& SearchNode::raise_bound(const Crew& crew, Meter& meter) {
  relaxation_.improve(graph_, random_, crew, meter);
  dual_ = relaxation_.evaluate(graph_, meter);
  ++rounds_;
  return dual_;
}

std::optional<Labels> SearchNode::suggestion() {
  if (rounds_ % branch_tuning::kRoundsPerRounding != branch_tuning::kFirstRounding) return std::nullopt;
  return graph_.widened(round_values(relaxation_.pairs(), random_));
}

// False if the decisions contradict each other.
bool SearchNode::apply(const Decisions& decisions, Meter& meter) {
  if (!decisions.empty()) heavy_pairs_due_ = pieces_due_ = true;
  for (const auto& [u, v] : decisions.apart) {
    graph_.set(u, v, kForbidden);
    relaxation_.forbid(u, v);
  }
  if (decisions.together.empty() && !relaxation_.cluttered()) return true;
  const Labels groups = groups_after(decisions.together, graph_.size());
  std::optional<MergedGraph> merged = graph_.merged(groups, meter);
  if (!merged) return false;
  graph_ = std::move(*merged);
  relaxation_.merge(groups, graph_, meter);
  return true;
}

Decisions SearchNode::decide(Cost cost, StepWriter log, const Limits& limits) {
  // A merge copies the whole LP, so on a large graph a few wait for more.
  const auto is_worthwhile = [&](const Decisions& decisions) {
    const double least =
        graph_.is_matrix() || stalled_ ? 0 : (1 - branch_tuning::kFruitfulMerge) * graph_.size();
    return !decisions.empty() && static_cast<double>(decisions.together.size()) >= least;
  };
  if ((rounds_ - 1) % branch_tuning::kRoundsPerFixing == 0) {
    Decisions decisions = fix_by_reduced_costs(graph_, relaxation_.pairs(), dual_, cost, limits);
    if (is_worthwhile(decisions)) {
      has_an_optimum_ = false;
      log.fixed(graph_, relaxation_, dual_, decisions);
      return decisions;
    }
  }
  if (!std::exchange(heavy_pairs_due_, false)) return {};
  Decisions decisions = heavy_pairs(graph_);
  if (!is_worthwhile(decisions)) return {};
  log.heavy(graph_, decisions);
  return decisions;
}

void SearchNode::split(const Labels& best, StepWriter log, const Limits& limits, Meter& meter) {
  // A piece that was too hard is tried again before each branch, which would double its work as well.
  if (!(splitter_.gave_up() ? stalled_ : pieces_due_)) return;
  pieces_due_ = false;
  const std::optional<Removal> removal = splitter_.split(graph_, best, log, limits, meter);
  const Index before = graph_.size();
  if (removal) {
    Labels kept(graph_.size(), kNone);
    for (Index v = 0, next = 0; v < graph_.size(); ++v) kept[v] = removal->leaves[v] ? kNone : next++;
    graph_ = graph_.without(*removal, kept, meter);
    relaxation_.merge(kept, graph_, meter);
    heavy_pairs_due_ = true;
  }
  if (!splitter_.gave_up() && graph_.size() >= before * branch_tuning::kFruitfulMerge) return;
  watch_.reset();
  stalled_ = false;
}

bool SearchNode::reduce(Cost cost, StepWriter log, const Limits& limits, Meter& meter) {
  // The log can close a node only with its present weights, not with earlier ones.
  if (dual_.cost_bound() >= cost) {
    log.closed_by_bound(graph_, relaxation_, dual_);
    return false;
  }
  const Decisions decisions = decide(cost, log, limits);
  const Index before = graph_.size();
  meter.spend(graph_.slot_count());
  if (!apply(decisions, meter)) {
    log.closed_by_contradiction();
    return false;
  }
  if (graph_.rescale(cost - dual_.cost_bound())) relaxation_.merge(identity(graph_.size()), graph_, meter);
  watch_progress(cost, before);
  return true;
}

// Copies of a large LP would fill the memory long before branches closed a wide gap. Each closes about one
// edit of it, and decides at least one of the pairs that the LP has left open.
bool SearchNode::has_room_to_branch(Cost gap) const {
  const Cost open =
      std::ranges::count_if(relaxation_.pairs().proximal, [](float value) { return 0 < value && value < 1; });
  const Cost depth = std::min(open, gap / graph_.typical_edit());
  return depth <= branch_tuning::kHopelessGap ||
         static_cast<double>(depth) * branch_tuning::kNodesAtOnce * bytes() <= kMaxTableBytes;
}

void SearchNode::watch_progress(Cost cost, Index size_before) {
  if (graph_.size() < size_before * branch_tuning::kFruitfulMerge) watch_.reset();
  stalled_ = watch_.stalled(dual_, cost);
  if (is_root_ && !graph_.is_matrix() && !has_room_to_branch(cost - dual_.cost_bound())) {
    if (last_watch_.stalled(dual_, cost)) throw Stopped{StopReason::kSize};
    stalled_ = false;
  }
  // Stars are the cheapest cuts, and most graphs need no others.
  if (stalled_ && !relaxation_.uses_two_partitions() && is_small_matrix()) {
    relaxation_.use_two_partitions();
    watch_.reset();
    stalled_ = false;
  }
}

std::optional<Edge> SearchNode::branching_pair() const {
  const LpPairs& pairs = relaxation_.pairs();
  const auto unsure = [&](Index pair) { return double{pairs.proximal[pair]} * (1 - pairs.proximal[pair]); };
  std::vector<double> doubt(graph_.size(), branch_tuning::kLeastDoubt);
  for (Index pair = 0; pair < pairs.size(); ++pair) {
    if (pairs.gains[pair] == kForbidden) continue;
    const double amount = unsure(pair) * std::abs(static_cast<double>(pairs.gains[pair]));
    doubt[pairs.ends[pair].first] += amount;
    doubt[pairs.ends[pair].second] += amount;
  }
  std::optional<Edge> choice;
  double top = 0;
  for (Index pair = 0; pair < pairs.size(); ++pair) {
    const auto [u, v] = pairs.ends[pair];
    const double score = (unsure(pair) + branch_tuning::kLeastDoubt) * doubt[u] * doubt[v];
    if (pairs.gains[pair] <= 0 || score <= top) continue;
    top = score;
    choice = {u, v};
  }
  return choice;
}

SearchNode SearchNode::branch(const Orbit& orbit, Meter& meter) {
  watch_ = StallWatch(branch_tuning::kInnerStall);
  rounds_ = 0;
  stalled_ = has_an_optimum_ = is_root_ = false;
  dual_ = {};
  SearchNode apart = *this;
  apart.random_ = Random(random_.next());
  apart.apply({{}, orbit.pairs()}, meter);
  apply({{Edge(orbit.first[0], orbit.second[0])}, {}}, meter);  // The pair gains, so it is not forbidden.
  return apart;
}

}  // namespace cliquify
