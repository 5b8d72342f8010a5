// The stages get dearer, and most graphs stop early: a greedy clustering; prices guessed from it; prices
// from the LP, which grows by the clusters that beat its prices; and best-first branching on how many clusters
// have some feature. Every bound comes from one exact pricing pass, the same one that checks a certificate.
#include "solve/flow/flow.hpp"

#include <array>
#include <cmath>
#include <deque>
#include <cstdio>
#include <queue>

#include "check/recount.hpp"
#include "solve/flow/guess.hpp"
#include "solve/flow/master.hpp"
#include "solve/flow/projection.hpp"

namespace cliquify {
namespace {
double P(const char* n, double d) { const char* e = getenv(n); return e ? atof(e) : d; }
const bool kLog = P("LOG", 0) != 0;
const double kForce = P("FORCE", 1e-3);
const int kRounds = P("HARV", 50);
const int kMany = P("MANY", 1);
const double kMargin = P("MARGIN", 0.003), kPerLeaf = P("PERLEAF", 0.1), kShrink = P("SHRINK", 0.3), kAim = P("AIM", 0.5);
const size_t kPatience = P("PATIENCE", 20), kRivals = P("RIVALS", 100), kTries = P("TRIES", 4), kLast = P("LAST", 1);
const double kOmega = P("OMEGA", 1.5);

class Search {
 public:
  Search(const Expression& tree, const Objective& objective, const Limits& limits, Incumbent& best, Proof* proof)
      : space_(tree, objective),
        limits_(limits),
        best_(best),
        proof_(proof),
        pricer_(space_, limits),
        scale_(static_cast<double>(pricer_.scale())) {}

  void run() {
    start();
    std::priority_queue<std::pair<Cost, Index>> open;  // Least bound first, then the newest.
    for (open.emplace(0, 0); !open.empty();) {
      best_.prove(nodes_[open.top().second].bound);
      const Index id = open.top().second;
      if (!closed(id) && stopped()) return;
      open.pop();
      if (!closed(id)) relax(id);
      if (closed(id)) continue;
      if (stopped()) return;
      const std::vector<Decision> choices = master_->fractional_features();
      if (choices.empty()) return;  // Rounding errors kept a whole flow from proving itself.
      if (kLog) fprintf(stderr, "branch node %u bound %ld best %ld: kind %d node %u/%u size %u count %u\n", id, nodes_[id].bound, best_.cost, (int)choices[0].feature.kind, choices[0].feature.node, space_.tree().root(), choices[0].feature.first, choices[0].count);
      nodes_[id].first_child = size32(nodes_);
      for (const bool at_most : {!choices[0].at_most, choices[0].at_most}) {
        Node child = nodes_[id];
        child.parent = id;
        child.first_child = kNone;
        child.decision = {choices[0].feature, choices[0].count, at_most};
        open.emplace(-child.bound, size32(nodes_));
        nodes_.push_back(std::move(child));
      }
    }
    best_.prove(best_.cost);
    if (proof_ != nullptr) write_proof();
  }

 private:
  struct Node {
    Index parent = kNone;
    Index first_child = kNone;
    Decision decision;
    Cost bound = -1;  // On the cost of the clusterings that obey the decisions from here up.
    ProofStep step;   // The prices that prove it, if a proof is wanted.
  };

  [[nodiscard]] bool closed(Index id) const { return nodes_[id].bound >= best_.cost; }
  [[nodiscard]] bool stopped() const { return proof_ == nullptr ? limits_.done(best_) : limits_.expired(); }

  [[nodiscard]] std::vector<Decision> decisions(Index id) const {
    std::vector<Decision> path;
    for (; id != 0; id = nodes_[id].parent) path.push_back(nodes_[id].decision);
    std::reverse(path.begin(), path.end());
    return path;
  }

  void offer(Packing packing) {
    const Cost cost = packing_cost(space_, packing);
    const Objective& objective = space_.objective();
    if (cost >= best_.cost || !objective.allows(size32(packing))) return;
    Labels labels = packing_labels(space_, packing);
    if (objective.deletion_only && objective.free() && count_edits(space_.tree(), labels).insertions > 0) return;
    best_.offer(std::move(labels), cost);
    packing_ = std::move(packing);
  }

  void start() {
    nodes_.emplace_back();
    if (space_.objective().free()) {
      Packing greedy;
      complete_greedily(space_, pricer_, greedy);
      ++best_.cost;  // On a tie, take the greedy clustering, which is already a packing.
      const Cost known = best_.cost;
      offer(std::move(greedy));
      if (best_.cost == known) --best_.cost;
    }
    if (packing_.empty()) packing_ = to_packing(space_, best_.labels);
    if (kLog) fprintf(stderr, "start n %u leaves %zu cost %ld\n", space_.tree().vertex_count(), space_.leaves().size(), best_.cost);
    do {
      project();
    } while (!closed(0) && !stopped() && improve_by_prices());
  }

