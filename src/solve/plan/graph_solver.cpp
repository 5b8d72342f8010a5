// The problem with p free comes first even when p is fixed. It splits into components, its optimum is a lower
// bound, and that optimum often has an allowed number of clusters already.
#include "solve/plan/graph_solver.hpp"

#include <list>

#include "solve/plan/plan.hpp"
#include "solve/plan/starts.hpp"
#include "solve/plan/steps.hpp"

namespace cliquify {
namespace {

class GraphSolver {
 public:
  GraphSolver(const InstanceData& graph, const Request& request)
      : graph_(graph),
        request_(request),
        options_(request.options),
        objective_(request.objective),
        limits_(request.limits),
        log_(request.log),
        decomposition_(graph, limits_) {}

  Found run() {
    if (decomposition_.finished())
      require_applicable(options_, decomposition_.graph_class(),
                         std::holds_alternative<SignedGraph>(graph_.shape));
    solve_with_free_count();
    const bool uses_count = !objective_.free() && !free_result_suffices();
    if (uses_count) solve_with_count();
    Found found{.best = std::move(best_),
                .stopped = limits_.expired() ? limits_.reason() : division_.stop_reason(),
                .method = division_.hardest_method(options_.method),
                .graph_class = decomposition_.graph_class()};
    if (objective_.free())
      found.proved = division_.proved_vertices(graph_.names.size(), options_.certificate);
    if (options_.certificate) found.certificate = take_proofs(uses_count);
    return found;
  }

  Labels run_first_step() {
    const Objective objective = objective_.with_free_count();
    divide(options_, objective);
    start_parts(division_, {objective, options_, limits_, log_});
    return division_.gather(graph_.names.size()).labels;
  }

 private:
  void divide(const Options& options, const Objective& objective) {
    division_.parts = decomposition_.split(easy_class(options));
    log_.step([&] {
      return fmt::format("recognition: {}, {} part(s)", to_string(decomposition_.graph_class()),
                         division_.parts.size());
    });
    if (!request_.start.empty()) start_from(division_.parts, request_.start, objective);
  }

  void solve_with_free_count() {
    const Objective objective = objective_.with_free_count();
    Options options = options_;
    options.problem.clusters = options.problem.max_clusters = std::nullopt;
    Limits limits = limits_;
    if (!objective_.free()) {
      limits = limits_.share(time_share::kFreeCount);
      limits.enough = -1;
      if (options.method == Method::kMatrix) options.method = Method::kAuto;  // It needs a small p.
    }
    divide(options, objective);
    follow_steps(division_, {objective, options, limits, log_}, [&] {
      if (objective_.free()) watch_parts();
      for (Part& part : division_.parts) equip(part, objective);
    });
    best_ = division_.gather(graph_.names.size());
  }

  void watch_parts() {
    if (!request_.report) return;
    Scoreboard& board = scoreboard_.emplace(request_.report, division_.settled.cost);
    for (Part& part : division_.parts) part.best.watched = &board.add(part.best.cost, part.best.bound);
    board.show();
  }

  [[nodiscard]] bool free_result_suffices() const {
    return options_.method != Method::kMatrix && limits_.answered(best_) &&
           objective_.allows(count_clusters(best_.labels));
  }

  void solve_with_count() {
    if (options_.certificate) free_proofs_ = division_.take_proofs();
    division_ = {};
    Part& part = division_.parts.emplace_back(decomposition_.whole());
    equip(part, objective_);
    part.proof.bound = proved_by(free_proofs_);
    Labels labels;
    for (const Vertex v : part.vertices) labels.push_back(best_.labels[v]);
    start_with_count(part, labels, objective_);
    if (!request_.start.empty()) start_from(division_.parts, request_.start, objective_);
    part.best.prove(best_.bound);
    log_.step([] { return "first clustering with p fixed"; });
    watch_parts();
    solve_part(part, objective_, options_, limits_, log_);
    if (part.best.cost == objective_.unreachable())
      look_for_any_cliques(part, objective_, options_.seed, limits_);
    best_ = division_.gather(graph_.names.size());
  }

  void equip(Part& part, const Objective& objective) {
    if (options_.certificate) part.best.proof = &part.proof;
    if (request_.oracle) part.best.known = &known_.emplace_back(request_.oracle(part.shape, objective));
  }

  Certificate take_proofs(bool solved_with_count) {
    Certificate certificate{.uses_cluster_count = solved_with_count, .parts = division_.take_proofs()};
    if (solved_with_count && std::holds_alternative<std::monostate>(certificate.parts[0].proof.body))
      return {.parts = std::move(free_proofs_)};
    return certificate;
  }

  const InstanceData& graph_;
  const Request& request_;
  const Options& options_;
  const Objective& objective_;
  const Limits& limits_;
  StepLog& log_;
  const Decomposition decomposition_;
  Division division_;
  std::vector<CertifiedPart> free_proofs_;  // With p fixed: those that were made with p free.
  Incumbent best_;
  std::list<KnownOptima> known_;
  std::optional<Scoreboard> scoreboard_;
};

}  // namespace

Found solve_graph(const InstanceData& graph, const Request& request) {
  return GraphSolver(graph, request).run();
}

Labels first_clustering(const InstanceData& graph, const Request& request) {
  return GraphSolver(graph, request).run_first_step();
}

}  // namespace cliquify
