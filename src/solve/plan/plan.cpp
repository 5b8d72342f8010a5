#include "solve/plan/plan.hpp"

#include <algorithm>
#include <cmath>

#include "model/wording.hpp"
#include "solve/parts/methods.hpp"
#include "solve/plan/even_parts.hpp"

namespace cliquify {
namespace {

// Quickest first, since the plan looks no further than a method that is certain.
constexpr std::array kMethodTable{&kGreedyMethod, &kTpgMethod,     &kTpgTableMethod, &kMatrixMethod,
                                  &kFlowMethod,   &kGeneralMethod, &kHeuristicMethod};

struct PlanStep {
  const MethodRow* row;
  Prospect prospect;
  double share = 1;  // Of the time that is left.
};
using Plan = std::vector<PlanStep>;

const MethodRow& row_of(Method method) {
  return **std::ranges::find(kMethodTable, method, &MethodRow::method);
}

bool applies(const MethodRow& row, const Task& task) {
  const bool weighted = std::holds_alternative<SignedGraph>(task.part.shape);
  return (row.takes_weights || !weighted) &&
         row.objection(task.options.problem, task.part.graph_class).empty();
}

Plan make_plan(Task& task) {
  Plan plan;
  if (task.options.method != Method::kAuto) {
    const MethodRow& named = row_of(task.options.method);
    // It can object here only if the time ran out before the graph was recognised.
    if (applies(named, task)) plan.push_back({&named, Prospect::kCertain});
    return plan;
  }
  for (const MethodRow* row : kMethodTable) {
    if (!applies(*row, task)) continue;
    const Prospect prospect = row->estimate(task);
    if (prospect == Prospect::kCertain) return {{row, prospect}};
    if (prospect != Prospect::kNone) plan.push_back({row, prospect});
  }
  std::ranges::stable_sort(plan, std::greater(), &PlanStep::prospect);
  while (plan.size() > 1 && plan.back().prospect == Prospect::kLastResort) plan.pop_back();
  for (std::size_t i = 0; i + 1 < plan.size(); ++i) {
    if (plan[i].prospect != Prospect::kBest) plan[i].share = time_share::kFirstMethod;
  }
  return plan;
}

std::string describe(const Plan& plan, const Task& task) {
  std::string text = "plan for " + counted(task.vertex_count(), "vertex", "vertices") + " (" +
                     std::string(to_string(task.part.graph_class)) +
                     (task.objective.free() ? ", p free): " : ", p fixed): ");
  for (const PlanStep& step : plan) {
    text += (&step == plan.data() ? "" : ", then ") + std::string(to_string(step.row->method));
    if (step.share < 1) text += " for " + std::to_string(std::lround(100 * step.share)) + "% of the time";
  }
  return text;
}

// Why the step left the part unproved; kNone if it did not.
StopReason run_step(const PlanStep& step, Task& task, const Limits& all) {
  const Limits limits = all.share(step.share);
  const Incumbent& best = task.part.best;
  StopReason reason = StopReason::kStalled;
  try {
    if (!limits.answered(best)) step.row->run(task, limits);
  } catch (const Stopped& stopped) {
    reason = stopped.reason;
  }
  if (limits.answered(best)) return best.optimal() ? StopReason::kNone : StopReason::kBudget;
  return limits.expired() ? limits.reason() : reason;
}

void follow_plan(Task& task, const Limits& limits, StepLog& log) {
  Part& part = task.part;
  const Plan plan = make_plan(task);
  log.step([&] { return describe(plan, task); });
  for (const PlanStep& step : plan) {
    part.method = step.row->method;
    part.stopped = run_step(step, task, limits);
    log.step([&] {
      const std::string outcome =
          part.best.optimal() ? "proved" : "stopped (" + std::string(to_string(part.stopped)) + ")";
      return "  " + std::string(to_string(part.method)) + ", " + outcome;
    });
    if (limits.done(part.best)) break;
  }
  const auto lacks_proof = [&] {
    return task.options.certificate && part.best.optimal() && part.proof.bound < part.best.cost;
  };
  if (!lacks_proof()) return;
  certify_by_hull(task);
  if (lacks_proof()) certify_by_flow(task, limits);
  log.step([] { return "  certificate"; });
}

void solve_as_it_is(Part& part, const Objective& objective, const Options& options, const Limits& limits,
                    StepLog& log) {
  Task task(part, objective, options, limits);
  try {
    follow_plan(task, limits, log);
  } catch (const Stopped& stopped) {
    if (!part.best.optimal()) part.stopped = stopped.reason;
  }
}

}  // namespace

bool takes_weights(Method method) { return method == Method::kAuto || row_of(method).takes_weights; }

void require_applicable(const Options& options, GraphClass graph_class, bool weighted) {
  if (options.method == Method::kAuto) return;
  const MethodRow& row = row_of(options.method);
  const std::string objection = weighted && !row.takes_weights ? "needs equal weights; use --method auto"
                                                               : row.objection(options.problem, graph_class);
  if (!objection.empty()) throw Error("--method " + std::string(to_string(options.method)) + " " + objection);
}

GraphClass easy_class(const Options& options) {
  constexpr GraphClass kClass = GraphClass::kTriviallyPerfect;
  const bool tpg = (options.method == Method::kAuto || options.method == Method::kTpg) &&
                   kTpgMethod.objection(options.problem, kClass).empty();
  // A certificate is made part by part, and small parts are quicker.
  return tpg && !options.certificate ? kClass : GraphClass::kCluster;
}

void solve_part(Part& part, const Objective& objective, const Options& options, const Limits& limits,
                StepLog& log) {
  std::optional<PlainPart> plain;
  try {
    if (!limits.done(part.best)) plain = PlainPart::of(part, objective, limits);
  } catch (const Stopped& stopped) {
    part.stopped = stopped.reason;
    return;
  }
  if (!plain) return solve_as_it_is(part, objective, options, limits, log);
  if (options.certificate) plain->part.best.proof = &plain->part.proof;
  Options own = options;
  own.problem.insert_cost = std::max<Cost>(plain->objective.insert, 1);
  own.problem.delete_cost = plain->objective.remove;
  solve_as_it_is(plain->part, plain->objective, own, plain->limits_from(limits), log);
  plain->report_to(part);
}

}  // namespace cliquify