  // Aims at a bound a little below the best cost, and halves that gap each time it is reached.
  void project() {
    const Expression& tree = space_.tree();
    centre_ = guess_prices(space_, packing_);
    set_prices(centre_, {}, {});
    certify(0, {}, {});
    if (!space_.objective().free() || closed(0)) return;
    Projection projection(space_, packing_, centre_);
    constexpr double kProvingGap = 0.99;
    const double open_gap = static_cast<double>(best_.cost - nodes_[0].bound);
    double gap = std::max(kProvingGap, std::min(open_gap / 2, kMargin * static_cast<double>(best_.cost)));
    const std::size_t patience = kPatience + space_.leaves().size() * kPerLeaf;
    std::vector<double> prices = centre_;
    for (std::size_t steps = 0; !closed(0) && !stopped();) {
      const double margin = gap / tree.vertex_count();
      for (const Index leaf : space_.leaves()) prices[leaf] = projection.prices()[leaf] + margin * tree[leaf].unit;
      set_prices(prices, {}, {});
      const double surplus = static_cast<double>(pricer_.best_surplus()) / scale_;
      if (surplus == 0) {
        if (kLog) fprintf(stderr, "t %.2f steps %zu gap %.2f\n", clock() / 1e6, steps, gap);
        certify(0, {}, {});
        centre_ = prices;
        if (gap == kProvingGap) return;
        gap = std::max(kProvingGap, gap * kShrink);
        steps = 0;
      } else if (++steps <= patience) {
        const Path& path = rivals_.emplace_back(std::move(pricer_.best_clusters(0, 1)[0]));
        projection.charge(path, kOmega * surplus + kAim * margin * space_.size(path[0].node, space_.result(path[0])));
        if (rivals_.size() > kRivals) rivals_.pop_front();
      } else if (8 * gap < static_cast<double>(best_.cost - std::max<Cost>(nodes_[0].bound, 0))) {
        gap *= 4;
        steps = 0;
      } else {
        if (kLog) fprintf(stderr, "t %.2f stalled at gap %.2f\n", clock() / 1e6, gap);
        if (kLast) centre_ = prices;
        return;
      }
    }
  }

  // The clusters that kept beating their prices hint at a better clustering.
  bool improve_by_prices() {
    const Cost before = best_.cost;
    for (std::size_t i = 0; i < std::min<std::size_t>(rivals_.size(), kTries); ++i) {
      const double trust = std::array{0.9, 0.0, 0.99, 0.6}[i % 4];
      Packing packing{rivals_[rivals_.size() - 1 - i]};
      pricer_.take(packing[0]);
      std::vector<double> prices = centre_;
      for (double& price : prices) price *= trust;
      set_prices(prices, {}, {});
      take_greedily(pricer_, packing);
      complete_greedily(space_, pricer_, packing);
      if (kLog) fprintf(stderr, "t %.2f trust %.2f cost %ld best %ld\n", clock() / 1e6, trust, packing_cost(space_, packing), best_.cost);
      offer(std::move(packing));
    }
    return best_.cost < before;
  }

  // Puts prices on the pricer's grid, rounding up. Returns the multipliers on that grid.
  std::vector<Cost> set_prices(const std::vector<double>& prices, const std::vector<Decision>& path,
                               const std::vector<double>& multipliers) {
    double total = 0;
    const auto to_grid = [&](double amount, double times) {
      total += std::abs(amount) * scale_ * times;
      if (!(total < static_cast<double>(kMaxCost) / 2)) throw OutOfResources{};
      return static_cast<Cost>(std::ceil(amount * scale_ - 1e-3));
    };
    for (const Index leaf : space_.leaves()) {
      pricer_.set_price(leaf, to_grid(prices[leaf], space_.tree().units(leaf)));
    }
    std::vector<Cost> rounded;
    std::vector<Toll> tolls;
    for (std::size_t i = 0; i < path.size(); ++i) {
      rounded.push_back(to_grid(multipliers[i], 1));
      tolls.push_back({path[i].feature, path[i].at_most ? rounded[i] : -rounded[i]});
    }
    pricer_.set_tolls(std::move(tolls));
    return rounded;
  }

  // Raises a node's bound to what the pricer's present prices prove.
  void certify(Index id, const std::vector<Decision>& path, std::vector<Cost> multipliers) {
    const Objective& objective = space_.objective();
    const Cost surplus = pricer_.best_surplus();
    // With p free the pricer skips some clusters; but with its surplus added to every price, none has any.
    const Cost raise = objective.free() ? surplus : 0;
    Wide gain = Wide{surplus} * (surplus > 0 ? std::min(objective.max_clusters, space_.unit_count())
                                             : objective.min_clusters);
    for (const Index leaf : space_.leaves()) gain += Wide{pricer_.price(leaf)} * space_.tree().units(leaf);
    for (std::size_t i = 0; i < path.size(); ++i) {
      gain += Wide{multipliers[i]} * (path[i].at_most ? Cost{path[i].count} : -Cost{path[i].count} - 1);
    }
    gain = gain / pricer_.scale() - (gain % pricer_.scale() < 0 ? 1 : 0);
    const Cost bound = space_.cost_of(static_cast<Cost>(std::clamp<Wide>(gain, -kMaxCost, kMaxCost)));
    Node& node = nodes_[id];
    if (bound <= node.bound) return;
    node.bound = bound;
    if (id == 0) best_.prove(bound);
    if (proof_ == nullptr) return;
    node.step.multipliers = std::move(multipliers);
    node.step.prices.clear();
    for (const Index leaf : space_.leaves()) {
      node.step.prices.push_back(pricer_.price(leaf) + raise + pricer_.scale() * space_.unit_gain(leaf));
    }
  }

