// The problem with p free comes first even when p is fixed. It splits into components, its optimum is a lower
// bound, and that optimum often has an allowed number of clusters already.
#include "solve/solve.hpp"

#include <list>

#include "check/recount.hpp"
#include "model/decimal.hpp"
#include "solve/plan/plan.hpp"
#include "solve/plan/starts.hpp"
#include "solve/plan/steps.hpp"

namespace cliquify {
namespace {

Limits limits_for(const Options& options, const Objective& stated, const Objective& objective, Crew crew) {
  Limits limits(options.time_limit, options.stop);
  limits.crew = crew;
  if (options.budget) {
    const BudgetLine line = convert_budget(*options.budget, stated, objective);
    limits.enough = line.within;
    limits.hopeless = line.beyond;
  }
  return limits;
}

// Under weights, an edit cost is for each unit of its sign, and the budget has the instance's decimals.
Options in_units_of(const InstanceData& instance, Options options) {
  if (instance.modularity && options.budget)
    throw Error("--budget is a cost, so it does not go with --modularity");
  options.problem = instance.weights.priced(options.problem);
  options.budget = budget_in(options, instance.weights.decimals);
  return options;
}

class InstanceSolver {
 public:
  InstanceSolver(const InstanceData& instance, const Options& options, const Oracle& oracle, Crew crew)
      : instance_(instance),
        asked_(options.problem),
        options_(in_units_of(instance, options)),
        oracle_(oracle),
        stated_(make_objective(options.problem, instance)),
        objective_(stated_.reduced()),
        limits_(limits_for(options_, stated_, objective_, crew)),
        log_(instance.name, options.log),
        decomposition_(instance, limits_) {}

  Outcome run() {
    if (decomposition_.finished())
      require_applicable(options_, decomposition_.graph_class(),
                         std::holds_alternative<SignedGraph>(instance_.shape));
    solve_with_free_count();
    const bool uses_count = !objective_.free() && !free_result_suffices();
    if (uses_count) solve_with_count();
    Outcome outcome{recounted_solution(), std::nullopt};
    if (options_.certificate && instance_.weights.vanished == 0) outcome.certificate = certify(uses_count);
    log_.step([] { return "recount"; });
    return outcome;
  }

 private:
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
    division_.parts = decomposition_.split(easy_class(options));
    log_.step([&] {
      return fmt::format("recognition: {}, {} part(s)", to_string(decomposition_.graph_class()),
                         division_.parts.size());
    });
    follow_steps(division_, {objective, options, limits, log_}, [&] {
      if (objective_.free()) watch_parts();
      for (Part& part : division_.parts) equip(part, objective);
    });
    best_ = division_.gather(instance_.names.size());
  }

  // A cost can be restated exactly only if the solvers' costs are a fraction of the stated ones.
  void watch_parts() {
    const bool in_proportion =
        Wide{stated_.insert} * objective_.remove == Wide{objective_.insert} * stated_.remove;
    if (!options_.on_bounds || !in_proportion) return;
    const auto report = [this](Cost cost, Cost bound) {
      const Cost factor = stated_.remove / objective_.remove;
      if (cost < objective_.unreachable())
        options_.on_bounds(factor * cost, factor * bound, instance_.weights.decimals);
    };
    Scoreboard& board = scoreboard_.emplace(report, division_.settled.cost);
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
    part.best.prove(best_.bound);
    log_.step([] { return "first clustering with p fixed"; });
    watch_parts();
    solve_part(part, objective_, options_, limits_, log_);
    if (part.best.cost == objective_.unreachable())
      look_for_any_cliques(part, objective_, options_.seed, limits_);
    if (part.best.cost == objective_.unreachable()) refuse_without_clustering(part.best);
    best_ = division_.gather(instance_.names.size());
  }

  [[noreturn]] void refuse_without_clustering(const Incumbent& best) const {
    const std::string partition = "partition into " + std::to_string(objective_.max_clusters) + " cliques";
    const std::string none = "the graph has no " + partition;
    if (options_.budget && limits_.answered(best))
      throw OverBudget(instance_.name + ": " + none + (best.optimal() ? "" : " within the budget"));
    if (best.optimal()) throw Error(none);
    throw Error("no " + partition + " was found" + (limits_.expired() ? " in the time allowed" : ""));
  }

  void equip(Part& part, const Objective& objective) {
    if (options_.certificate) part.best.proof = &part.proof;
    if (oracle_) part.best.known = &known_.emplace_back(oracle_(part.shape, objective));
  }

