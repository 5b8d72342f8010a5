#include "solve/constrained/feasibility.hpp"

#include <algorithm>

#include "check/recount.hpp"
#include "model/contradictions.hpp"
#include "model/wording.hpp"
#include "solve/plan/plan.hpp"

namespace cliquify {
namespace {

// Halves the vertices that count until a single pair is left, so it takes any shape without listing its
// edges.
Edge pair_to_insert(const InstanceData& instance, const Units& units) {
  const Index count = instance.names.size();
  const std::vector<Vertex>& order = instance.by_name;
  // Among the first `end` vertices, and `also`.
  const auto inserts = [&](Index end, Vertex also) {
    Labels labels = identity(count);
    std::vector<Vertex> first(units.size(), kNone);
    const auto join = [&](Vertex v) {
      Vertex& leader = first[units.of()[v]];
      labels[v] = leader = leader == kNone ? v : leader;
    };
    std::ranges::for_each(std::span(order).first(end), join);
    if (also != kNone) join(also);
    return count_edits(instance.shape, labels).insertions > 0;
  };
  const std::vector<Index> positions = identity(count);
  const auto first_to_insert = [&](Vertex also) {
    return order[*std::ranges::partition_point(positions, [&](Index i) { return !inserts(i + 1, also); })];
  };
  const Vertex later = first_to_insert(kNone);
  return {first_to_insert(later), later};
}

}  // namespace

void require_feasible(const InstanceData& instance, const ConstraintRows& rows, const Units& units,
                      const Objective& objective) {
  if (units.size() < objective.min_clusters) {
    throw Error("cannot make " + grouped(objective.min_clusters) +
                " clusters: the constraints allow at most " + grouped(units.size()));
  }
  for (Index row = 0; row < rows.size(); ++row) {
    if (rows.bond(row) == Bond::kApart && rows[row].size() > objective.max_clusters) {
      throw Error("cannot make only " + counted(objective.max_clusters, "cluster", "clusters") + ": " +
                  std::string(rows.place(row)) + " needs " + grouped(size32(rows[row])));
    }
  }
  if (!objective.deletion_only || count_edits(instance.shape, units.of()).insertions == 0) return;
  const auto [u, v] = pair_to_insert(instance, units);
  throw Error("the constraints contradict --deletion-only, which keeps " + excerpt(instance.names[u]) +
              " and " + excerpt(instance.names[v]) + " apart:" + describe_chain(instance, u, v));
}

void require_method_for_units(Method method) {
  if (!takes_weights(method))
    throw Error("--method " + std::string(to_string(method)) + " cannot obey constraints; use --method auto");
}

}  // namespace cliquify
