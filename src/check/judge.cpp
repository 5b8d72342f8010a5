#include "check/judge.hpp"

#include "check/certificate_check.hpp"
#include "check/recount.hpp"
#include "model/objective.hpp"

namespace cliquify {

Verdict judge(const InstanceData& instance, const Clusters& clusters, const Problem& problem,
              const Certificate* certificate, const Deadline& deadline) {
  validate(problem);
  const Objective costs = make_objective({.clusters = {},
                                          .max_clusters = {},
                                          .insert_cost = problem.insert_cost,
                                          .delete_cost = problem.delete_cost},
                                         instance.names.size(), instance.edges);
  Verdict verdict;
  verdict.reason = partition_fault(clusters, instance.names);
  if (!verdict.reason.empty()) return verdict;
  const Edits edits = count_edits(instance.shape, to_labels(clusters, instance.names.size()));
  verdict = {false, constraint_fault(problem, edits, clusters.size()), costs.cost(edits), edits.insertions,
             edits.deletions};
  if (verdict.reason.empty() && certificate != nullptr) {
    const std::string fault = certificate->problem != problem
                                  ? "it is for other edit costs or constraints"
                                  : certificate_fault(instance, *certificate, edits, deadline);
    if (!fault.empty()) verdict.reason = "the certificate fails: " + fault;
  }
  verdict.accepted = verdict.reason.empty();
  return verdict;
}

}  // namespace cliquify
