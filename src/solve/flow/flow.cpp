// The stages get dearer, and most graphs stop early: a greedy clustering; prices guessed from it and mended
// by projections (without_lp.hpp); prices from the LP (column_generation.hpp); and best-first branching on
// how many clusters have some feature.
#include "solve/flow/flow.hpp"

#include <deque>
#include <queue>

#include "solve/flow/column_generation.hpp"
#include "solve/flow/resplit.hpp"
#include "solve/flow/tuning.hpp"

namespace cliquify {
namespace {

class Search {
 public:
  explicit Search(FlowContext& context) : context_(context), space_(context.space), branches_(1) {}

  void run() {
    start();
    const bool has_start = !context_.packing.empty();
    leads_ = has_start ? bound_without_lp(context_, root().bound)
                       : Leads{std::vector<double>(space_.tree().node_count(), 0), {}};
    Random random(0);
    while (context_.is_open(root().bound) && can_resplit(space_) &&
           kick_and_mend(context_, flow_tuning::kKicks, random))
      leads_ = bound_without_lp(context_, root().bound);
    close_branches();
  }

  // It proves the least bound of any leaf, closed or not. There is none while the root has no prices, or if
  // some were too large to write down.
  void offer_proof() {
    Incumbent& best = context_.best;
    if (best.proof == nullptr) return;
    Cost bound = best.cost;
    std::vector<ProofStep> steps;
    for (std::vector<const Branch*> open{&branches_.front()}; !open.empty();) {
      const Branch& branch = *open.back();
      open.pop_back();
      if (branch.at_most == nullptr) {
        if (branch.bound.step.prices.empty()) return;
        bound = std::min(bound, branch.bound.cost);
        // A bound that was inherited gives the later decisions no weight.
        steps.emplace_back(branch.bound.step).multipliers.resize(decisions(branch).size(), 0);
        continue;
      }
      steps.push_back({true, branch.at_most->decision.feature, branch.at_most->decision.count, {}, {}});
      open.push_back(branch.more);
      open.push_back(branch.at_most);
    }
    best.prove(bound);
    if (bound > best.proof->bound)
      *best.proof = {bound, PriceProof{space_.tree(), context_.pricer.scale(), std::move(steps)}};
  }

 private:
  struct Branch {
    const Branch* parent = nullptr;
    Decision decision;
    Bound bound;
    std::vector<double> prices = {};  // Where the LP's came to rest.
    const Branch* at_most = nullptr;  // The children.
    const Branch* more = nullptr;
  };

  Branch& root() { return branches_.front(); }

  static std::vector<Decision> decisions(const Branch& branch) {
    std::vector<Decision> path;
    for (const Branch* at = &branch; at->parent != nullptr; at = at->parent) path.push_back(at->decision);
    std::ranges::reverse(path);
    return path;
  }

  // Gives the context a packing, if an allowed clustering is known.
  void start() {
    if (space_.objective().free()) {
      Packing greedy;
      complete_greedily(space_, context_.pricer, greedy);
      context_.offer(std::move(greedy));
    }
    if (!context_.packing.empty() || context_.best.cost == space_.objective().unreachable()) return;
    const Climb climb = space_.objective().free() ? Climb::kToTop : Climb::kToRoot;
    context_.packing = to_packing(space_, context_.best.labels, climb, context_.meter);
    if (can_resplit(space_)) mend_and_offer(context_, context_.packing);
  }

  // This ends: each split narrows the range of some feature's count, and there are finitely many.
  void close_branches() {
    for (enqueue(root()); !open_.empty();) {
      Branch& branch = branches_[open_.top().second];
      open_.pop();
      context_.best.prove_for_cheaper(branch.bound.cost);  // No open branch has a lower bound.
      if (context_.is_open(branch.bound)) relax(branch);
      if (context_.closes(branch.bound)) continue;
      if (context_.stopped()) return;
      split(branch);
    }
    context_.best.prove_none_cheaper();
  }

  void relax(Branch& branch) {
    if (!lp_) lp_.emplace(context_, root().bound, leads_);
    if (branch.parent != nullptr) branch.prices = branch.parent->prices;
    lp_->relax(decisions(branch), branch.bound, branch.prices);
  }

  void split(Branch& branch) {
    const std::optional<Decision> choice = lp_ ? lp_->fractional_feature() : std::nullopt;
    if (!choice) throw Stopped{StopReason::kPrecision};  // The flow is whole, and yet did not prove itself.
    const std::size_t branch_bytes = sizeof(Branch) + 2 * sizeof(double) * space_.tree().node_count();
    require_memory(static_cast<double>(branch_bytes * branches_.size()));
    for (const bool at_most : {!choice->at_most, choice->at_most}) {
      const Branch& child =
          branches_.emplace_back(Branch{&branch, {choice->feature, choice->count, at_most}, branch.bound});
      (at_most ? branch.at_most : branch.more) = &child;
      enqueue(child);
    }
  }

  void enqueue(const Branch& newest) { open_.emplace(-newest.bound.cost, branches_.size() - 1); }

  FlowContext& context_;
  const StateSpace& space_;
  Leads leads_;
  std::optional<ColumnGeneration> lp_;
  std::deque<Branch> branches_;
  std::priority_queue<std::pair<Cost, std::size_t>> open_;  // Least bound first, then the newest.
};

}  // namespace

void solve_flow(const Expression& tree, const Objective& objective, const Limits& limits, Incumbent& best) {
  FlowContext context(tree, objective, limits, best);
  Search search(context);
  try {
    search.run();
  } catch (const Stopped&) {
    search.offer_proof();
    throw;
  }
  search.offer_proof();
}

}  // namespace cliquify