  [[nodiscard]] StopReason why_unproved() const {
    if (limits_.answered(best_)) return StopReason::kBudget;
    return limits_.expired() ? limits_.reason() : division_.stop_reason();
  }

  [[nodiscard]] Solution recounted_solution() const {
    const Edits edits = count_edits(instance_.shape, best_.labels);
    Solution solution;
    solution.clusters = largest_first(best_.labels, instance_.by_key());
    ensure(objective_.cost(edits) == best_.cost &&
               constraint_fault(options_.problem, edits, solution.clusters.size()).empty(),
           "a solver's clustering does not pass the recount");
    solution.cost = stated_.cost(edits);
    solution.decimals = instance_.weights.decimals;
    const Edits pairs = count_edited_pairs(instance_.shape, best_.labels, edits);
    solution.insertions = pairs.insertions;
    solution.deletions = pairs.deletions;
    solution.lower_bound = best_.optimal() ? solution.cost : convert_bound(best_.bound, objective_, stated_);
    ensure(best_.optimal() || solution.lower_bound < solution.cost, "an open gap was closed by rounding");
    solution.status = best_.optimal() ? Status::kOptimal : Status::kFeasible;
    solution.stopped = best_.optimal() ? StopReason::kNone : why_unproved();
    solution.rounded_to = instance_.weights.rounded_to;
    if (instance_.modularity) {
      solution.modularity = instance_.modularity->of(solution.cost);
      solution.modularity_bound = instance_.modularity->of(solution.lower_bound);
    }
    if (best_.optimal() && instance_.weights.vanished > 0) {
      solution.status = Status::kFeasible;
      solution.stopped = StopReason::kPrecision;
    }
    mark_proved_clusters(solution);
    solution.graph_class = decomposition_.graph_class();
    solution.method = division_.hardest_method(options_.method);
    return solution;
  }

  // With p fixed, a cluster that is right on its own may leave the others too few or too many.
  void mark_proved_clusters(Solution& solution) const {
    solution.proved.assign(solution.clusters.size(), solution.status == Status::kOptimal);
    if (best_.optimal() || options_.problem.clusters || options_.problem.max_clusters ||
        instance_.weights.vanished > 0)
      return;
    const std::vector<bool> proved = division_.proved_vertices(instance_.names.size(), options_.certificate);
    for (std::size_t i = 0; i < solution.clusters.size(); ++i)
      solution.proved[i] = proved[solution.clusters[i][0]];
  }

  static Cost proved_by(const std::vector<CertifiedPart>& proofs) {
    Cost bound = 0;
    for (const CertifiedPart& part : proofs) bound += std::max<Cost>(part.proof.bound, 0);
    return bound;
  }

  // Of the optimum, or of a bound if none was found. An optimum with no proof gets none.
  std::optional<Certificate> certify(bool solved_with_count) {
    Certificate certificate{asked_, solved_with_count, std::max<Cost>(objective_.insert, 1),
                            objective_.remove, division_.take_proofs()};
    if (solved_with_count && std::holds_alternative<std::monostate>(certificate.parts[0].proof.body)) {
      certificate.uses_cluster_count = false;
      certificate.parts = std::move(free_proofs_);
    }
    ensure(proved_by(certificate.parts) <= best_.bound, "a certificate claims more than was proved");
    if (best_.optimal() && proved_by(certificate.parts) < best_.cost) return std::nullopt;
    return certificate;
  }

  const InstanceData& instance_;
  const Problem asked_;
  const Options options_;
  const Oracle& oracle_;
  const Objective stated_;
  const Objective objective_;  // All the costs and bounds below are in its terms.
  const Limits limits_;
  StepLog log_;
  const Decomposition decomposition_;
  Division division_;
  std::vector<CertifiedPart> free_proofs_;  // With p fixed: those that were made with p free.
  Incumbent best_;
  std::list<KnownOptima> known_;
  std::optional<Scoreboard> scoreboard_;
};

}  // namespace

Outcome solve_instance(const InstanceData& instance, const Options& options, const Oracle& oracle) {
  try {
    Outcome outcome;
    Crew::with(options.threads,
               [&](Crew crew) { outcome = InstanceSolver(instance, options, oracle, crew).run(); });
    return outcome;
  } catch (const OverBudget&) {
    throw;
  } catch (const Error& error) {
    throw Error(instance.name + ": " + error.what());
  } catch (const std::logic_error& bug) {
    throw std::logic_error(instance.name + ": " + bug.what());
  }
}

}  // namespace cliquify
