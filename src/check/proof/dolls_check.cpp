// A small graph with a fixed number of clusters. The certificate claims what each *doll* gains at most: the
// last vertex, the last two, and so on. The checker tries every assignment that the smaller dolls do not rule
// out.
#include <algorithm>

#include "check/proof/part_checks.hpp"

namespace cliquify {
namespace {

class DollCheck {
 public:
  DollCheck(ProofLines& lines, Subject& subject) : subject_(subject), rules_(subject.rules) {
    require(subject.vertex_count() <= kMaxDolls, "the dolls are too many to check");
    std::vector<Vertex> order;
    while (lines.more()) order.push_back(subject.read_new_vertex(lines));
    require(order.size() == subject.vertex_count(), "the dolls do not hold every vertex");
    size_ = size32(order);
    lines.advance_to("gains");
    for (Index i = 0; i < size_; ++i) most_.push_back(lines.number(-kMaxCost, kMaxCost));
    most_.push_back(0);
    weight_.assign(size_, std::vector<Cost>(size_, 0));
    offers_.assign(size_, std::vector<Offer>(size_));
    for (Index u = 0; u < size_; ++u) {
      for (Index v = u + 1; v < size_; ++v) {
        weight_[u][v] = subject.weight(order[u], order[v]);
        cost_apart_ += rules_.gain(std::max<Cost>(weight_[u][v], 0));
      }
    }
  }

  Cost bound() {
    for (doll_ = size_; doll_-- > 0;) place(doll_, 0, 0);
    return cost_apart_ - most_[0];
  }

 private:
  // What a vertex would gain with those that are placed in a cluster.
  struct Offer {
    Cost gain = 0;
    int bars = 0;
  };

  // Whether the doll's claim holds, however the vertices from `next` on are placed.
  [[nodiscard]] bool claim_holds(Index next, Index choices, Cost gain) const {
    Wide most = Wide{gain} + most_[next];
    for (Index v = next; v < size_; ++v) {
      Cost best = -kMaxCost - 1;
      for (Index cluster = 0; cluster < choices; ++cluster) {
        if (offers_[v][cluster].bars == 0) best = std::max(best, offers_[v][cluster].gain);
      }
      if (best < -kMaxCost) return true;
      most += best;
    }
    return most <= most_[doll_];
  }

  void update_offers(Index placed, Index cluster, int sign) {
    for (Index v = placed + 1; v < size_; ++v) {
      if (rules_.bars(weight_[placed][v])) {
        offers_[v][cluster].bars += sign;
      } else {
        offers_[v][cluster].gain += sign * rules_.gain(weight_[placed][v]);
      }
    }
  }

  void place(Index next, Index clusters, Cost gain) {  // NOLINT(misc-no-recursion)
    // Only the whole graph must have the least number of clusters.
    if (doll_ == 0 && clusters + (size_ - next) < rules_.least_clusters) return;
    const Index choices = clusters + (clusters < rules_.most_clusters ? 1 : 0);
    const Index steps = (size_ - next + 1) * choices;
    subject_.meter.spend(steps);
    require((steps_left_ -= steps) >= 0, "its dolls take too long to check");
    if (next > doll_ && claim_holds(next, choices, gain)) return;
    require(next < size_, "a doll gains more than is claimed");
    for (Index cluster = 0; cluster < choices; ++cluster) {
      const Offer offer = offers_[next][cluster];
      if (offer.bars > 0) continue;
      update_offers(next, cluster, +1);
      place(next + 1, std::max(clusters, cluster + 1), gain + offer.gain);
      update_offers(next, cluster, -1);
    }
  }

  Subject& subject_;
  const Rules rules_;
  Index size_ = 0;
  std::vector<Cost> most_;  // By the doll's first position, like the next two.
  std::vector<std::vector<Cost>> weight_;
  std::vector<std::vector<Offer>> offers_;
  Cost cost_apart_ = 0;
  Index doll_ = 0;
  Cost steps_left_ = kMaxDollSteps;
};

}  // namespace

PartBound check_dolls(ProofLines& lines, Subject& subject) {
  const Cost bound = DollCheck(lines, subject).bound();
  lines.advance();
  return {bound};
}

}  // namespace cliquify