  // Adds disjoint clusters that beat their prices to the LP. False if there is none.
  bool extend() {
    const auto floor = static_cast<Cost>((master_->cluster_price() + 1e-7) * scale_);
    bool grew = false;
    for (int i = 0; i < kRounds; ++i) {
      const std::vector<Path> paths = pricer_.best_clusters(floor, kMany);
      if (paths.empty()) break;
      for (const Path& path : paths) grew = master_->add(path) || grew;
      pricer_.take(paths[0]);
    }
    pricer_.restock();
    return grew;
  }

  void round_flow() {
    Packing packing;
    for (auto& [path, weight] : master_->decompose()) {
      if (!pricer_.in_stock(path)) continue;
      pricer_.take(path);
      packing.push_back(std::move(path));
    }
    complete_greedily(space_, pricer_, packing);
    offer(std::move(packing));
  }

  // Solves a node's LP, or stops early once the node is closed.
  void relax(Index id) {
    double force = id == 0 ? kForce : 0;
    if (!master_) {
      master_.emplace(space_, limits_);
      for (const Path& path : packing_) master_->add(path);
      for (const Path& path : rivals_) master_->add(path);
      master_->pull_towards(centre_, force);
    }
    const std::vector<Decision> path = decisions(id);
    double penalty = 8 * static_cast<double>(best_.cost - nodes_[0].bound);
    master_->decide(path, penalty);
    std::vector<double> prices(centre_.size());
    for (int round = 0; !closed(id) && !stopped(); ++round) {
      master_->solve();
      for (const Index leaf : space_.leaves()) prices[leaf] = master_->price(leaf);
      certify(id, path, set_prices(prices, path, master_->multipliers()));
      if (kLog && id == 0) fprintf(stderr, "round %d t %.2f lp %.3f best %ld bound %ld surplus %.3f\n", round, clock() / 1e6, space_.cost_of(0) - master_->gain(), best_.cost, nodes_[id].bound, pricer_.best_surplus() / scale_);
      if (closed(id)) break;
      const bool grew = extend();
      const bool promising = master_->gain() > static_cast<double>(space_.cost_of(best_.cost)) + 0.99;
      if (promising && (!grew || round % 4 == 3)) {
        const Cost before = best_.cost;
        round_flow();
        if (id == 0 && best_.cost < before) {
          do {
            project();
          } while (!closed(0) && !stopped() && improve_by_prices());
          for (const Path& path : packing_) master_->add(path);
          for (const Path& path : rivals_) master_->add(path);
          master_->pull_towards(centre_, force);
          continue;
        }
      }
      if (grew) continue;
      if (force > 0) {
        master_->pull_towards(centre_, force = 0);
      } else if (master_->breaks_decisions()) {
        master_->decide(path, penalty *= 16);
      } else {
        break;
      }
    }
  }

  void write_proof() const {
    proof_->scale = pricer_.scale();
    for (std::vector<Index> open{0}; !open.empty();) {
      const Index id = open.back();
      open.pop_back();
      const Index child = nodes_[id].first_child;
      if (child == kNone) {
        proof_->steps.push_back(nodes_[id].step);
        proof_->steps.back().multipliers.resize(decisions(id).size(), 0);  // If inherited from above.
        continue;
      }
      const Decision& decision = nodes_[child].decision;
      proof_->steps.push_back({true, decision.feature, decision.count, {}, {}});
      open.push_back(decision.at_most ? child + 1 : child);
      open.push_back(decision.at_most ? child : child + 1);
    }
  }

  StateSpace space_;
  const Limits& limits_;
  Incumbent& best_;
  Proof* proof_;
  Pricer pricer_;
  double scale_;
  Packing packing_;             // The best clustering.
  std::vector<double> centre_;  // The guessed prices.
  std::deque<Path> rivals_;
  std::optional<Master> master_;
  std::vector<Node> nodes_;
};

}  // namespace

void solve_flow(const Expression& tree, const Objective& objective, const Limits& limits, Incumbent& best,
                Proof* proof) {
  try {
    Search(tree, objective, limits, best, proof).run();
  } catch (const OutOfResources&) {
    return;  // `best` holds all that was found and proved.
  }
}

}  // namespace cliquify
