#include "solve/settle/settling.hpp"

#include <algorithm>

#include "check/proof/search_start.hpp"
#include "solve/branch/search_log.hpp"
#include "solve/cut_lp/stall_watch.hpp"
#include "solve/settle/tuning.hpp"

namespace cliquify {
namespace {

static_assert(settle_tuning::kMaxSurroundings <= kMaxGroups, "the checker would refuse such a search");

// A cluster that was proved among the guests that it had then. Losing a guest lowers its cost by that guest's
// edges, and no other clustering's by more.
struct LocalProof {
  std::vector<Vertex> guests;
  Cost cost = 0;
  Cost with_guests = 0;  // The part of it that is for parting from them.
  std::string steps;
};

class Settling {
 public:
  Settling(const ListedGains& graph, const Incumbent& best, bool with_proofs, const Limits& limits)
      : graph_(graph),
        with_proofs_(with_proofs),
        limits_(limits),
        best_(best),
        clusters_(largest_first(best.labels, identity(best.labels.size()))),
        cluster_of_(best.labels.size()),
        worth_trying_(clusters_.size(), true) {
    for (Index cluster = 0; cluster < clusters_.size(); ++cluster) {
      size_of_.push_back(0);
      for (const Vertex v : clusters_[cluster]) {
        cluster_of_[v] = cluster;
        size_of_.back() += graph.vertex_size(v);
      }
    }
  }

  // Large clusters withstand their guests best, and small ones have few guests left once those are settled.
  Settled run() {
    try {
      for (int wave = 0; wave < settle_tuning::kSettlingWaves; ++wave) {
        for (Index next = 0; next < clusters_.size();) try_batch(next_batch(next));
      }
    } catch (const Stopped&) {
      return std::move(settled_);
    }
    return std::move(settled_);
  }

 private:
  [[nodiscard]] bool is_guest(Vertex v, Index cluster) const {
    return cluster_of_[v] != cluster && cluster_of_[v] != kNone;
  }

  [[nodiscard]] double first_credit() const {
    return settle_tuning::kLeastCredit +
           settle_tuning::kCreditPerEdge * static_cast<double>(graph_.listed().edge_count());
  }

  std::vector<Index> next_batch(Index& next) {
    std::vector<Index> batch;
    std::size_t vertices = 0;
    for (; next < clusters_.size() && batch.size() < settle_tuning::kClustersAtOnce &&
           vertices < settle_tuning::kVerticesAtOnce;
         ++next) {
      if (!worth_trying_[next] || clusters_[next].empty()) continue;
      worth_trying_[next] = false;
      batch.push_back(next);
      vertices += clusters_[next].size();
    }
    return batch;
  }

  void try_batch(const std::vector<Index>& batch) {
    if (limits_.expired()) throw Stopped{limits_.reason()};
    std::vector<std::optional<LocalProof>> proofs(batch.size());
    std::vector<Meter> meters(batch.size(), Meter(limits_));
    limits_.crew.for_each(batch.size(), [&](std::size_t i) { proofs[i] = try_cluster(batch[i], meters[i]); });
    for (std::size_t i = 0; i < batch.size(); ++i) {
      const auto work = static_cast<double>(meters[i].work());
      credit_ += proofs[i] ? settle_tuning::kFailuresPerSuccess * work : -work;
      if (std::optional<LocalProof>& proof = proofs[i]) settle(batch[i], std::move(*proof));
    }
    if (credit_ < 0) {
      most_surroundings_ /= 2;
      credit_ = first_credit();
    }
    if (best_.watched != nullptr) best_.watched->update(best_.cost, settled_.cost);
  }

  // What a member gains at home, or kForbidden; and what it would gain with each of its guests.
  template <class Visit>
  Cost survey(Vertex u, Index cluster, Visit visit_guest) const {
    Cost unlisted = size_of_[cluster] - graph_.vertex_size(u);
    Cost at_home = 0;
    bool banned = false;
    graph_.for_each_listed(u, [&](Vertex v, Cost gain) {
      if (gain > 0 && is_guest(v, cluster)) visit_guest(v, gain);
      if (cluster_of_[v] != cluster) return;
      unlisted -= graph_.vertex_size(v);
      if (gain == kForbidden) {
        banned = true;
      } else {
        at_home += gain;
      }
    });
    const Cost with_unlisted = graph_.unlisted(unlisted * graph_.vertex_size(u));
    return banned || with_unlisted == kForbidden ? kForbidden : at_home + with_unlisted;
  }

  // Empty if there are too many, or if a member would gain more with its guests alone than it does at home.
  [[nodiscard]] std::optional<std::vector<Vertex>> guests_of(Index cluster) const {
    if (clusters_[cluster].size() > most_surroundings_) return std::nullopt;
    std::vector<Vertex> guests;
    for (const Vertex u : clusters_[cluster]) {
      Cost away = 0;
      const Cost at_home = survey(u, cluster, [&](Vertex guest, Cost gain) {
        guests.push_back(guest);
        away += gain;
      });
      if (away > at_home) return std::nullopt;
    }
    std::ranges::sort(guests);
    guests.erase(std::unique(guests.begin(), guests.end()), guests.end());
    if (clusters_[cluster].size() + guests.size() > most_surroundings_) return std::nullopt;
    return guests;
  }

