// Solves one graph in the solvers' own costs. It looks at no constraints but the graph's banned pairs.
#pragma once

#include "model/certificate.hpp"
#include "model/instance.hpp"
#include "solve/base/limits.hpp"
#include "solve/base/step_log.hpp"

namespace cliquify {

/// For the test mode: solves a part by other means.
using Oracle = std::function<KnownOptima(const Shape& part, const Objective& objective)>;

struct Request {
  Objective objective;
  Options options;  // Its problem is the objective's, up to a factor.
  Limits limits;
  StepLog& log;
  const Oracle& oracle;
  Scoreboard::Report report = {};  // Gets the cost and the bound as they move.
  Labels start = {};               // A clustering to improve on, if there is one.
};

struct Found {
  Incumbent best;                          // Its cost is unreachable if no allowed clustering was found.
  Certificate certificate = {};            // Only the proofs, and whether they use the number of clusters.
  std::vector<bool> proved = {};           // By vertex: whether its cluster is. Empty unless p is free.
  StopReason stopped = StopReason::kNone;  // Why, if it is not proved.
  Method method = Method::kAuto;
  GraphClass graph_class = GraphClass::kGeneral;
};

Found solve_graph(const InstanceData& graph, const Request& request);

/// Only the first step of that, with p free.
Labels first_clustering(const InstanceData& graph, const Request& request);

}  // namespace cliquify
