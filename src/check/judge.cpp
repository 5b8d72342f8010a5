#include "check/judge.hpp"

#include <fmt/format.h>

#include "check/recount.hpp"
#include "model/objective.hpp"

namespace cliquify {

Verdict judge(const InstanceData& instance, const Clusters& clusters, const Problem& problem) {
  validate(problem);
  // Only for its refusal of costs that could overflow.
  make_objective({.insert_cost = problem.insert_cost, .delete_cost = problem.delete_cost},
                 instance.names.size(), instance.edges);
  Verdict verdict;
  verdict.reason = partition_fault(clusters, instance.names);
  if (!verdict.reason.empty()) return verdict;
  const Edits edits = count_edits(instance.shape, to_labels(clusters, instance.names.size()));
  const Cost cost = problem.insert_cost * edits.insertions + problem.delete_cost * edits.deletions;
  verdict = {false, constraint_fault(problem, edits, clusters.size()), cost, edits.insertions,
             edits.deletions};
  verdict.accepted = verdict.reason.empty();
  return verdict;
}

Verdict judge(const InstanceData& instance, const Clusters& clusters, const Problem& problem,
              const CertificateHead& head, ProofLines& lines, const Deadline& deadline) {
  Verdict verdict = judge(instance, clusters, problem);
  if (!verdict.accepted) return verdict;
  const Proved proved =
      head.problem != problem
          ? Proved{"it is for other edit costs or constraints"}
          : check_certificate(head, lines, instance, {verdict.insertions, verdict.deletions}, deadline);
  if (proved.fault.empty()) verdict.lower_bound = proved.lower_bound;
  verdict.accepted = verdict.lower_bound == verdict.cost;
  if (!verdict.accepted) {
    verdict.reason = proved.fault.empty() ? describe_gap(proved.lower_bound, verdict.cost)
                                          : "the certificate fails: " + proved.fault;
  }
  return verdict;
}

std::string describe_gap(Cost lower_bound, Cost cost) {
  const Cost gap = cost - lower_bound;
  return fmt::format(
      "the certificate holds, but not for optimality: it proves a cost of at least {}, and the solution "
      "costs {}, a gap of {} ({:.2f}%)",
      lower_bound, cost, gap, 100 * static_cast<double>(gap) / static_cast<double>(cost));
}

}  // namespace cliquify
