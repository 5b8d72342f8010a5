#include "solve/methods.hpp"

#include "check/recount.hpp"
#include "solve/flow/flow.hpp"
#include "solve/general/general.hpp"
#include "solve/greedy_cliques.hpp"
#include "solve/matrix/matrix.hpp"
#include "solve/state_space.hpp"
#include "solve/tpg/tpg.hpp"
#include "structure/narrow.hpp"

namespace cliquify {
namespace {

// In estimated arcs. With few per pair of vertices, flow beats the general solver; a cograph has about one.
constexpr double kFewArcsPerPair = 16;
constexpr double kFeasibleArcs = 2e10;
constexpr double kFewMatrixSteps = 2e5;
constexpr double kSecondsPerEdge = 1e-7;
constexpr Cost kFewEdges = 1'000'000;
constexpr Index kWidestUseful = 24;  // Any wider has more than kMaxStates states.

bool fixes_count(const Problem& problem) { return problem.clusters || problem.max_clusters; }

void offer_cliques(const Cotree& tree, const Objective& objective, Incumbent& best) {
  Labels cliques = greedy_cliques(tree);
  const Cost cost = objective.cost(count_edits(tree, cliques));
  best.offer(std::move(cliques), cost);
}

class PartSolver {
 public:
  PartSolver(Part& part, const Objective& objective, const Options& options, const Limits& limits)
      : part_(part), objective_(objective), options_(options), limits_(limits) {}

  void run() {
    const Method method = options_.method == Method::kAuto ? choose_for_cotree() : options_.method;
    part_.method = method == Method::kAuto ? Method::kGeneral : method;
    try {
      if (!limits_.settled(part_.best.cost, part_.best.bound)) run(method);
      // Only the flow method makes certificates.
      if (options_.certificate && part_.best.optimal() && part_.proof.steps.empty() && flow_fits())
        flow(limits_);
    } catch (const OutOfResources&) {
      return;  // part_.best holds all that was found and proved.
    }
  }

 private:
  [[nodiscard]] const Cotree* cotree() const { return std::get_if<Cotree>(&part_.shape); }

  [[nodiscard]] Method choose_for_cotree() const {
    if (cotree() == nullptr) return Method::kAuto;
    if (!objective_.free()) return matrices_are_few() ? Method::kMatrix : Method::kFlow;
    if (objective_.deletion_only) return Method::kGreedy;
    const bool tpg = objective_.unit_ratio() && part_.graph_class <= GraphClass::kTriviallyPerfect;
    return tpg ? Method::kTpg : Method::kFlow;
  }

  [[nodiscard]] bool matrices_are_few() const {
    const std::optional<Expression> tree =
        part_.vertices.size() <= 1000 ? expression(Twins::kApart) : std::nullopt;
    if (!tree) return false;
    const MatrixSize size = estimate_matrices(*tree, objective_.max_clusters);
    return size.bytes <= kMaxTableBytes && size.steps <= kFewMatrixSteps;
  }

  void run(Method method) {
    switch (method) {
      case Method::kTpg:
        return accept(solve_tpg_hull(*cotree(), limits_));
      case Method::kTpgTable:
        return accept(solve_tpg_table(*cotree(), limits_));
      case Method::kGreedy:
        return part_.best.prove(part_.best.cost);  // start_part has run it.
      case Method::kFlow:
        if (!flow_fits()) refuse("flow");
        return flow(limits_);
      case Method::kMatrix:
        return matrix();
      case Method::kGeneral:
        return solve_general(graph(), objective_, options_.seed, limits_, part_.best);
      case Method::kHeuristic:
        return solve_heuristic(graph(), objective_, options_.seed, limits_, part_.best);
      case Method::kAuto:
        return run_without_cotree();
    }
  }

  // Flow and the general solver, the more promising one first.
  void run_without_cotree() {
    const double arcs = flow_fits() ? estimate_tables(*flow_tree_).arcs : 2 * kFeasibleArcs;
    const auto edges = static_cast<double>(edge_count(part_.shape));
    const auto pairs = static_cast<double>(pairs_among(size32(part_.vertices)));
    const double few =
        std::max(kFewArcsPerPair * pairs, edges * edges / 32);  // Edges slow only the general solver.
    const bool listable = edges <= kMaxEdges / 20.0;
    const bool flow_first =
        arcs <= kFeasibleArcs && (arcs <= few || !listable || !objective_.free() || options_.certificate);
    if (flow_first && !objective_.free() && matrices_are_few()) {
      part_.method = Method::kMatrix;
      return matrix();
    }
    const bool both = arcs <= kFeasibleArcs && listable;
    for (const bool first : {true, false}) {
      const Limits limits = limits_.share(first && both ? 0.7 : 1);
      part_.method = first == flow_first ? Method::kFlow : Method::kGeneral;
      part_.method == Method::kFlow ? flow(limits)
                                    : solve_general(graph(), objective_, options_.seed, limits, part_.best);
      if (!both || limits_.done(part_.best)) return;
    }
  }