  // The members, and then the guests, who neither gain nor lose with each other.
  [[nodiscard]] MergedGraph surroundings(Index cluster, const std::vector<Vertex>& guests) const {
    const std::vector<Vertex>& members = clusters_[cluster];
    MergedGraph local(size32(members) + size32(guests), graph_.typical_edit());
    const auto position = [&](Vertex v) {
      const bool member = cluster_of_[v] == cluster;
      const std::vector<Vertex>& sorted = member ? members : guests;
      const auto at = std::ranges::lower_bound(sorted, v);
      if (at == sorted.end() || *at != v) return kNone;
      return static_cast<Index>(at - sorted.begin()) + (member ? 0 : size32(members));
    };
    for (Index i = 0; i < members.size(); ++i) {
      for (Index j = i + 1; j < local.size(); ++j) {
        const Vertex other = j < members.size() ? members[j] : guests[j - members.size()];
        local.set(i, j, graph_.unlisted(graph_.vertex_size(members[i]) * graph_.vertex_size(other)));
      }
      graph_.for_each_listed(members[i], [&](Vertex v, Cost gain) {
        const Index j = position(v);
        if (j == kNone || j < i) return;
        local.set(i, j, gain);
        local.cost_apart += std::max<Cost>(gain, 0);
      });
    }
    return local;
  }

  [[nodiscard]] std::optional<LocalProof> try_cluster(Index cluster, Meter& meter) const {
    std::optional<std::vector<Vertex>> guests = guests_of(cluster);
    if (!guests) return std::nullopt;
    const MergedGraph local = surroundings(cluster, *guests);
    LocalProof proof{std::move(*guests), local.cost_apart, 0, ""};
    Labels labels = identity(local.size());
    for (Index i = 0; i < clusters_[cluster].size(); ++i) {
      labels[i] = 0;
      for (Index j = 0; j < i; ++j) proof.cost -= local.gains(i)[j];
      for (Index j = size32(clusters_[cluster]); j < local.size(); ++j)
        proof.with_guests += std::max<Cost>(local.gains(i)[j], 0);
    }
    meter.spend(local.slot_count());
    Random random(cluster);
    Relaxation relaxation(local, labels, meter);
    Dual dual = relaxation.evaluate(local, meter);
    for (StallWatch watch(settle_tuning::kLocalStall); dual.cost_bound() < proof.cost;) {
      if (watch.stalled(dual, proof.cost)) return std::nullopt;
      relaxation.improve(local, random, {}, meter);
      dual = relaxation.evaluate(local, meter);
    }
    ensure(dual.cost_bound() == proof.cost, "a cluster's bound is above its own cost");
    StepWriter(with_proofs_ ? &proof.steps : nullptr).closed_by_bound(local, relaxation, dual);
    return proof;
  }

  void settle(Index cluster, LocalProof proof) {
    // Of the guests that it has lost since, the pairs are counted already.
    Cost cost = proof.cost - proof.with_guests;
    for (const Vertex u : clusters_[cluster]) {
      survey(u, cluster, [&](Vertex guest, Cost gain) {
        cost += gain;
        worth_trying_[cluster_of_[guest]] = true;
      });
    }
    const std::vector<Vertex>& members =
        settled_.clusters.emplace_back(std::exchange(clusters_[cluster], {}));
    for (const Vertex u : members) cluster_of_[u] = kNone;
    settled_.cost += cost;
    if (!with_proofs_) return;
    std::vector<Vertex> vertices = members;
    vertices.insert(vertices.end(), proof.guests.begin(), proof.guests.end());
    std::iota(proof.guests.begin(), proof.guests.end(), size32(members));
    SearchProof search{proof.cost, to_clusters(identity(members.size())), std::move(proof.guests),
                       std::move(proof.steps)};
    settled_.proofs.push_back({std::move(vertices), {cost, std::move(search)}});
  }

  const ListedGains& graph_;
  bool with_proofs_;
  const Limits& limits_;
  const Incumbent& best_;
  Clusters clusters_;  // Each in increasing order; empty once it is settled.
  Labels cluster_of_;  // kNone once it is settled.
  std::vector<Cost> size_of_;
  std::vector<bool> worth_trying_;
  std::size_t most_surroundings_ = settle_tuning::kMaxSurroundings;
  double credit_ = first_credit();  // The work that may still fail before that is halved.
  Settled settled_;
};

}  // namespace

Settled settle_clusters(const ListedGains& graph, const Incumbent& best, bool with_proofs,
                        const Limits& limits) {
  if (graph.unlisted() > 0) return {};  // Every vertex would be a guest.
  return Settling(graph, best, with_proofs, limits).run();
}

}  // namespace cliquify
