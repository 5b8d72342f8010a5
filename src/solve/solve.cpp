// The problem with p free comes first even when p is fixed. It splits into components, its optimum is a lower
// bound, and that optimum often has an allowed number of clusters already.
#include "solve/solve.hpp"

#include <queue>

#include "check/recount.hpp"
#include "solve/methods.hpp"

namespace cliquify {
namespace {

// Each part gets a share of the time, and those that needed more start again with what is left. Starting from
// the same point keeps a proved clustering independent of where the first try was cut off.
void solve_parts(std::vector<Part>& parts, const Objective& objective, const Options& options,
                 const Limits& limits) {
  Cost cost = 0;
  Cost bound = 0;
  std::vector<std::pair<Part*, Incumbent>> waiting;
  for (Part& part : parts) {
    start_part(part, objective, options, limits);
    cost += part.best.cost;
    waiting.emplace_back(&part, part.best);
  }
  for (int pass = 0; pass < 2; ++pass) {
    const double plenty = 0.6 * limits.seconds_left();
    double size_left = 0;
    for (const auto& [part, start] : waiting) size_left += static_cast<double>(start.cost) + 1;
    for (const auto& [part, start] : waiting) {
      cost -= part->best.cost;
      bound -= part->best.bound;
      const double size = static_cast<double>(start.cost) + 1;
      const Incumbent earlier = std::exchange(part->best, start);
      // While time is plentiful, a small part gets more than its share, so that it is hardly ever cut off.
      const double share = std::max(size / size_left, limits.seconds_left() > plenty ? 0.05 : 0);
      solve_part(*part, objective, options, limits.beside(cost, bound).share(share));
      part->best.offer(earlier.labels, earlier.cost);
      part->best.prove(earlier.bound);
      cost += part->best.cost;
      bound += part->best.bound;
      size_left -= size;
    }
    // The last part had all the time that was left, and the heuristic stops when it sees fit.
    if (!waiting.empty()) waiting.pop_back();
    if (limits.expired() || limits.settled(cost, bound) || options.method == Method::kHeuristic) break;
    std::erase_if(waiting, [](const auto& item) { return item.first->best.optimal(); });
  }
}

// Splits vertices off the smallest clusters, or puts each surplus cluster with the smallest one kept.
Labels fit_cluster_count(const Labels& labels, const Objective& objective) {
  Clusters clusters = largest_first(labels, identity(labels.size()));
  for (std::size_t i = clusters.size(); i-- > 0;) {
    while (clusters.size() < objective.min_clusters && clusters[i].size() > 1) {
      clusters.push_back({clusters[i].back()});
      clusters[i].pop_back();
    }
  }
  using Kept = std::pair<std::size_t, std::size_t>;  // Size and position.
  std::priority_queue<Kept, std::vector<Kept>, std::greater<>> kept;
  for (std::size_t i = 0; i < clusters.size(); ++i) {
    std::size_t target = i;
    if (i >= objective.max_clusters) {
      target = kept.top().second;
      kept.pop();
      clusters[target].insert(clusters[target].end(), clusters[i].begin(), clusters[i].end());
    }
    kept.emplace(clusters[target].size(), target);
  }
  clusters.resize(kept.size());
  return to_labels(clusters, size32(labels));
}

// The parts' clusterings side by side, with the instance's vertex numbers.
Incumbent gather(const std::vector<Part>& parts, Index count) {
  Incumbent all{Labels(count), 0, 0};
  for (const Part& part : parts) {
    for (Index v = 0; v < part.vertices.size(); ++v)
      all.labels[part.vertices[v]] = part.vertices[part.best.labels[v]];
    all.cost += part.best.cost;
    all.bound += part.best.bound;
  }
  return all;
}

Part solve_with_count(const Decomposition& decomposition, const Incumbent& unconstrained,
                      const Objective& objective, const Options& options, Limits limits) {
  Part part = decomposition.whole();
  Labels labels;
  for (const Vertex v : part.vertices) labels.push_back(unconstrained.labels[v]);
  labels = fit_cluster_count(labels, objective);
  part.best.offer(labels, objective.cost(count_edits(part.shape, labels)));
  part.best.prove(unconstrained.bound);
  if (objective.deletion_only) {
    // The greedy cliques of a cograph are as few as can be.
    const bool too_few = std::holds_alternative<Cotree>(part.shape) && part.best.cost >= objective.insert;
    if (too_few) part.best.prove(objective.insert);
    limits.hopeless = std::min(limits.hopeless, objective.insert);
    limits.enough = std::min(limits.enough, objective.insert - 1);
  }
  solve_part(part, objective, options, limits);
  if (objective.deletion_only && part.best.cost >= objective.insert) {
    const std::string partition = "partition into " + std::to_string(objective.max_clusters) + " cliques";
    throw Error(part.best.bound >= objective.insert ? "the graph has no " + partition
                                                    : "no " + partition + " was found in the time allowed");
  }
  return part;
}

std::optional<Certificate> certify(std::vector<Part>& parts, const InstanceData& instance,
                                   Certificate certificate) {
  const std::vector<Index> rank = inverse(instance.by_name);
  for (Part& part : parts) {
    if (part.proof.steps.empty()) return std::nullopt;
    for (Vertex& v : part.vertices) v = rank[v];
    Proof& proof = certificate.parts.emplace_back(Proof{{}, part.proof.scale, std::move(part.proof.steps)});
    proof.expression.append(part.proof.expression, part.vertices);
  }
  return certificate;
}

Outcome solve_unnamed(const InstanceData& instance, const Options& options) {
  Limits limits(options.time_limit, options.stop);
  if (options.budget) {
    limits.enough = std::min(*options.budget, kMaxCost - 1);
    limits.hopeless = limits.enough + 1;
  }
  const Index count = instance.names.size();
  const Objective objective = make_objective(options.problem, count, instance.edges);
  Problem relaxed = options.problem;
  relaxed.clusters = relaxed.max_clusters = std::nullopt;
  const Objective free_objective = make_objective(relaxed, count, instance.edges);
  const Decomposition decomposition(instance);
  require_applicable(options, decomposition.graph_class());

  Options free_options = options;
  Limits free_limits = limits;
  if (!objective.free()) {
    free_limits = limits.share(0.4);
    free_limits.enough = -1;
    if (options.method == Method::kMatrix) free_options.method = Method::kAuto;  // It needs a small p.
  }
  std::vector<Part> parts =
      decomposition.split(uses_tpg(free_options) ? GraphClass::kTriviallyPerfect : GraphClass::kCluster);
  solve_parts(parts, free_objective, free_options, free_limits);
  Incumbent best = gather(parts, count);
  const bool suffices =
      objective.free() || (options.method != Method::kMatrix && limits.settled(best.cost, best.bound) &&
                           objective.allows(count_clusters(best.labels)));
  if (!suffices) {
    parts.resize(1);
    parts[0] = solve_with_count(decomposition, best, objective, options, limits);
    best = gather(parts, count);
  }

  const Edits edits = count_edits(instance.shape, best.labels);
  Outcome outcome;
  Solution& solution = outcome.solution;
  solution.clusters = largest_first(best.labels, instance.by_key());
  solution.cost = objective.cost(edits);
  if (solution.cost != best.cost ||
      !constraint_fault(options.problem, edits, solution.clusters.size()).empty()) {
    throw std::logic_error(instance.name + ": a solver's clustering does not pass the recount");
  }
  solution.insertions = edits.insertions;
  solution.deletions = edits.deletions;
  solution.lower_bound = best.bound;
  solution.status = best.optimal() ? Status::kOptimal : Status::kFeasible;
  solution.graph_class = decomposition.graph_class();
  solution.method = options.method == Method::kAuto ? Method::kTpg : options.method;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i == 0 || parts[i].best.cost > 0) solution.method = parts[i].method;
  }
  if (options.certificate && best.optimal())
    outcome.certificate = certify(parts, instance, {options.problem, !suffices, {}});
  return outcome;
}

}  // namespace

Outcome solve_instance(const InstanceData& instance, const Options& options) {
  try {
    return solve_unnamed(instance, options);
  } catch (const Error& error) {
    throw Error(instance.name + ": " + error.what());
  }
}

}  // namespace cliquify