  const Graph& graph() {
    if (const auto* given = std::get_if<Graph>(&part_.shape)) return *given;
    if (listed_) return *listed_;
    // Listing edges cannot be interrupted, so it starts only if there is time for it.
    const Cost edges = edge_count(part_.shape);
    require_listable(edges);
    if (static_cast<double>(edges) * kSecondsPerEdge > limits_.seconds_left() + 0.1) throw OutOfResources{};
    listed_ = to_graph(part_.shape);
    return *listed_;
  }

  [[nodiscard]] std::optional<Expression> expression(Twins twins) const {
    if (cotree() != nullptr) return binarise(*cotree(), twins);
    if (const auto* given = std::get_if<Expression>(&part_.shape)) return *given;
    // Where the search is only a bet, it gets a small share of the time.
    const Limits limits = limits_.share(options_.method == Method::kAuto ? 0.1 : 1);
    try {
      return find_expression(std::get<Graph>(part_.shape), twins, kWidestUseful,
                             [&] { limits.throw_if_expired(); });
    } catch (const OutOfResources&) {
      limits_.throw_if_expired();
      return std::nullopt;
    }
  }

  bool flow_fits() {
    if (!std::exchange(searched_, true)) {
      // Adjacent twins share a cluster in every optimum (the paper's Proposition 1), if none need be made up.
      flow_tree_ = expression(objective_.min_clusters == 1 ? Twins::kTogether : Twins::kBagged);
    }
    return flow_tree_ && (cotree() != nullptr || estimate_tables(*flow_tree_).states <= kMaxStates);
  }

  void flow(const Limits& limits) {
    // The greedy start is good only on cographs with p free, and a poor start costs many rounds of the LP.
    if ((!objective_.free() || cotree() == nullptr) && !part_.best.optimal() &&
        edge_count(part_.shape) <= kFewEdges) {
      improve_briefly(graph(), objective_, options_.seed, limits.share(0.2), part_.best);
    }
    solve_flow(*flow_tree_, objective_, limits, part_.best, options_.certificate ? &part_.proof : nullptr);
  }

  void matrix() {
    const std::optional<Expression> tree = expression(Twins::kApart);
    if (!tree || estimate_matrices(*tree, objective_.max_clusters).bytes > kMaxTableBytes) refuse("matrix");
    solve_matrix(*tree, objective_, limits_, part_.best);
  }

  void accept(TpgOptimum optimum) {
    part_.best.offer(std::move(optimum.labels), optimum.edits * objective_.remove);
    part_.best.prove(optimum.edits * objective_.remove);
  }

  [[noreturn]] static void refuse(const std::string& method) {
    throw Error("the tables of --method " + method + " would be too large for memory; use --method auto");
  }

  Part& part_;
  const Objective& objective_;
  const Options& options_;
  const Limits& limits_;
  std::optional<Graph> listed_;
  std::optional<Expression> flow_tree_;
  bool searched_ = false;
};

}  // namespace

void require_applicable(const Options& options, GraphClass graph_class) {
  const Problem& problem = options.problem;
  const std::string method = "--method " + std::string(to_string(options.method));
  const bool tpg = options.method == Method::kTpg || options.method == Method::kTpgTable;
  if (tpg && (fixes_count(problem) || problem.deletion_only || problem.insert_cost != problem.delete_cost)) {
    throw Error(method +
                " is exact only for a free number of clusters and equal edit costs; use --method auto");
  }
  if (tpg && graph_class > GraphClass::kTriviallyPerfect) {
    throw Error(method + " needs a trivially perfect graph, and the class of this one is " +
                std::string(to_string(graph_class)) + "; use --method auto");
  }
  if (options.method == Method::kGreedy &&
      (fixes_count(problem) || !problem.deletion_only || graph_class == GraphClass::kGeneral)) {
    throw Error(method + " needs a cograph, --deletion-only and a free number of clusters");
  }
}

bool uses_tpg(const Options& options) {
  const Problem& problem = options.problem;
  const bool applies = !problem.deletion_only && problem.insert_cost == problem.delete_cost;
  // A certificate is made part by part, and small parts are quicker.
  return !options.certificate &&
         (options.method == Method::kTpg || (options.method == Method::kAuto && applies));
}

void start_part(Part& part, const Objective& objective, const Options& options, const Limits& limits) {
  part.best.offer(identity(part.vertices.size()), objective.remove * edge_count(part.shape));
  if (const auto* graph = std::get_if<Graph>(&part.shape)) {
    descend_once(*graph, objective, options.seed, limits, part.best);
  } else if (const auto* tree = std::get_if<Cotree>(&part.shape)) {
    if (objective.deletion_only || part.graph_class == GraphClass::kCluster)
      offer_cliques(*tree, objective, part.best);
  }
}

void solve_part(Part& part, const Objective& objective, const Options& options, const Limits& limits) {
  PartSolver(part, objective, options, limits).run();
  const auto* tree = std::get_if<Cotree>(&part.shape);
  if (tree != nullptr && objective.free() && !part.best.optimal()) offer_cliques(*tree, objective, part.best);
}

}  // namespace cliquify
