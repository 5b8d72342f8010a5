// The stages get dearer, and most graphs stop early: a greedy clustering; prices guessed from it and mended
// by projections; prices from the LP, which grows by the clusters that beat its prices; and best-first
// branching on how many clusters have some feature.
#include "solve/flow/flow.hpp"

#include <queue>

#include "solve/flow/master.hpp"
#include "solve/flow/without_lp.hpp"

namespace cliquify {
namespace {

constexpr double kPull = 5e-3;
constexpr double kLeastPull = 1e-5;
constexpr double kBytesPerNode = 16;  // Of the expression, at each node of the search.

class Search {
 public:
  explicit Search(FlowContext& context)
      : context_(context), space_(context.space), best_(context.best), nodes_(1) {}

  // True if every node was closed.
  bool run() {
    if (space_.objective().free()) {
      Packing greedy;
      complete_greedily(space_, context_.pricer, greedy);
      context_.offer(std::move(greedy));
    }
    if (context_.packing.empty()) context_.packing = to_packing(space_, best_.labels);
    leads_ = bound_without_lp(context_, nodes_[0].bound);

    std::priority_queue<std::pair<Cost, Index>> open;  // Least bound first, then the newest.
    for (open.emplace(0, 0); !open.empty();) {
      const Index id = open.top().second;
      open.pop();
      best_.prove(nodes_[id].bound.cost);
      if (!closed(id) && !context_.stopped()) relax(id);
      if (closed(id)) continue;
      const std::optional<Decision> choice =
          context_.stopped() ? std::nullopt : master_->fractional_feature();
      const double bytes = kBytesPerNode * size32(nodes_) * (space_.tree().node_count() + 16);
      // With no fractional feature, rounding errors kept a whole flow from proving itself.
      if (!choice || bytes > kMaxTableBytes) return false;
      nodes_[id].first_child = size32(nodes_);
      for (const bool at_most : {!choice->at_most, choice->at_most}) {
        open.emplace(-nodes_[id].bound.cost, size32(nodes_));
        nodes_.push_back({id, kNone, {choice->feature, choice->count, at_most}, nodes_[id].bound});
      }
    }
    best_.prove(best_.cost);
    return true;
  }

  [[nodiscard]] std::vector<ProofStep> proof_steps() const {
    std::vector<ProofStep> steps;
    for (std::vector<Index> open{0}; !open.empty();) {
      const Index id = open.back();
      open.pop_back();
      const Index child = nodes_[id].first_child;
      if (child == kNone) {
        // A bound that was inherited gives the later decisions no weight.
        steps.emplace_back(nodes_[id].bound.step).multipliers.resize(decisions(id).size(), 0);
        continue;
      }
      const Decision& decision = nodes_[child].decision;
      steps.push_back({true, decision.feature, decision.count, {}, {}});
      open.push_back(decision.at_most ? child + 1 : child);
      open.push_back(decision.at_most ? child : child + 1);
    }
    return steps;
  }

 private:
  struct Node {
    Index parent = kNone;
    Index first_child = kNone;
    Decision decision;
    Bound bound;
    std::vector<double> prices = {};  // Where the LP's came to rest.
  };

  [[nodiscard]] bool closed(Index id) const { return context_.closes(nodes_[id].bound); }

  [[nodiscard]] std::vector<Decision> decisions(Index id) const {
    std::vector<Decision> path;
    for (; id != 0; id = nodes_[id].parent) path.push_back(nodes_[id].decision);
    std::reverse(path.begin(), path.end());
    return path;
  }

  void follow_leads(double pull) {
    for (const Path& path : context_.packing) master_->add(path);
    for (const Path& path : leads_.rivals) master_->add(path);
    master_->pull_towards(leads_.prices, pull);
  }

  // Adds clusters that beat their prices to the LP, barring each best one's vertices in turn. False if there
  // is none. With p fixed, pricing is dearer and the runners-up of other sizes are more useful.
  bool extend() {
    Pricer& pricer = context_.pricer;
    const bool free = space_.objective().free();
    const auto floor =
        static_cast<Cost>((master_->cluster_price() + 1e-7) * static_cast<double>(pricer.scale()));
    bool grew = false;
    for (int turn = 0; turn < (free ? 50 : 8); ++turn) {
      const std::vector<Path> paths = pricer.best_clusters(floor, free ? 1 : 4);
      if (paths.empty()) break;
      for (const Path& path : paths) grew = master_->add(path) || grew;
      pricer.take(paths[0]);
    }
    pricer.restock();
    return grew;
  }

  bool round_flow() {
    Packing packing;
    for (Path& path : master_->decompose()) {
      if (!context_.pricer.in_stock(path)) continue;
      context_.pricer.take(path);
      packing.push_back(std::move(path));
    }
    complete_greedily(space_, context_.pricer, packing);
    return context_.offer(std::move(packing));
  }

  // Whether the flow beats the best clustering, so that no prices can close the node.
  [[nodiscard]] bool promising() const {
    return master_->gain() > static_cast<double>(space_.cost_of(best_.cost)) + 0.99;
  }

  // Extends the LP until no cluster beats its prices. False if the node was closed or the limits were met
  // first.
  bool converge(Index id, const std::vector<Decision>& path, double pull) {
    for (int round = 1; !closed(id) && !context_.stopped(); ++round) {
      master_->solve();
      context_.set_prices(master_->prices(), path, master_->multipliers());
      context_.raise(nodes_[id].bound);
      if (closed(id)) break;
      if (!extend()) return true;
      if (round % 4 == 0 && promising() && round_flow() && id == 0) {
        leads_ = bound_without_lp(context_, nodes_[0].bound);
        follow_leads(pull);
      }
    }
    return false;
  }

  // Leaves the node closed, or the LP with a flow to branch on. The pull on the prices weakens the bound a
  // little, but without it they swing wildly; so it is eased in steps, each time from where the prices came
  // to rest.
  void relax(Index id) {
    if (id == 0) {
      master_.emplace(space_, context_.limits);
      follow_leads(kPull);
    } else {
      master_->pull_towards(nodes_[nodes_[id].parent].prices, kPull);
    }
    const std::vector<Decision> path = decisions(id);
    double penalty = 8 * static_cast<double>(best_.cost - nodes_[0].bound.cost);
    master_->decide(path, penalty);
    for (double pull = kPull; converge(id, path, pull);) {
      nodes_[id].prices = master_->prices();
      master_->pull_towards(nodes_[id].prices, 0);
      master_->solve();
      if (promising()) round_flow();
      if (master_->breaks_decisions()) {
        master_->decide(path, penalty *= 16);
      } else if (promising() || pull == 0) {
        return;
      }
      pull = pull > kLeastPull ? pull / 4 : 0;
      master_->pull_towards(nodes_[id].prices, pull);
    }
  }

  FlowContext& context_;
  const StateSpace& space_;
  Incumbent& best_;
  Leads leads_;
  std::optional<Master> master_;
  std::vector<Node> nodes_;
};

}  // namespace

void solve_flow(const Expression& tree, const Objective& objective, const Limits& limits, Incumbent& best,
                Proof* proof) {
  try {
    FlowContext context(tree, objective, limits, best, proof != nullptr);
    Search search(context);
    if (search.run() && proof != nullptr) *proof = {tree, context.pricer.scale(), search.proof_steps()};
  } catch (const OutOfResources&) {
    return;  // `best` holds all that was found and proved.
  }
}

}  // namespace cliquify
