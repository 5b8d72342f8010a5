#include "solve/branch/search_node.hpp"

#include <cmath>

#include "solve/base/thresholds.hpp"
#include "solve/branch/tuning.hpp"

namespace cliquify {
namespace {

Labels by_merged_vertex(const Labels& labels, const MergedGraph& graph) {
  Labels merged(graph.size());
  for (Vertex v = 0; v < labels.size(); ++v) merged[graph.merged_into[v]] = labels[v];
  return merged;
}

}  // namespace

SearchNode::SearchNode(MergedGraph root, const Labels& start, std::uint64_t seed, Meter& meter)
    : graph_(std::move(root)), relaxation_(graph_, by_merged_vertex(start, graph_), meter), random_(seed) {}

double SearchNode::bytes() const {
  return relaxation_.bytes() + 1.0 * sizeof(Cost) * graph_.size() * graph_.size();
}

const Dual& SearchNode::raise_bound(const Crew& crew, Meter& meter) {
  relaxation_.improve(graph_, random_, crew, meter);
  dual_ = relaxation_.evaluate(graph_, meter);
  bound_ = std::max(bound_, dual_.cost_bound());
  ++rounds_;
  return dual_;
}

// In a random order, each vertex that is still free takes those that the LP mostly puts with it.
std::optional<Labels> SearchNode::suggestion() {
  if (rounds_ % branch_tuning::kRoundsPerRounding != branch_tuning::kFirstRounding) return std::nullopt;
  const LpPairs& pairs = relaxation_.pairs();
  std::vector<Edge> likely;
  for (Index pair = 0; pair < pairs.size(); ++pair) {
    if (pairs.proximal[pair] > 0.5) likely.push_back(pairs.ends[pair]);
  }
  const Graph together(graph_.size(), likely);
  Labels leader(graph_.size(), kNone);
  std::vector<Index> order = identity(leader.size());
  random_.shuffle(order);
  for (const Index u : order) {
    if (leader[u] != kNone) continue;
    leader[u] = u;
    for (const Index v : together.neighbours(u)) leader[v] = leader[v] == kNone ? u : leader[v];
  }
  Labels labels = graph_.merged_into;
  for (Index& label : labels) label = leader[label];
  return labels;
}

// False if the decisions contradict each other.
bool SearchNode::apply(const Decisions& decisions, Meter& meter) {
  for (const auto& [u, v] : decisions.apart) {
    graph_.gain.set(u, v, kForbidden);
    relaxation_.forbid(u, v);
  }
  if (decisions.together.empty() && !relaxation_.cluttered()) return true;
  DisjointSets sets(graph_.size());
  for (const auto& [u, v] : decisions.together) sets.unite(u, v);
  Labels groups = sets.labels();
  compact(groups);
  std::optional<MergedGraph> merged = graph_.merged(groups);
  if (!merged) return false;
  graph_ = std::move(*merged);
  relaxation_.merge(groups, graph_, meter);
  return true;
}

bool SearchNode::reduce(Cost cost, StepWriter log, const Limits& limits, Meter& meter) {
  // The log can close a node only with its present weights, not with earlier ones.
  if (dual_.cost_bound() >= cost) {
    log.closed_by_bound(graph_, relaxation_, dual_);
    return false;
  }
  Decisions decisions;
  if ((rounds_ - 1) % branch_tuning::kRoundsPerFixing == 0)
    decisions = fix_by_reduced_costs(graph_, relaxation_.pairs(), dual_, cost, limits);
  has_an_optimum_ = has_an_optimum_ && decisions.empty();
  if (decisions.empty()) {
    decisions = heavy_pairs(graph_);
    log.heavy(graph_, decisions);
  } else {
    log.fixed(graph_, relaxation_, dual_, decisions);
  }
  const Index before = graph_.size();
  meter.spend(std::size_t{before} * before);
  if (!apply(decisions, meter)) {
    log.closed_by_contradiction();
    return false;
  }
  if (graph_.size() < before * branch_tuning::kFruitfulMerge) watch_.reset();
  stalled_ = watch_.stalled(dual_, cost);
  // Stars are the cheapest cuts, and most graphs need no others.
  if (stalled_ && !relaxation_.uses_two_partitions() &&
      graph_.size() <= size_thresholds.most_for_whole_window) {
    relaxation_.use_two_partitions();
    watch_.reset();
    stalled_ = false;
  }
  return true;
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

SearchNode SearchNode::branch(const Edge& pair, Meter& meter) {
  watch_ = StallWatch(branch_tuning::kInnerStall);
  rounds_ = 0;
  stalled_ = has_an_optimum_ = false;
  dual_ = {};
  SearchNode apart = *this;
  apart.random_ = Random(random_.next());
  apart.apply({{}, {pair}}, meter);
  apply({{pair}, {}}, meter);  // The pair gains, so it is not forbidden.
  return apart;
}

}  // namespace cliquify
