#include "solve/general/relaxation.hpp"

#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include "solve/general/tuning.hpp"

namespace cliquify {
namespace {

using general_tuning::kSweeps;
using general_tuning::kViolation;

float clamped(float value) { return std::min(1.0F, std::max(0.0F, value)); }

std::uint64_t fingerprint(std::span<const Index> vertices) {
  std::uint64_t sum = mix(vertices[0] + (std::uint64_t{1} << 32));
  for (const Index leaf : vertices.subspan(1)) sum += mix(leaf);
  return sum;
}

}  // namespace

Relaxation::Relaxation(const Weighted& graph, const Labels& labels, const Objective& objective)
    : x_(graph.size(), 0), unit_(static_cast<float>(objective.cheapest_edit())) {
  Labels own(graph.size());
  for (Vertex v = 0; v < labels.size(); ++v) own[graph.merged_into[v]] = labels[v];
  for (Index u = 0; u < graph.size(); ++u) {
    for (Index v = 0; v < u; ++v) x_.set(u, v, own[u] == own[v] ? 1 : 0);
  }
}

double Relaxation::bytes() const {
  return 12.0 * x_.size() * x_.size() +
         static_cast<double>(sizeof(Cut) * cuts_.size() + 4 * (cut_vertices_.size() + cut_pairs_.size()));
}

void Relaxation::add_cut(std::span<const Index> vertices, float weight, const Weighted& graph) {
  Cut cut{size32(cut_vertices_), size32(vertices) - 1, size32(cut_pairs_), 0, weight};
  cut_vertices_.insert(cut_vertices_.end(), vertices.begin(), vertices.end());
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    for (std::size_t j = i + 1; j < vertices.size(); ++j) {
      if (graph.gain[vertices[i]][vertices[j]] == kForbidden) continue;
      cut_pairs_.push_back(pair_of(vertices[i], vertices[j]));
      cut.curvature +=
          1 / (static_cast<float>(graph.weight[vertices[i]]) * static_cast<float>(graph.weight[vertices[j]]));
    }
  }
  cut.pairs = size32(cut_pairs_) - cut.first_pair;
  cuts_.push_back(cut);
}

void Relaxation::merge(const Labels& groups, const Weighted& graph) {
  const Square<float> old = std::exchange(x_, Square<float>(graph.size(), 0));
  for (Index u = 0; u < old.size(); ++u) {
    for (Index v = 0; v < u; ++v) {
      if (groups[u] != groups[v]) x_.set(groups[u], groups[v], old[u][v]);
    }
  }
  const std::vector<Cut> cuts = std::exchange(cuts_, {});
  const std::vector<Index> vertices = std::exchange(cut_vertices_, {});
  cut_pairs_.clear();
  std::unordered_map<std::uint64_t, Index> known(cuts.size());
  std::vector<Index> star;
  for (const Cut& cut : cuts) {
    if (cut.weight <= 0) continue;
    star.assign(1, groups[vertices[cut.first_vertex]]);
    bool trivial = false;
    for (Index i = 1; i <= cut.leaves; ++i) {
      const Index leaf = groups[vertices[cut.first_vertex + i]];
      trivial = trivial || leaf == star[0];
      if (graph.gain[star[0]][leaf] != kForbidden && std::find(star.begin(), star.end(), leaf) == star.end())
        star.push_back(leaf);
    }
    if (trivial || star.size() < 3) continue;
    const auto [at, added] = known.try_emplace(fingerprint(star), size32(cuts_));
    added ? add_cut(star, cut.weight, graph) : void(cuts_[at->second].weight += cut.weight);
  }
}

void Relaxation::shift(const Cut& cut, float change) {
  const Index* ids = &cut_pairs_[cut.first_pair];
  for (Index i = 0; i < cut.leaves; ++i) pairs_[ids[i]].unclamped -= change * pairs_[ids[i]].step;
  for (Index i = cut.leaves; i < cut.pairs; ++i) pairs_[ids[i]].unclamped += change * pairs_[ids[i]].step;
}

void Relaxation::adjust(Cut& cut) {
  const Index* ids = &cut_pairs_[cut.first_pair];
  float excess = -1;
  for (Index i = 0; i < cut.leaves; ++i) excess += clamped(pairs_[ids[i]].unclamped);
  for (Index i = cut.leaves; i < cut.pairs; ++i) excess -= clamped(pairs_[ids[i]].unclamped);
  const float change = std::max(-cut.weight, general_tuning::kOvershoot * excess * unit_ / cut.curvature);
  if (change == 0) return;
  cut.weight += change;
  shift(cut, change);
}

// Each pair's value is its last one, moved by its residual gain and clamped to [0, 1].
void Relaxation::recentre(const Weighted& graph) {
  const Index n = graph.size();
  pairs_.resize(std::size_t{n} * n);
  for (Index u = 0; u < n; ++u) {
    for (Index v = 0; v < u; ++v) {
      const float step =
          1 / (unit_ * static_cast<float>(graph.weight[u]) * static_cast<float>(graph.weight[v]));
      pairs_[pair_of(u, v)] = {x_[u][v] + step * static_cast<float>(graph.gain[u][v]), step};
    }
  }
  for (const Cut& cut : cuts_) {
    if (cut.weight > 0) shift(cut, cut.weight);
  }
}

void Relaxation::read_solution() {
  for (Index u = 0; u < x_.size(); ++u) {
    for (Index v = 0; v < u; ++v) x_.set(u, v, clamped(pairs_[pair_of(u, v)].unclamped));
  }
}

// From a few first leaves at each centre, adds the leaf that raises the left side most, for as long as one
// does.
void Relaxation::separate(const Weighted& graph, Random& random, Meter& meter) {
  std::unordered_set<std::uint64_t> known(2 * cuts_.size());
  for (const Cut& cut : cuts_) known.insert(fingerprint({&cut_vertices_[cut.first_vertex], cut.leaves + 1}));
  std::vector<Index> near;
  std::vector<std::pair<Index, float>> open;  // With what each would add.
  std::vector<Index> star;
  for (Index centre = 0; centre < graph.size() && cut_pairs_.size() < general_tuning::kMaxCutPairs;
       ++centre) {
    near.clear();
    for (Index v = 0; v < graph.size(); ++v) {
      if (x_[centre][v] > kViolation) near.push_back(v);
    }
    random.shuffle(near);
    // A violated cut has a leaf that is neither surely in nor surely out, unless x is whole.
    std::stable_partition(near.begin(), near.end(), [&](Index v) { return x_[centre][v] < 1; });
    for (std::size_t seed = 0; seed < std::min(near.size(), general_tuning::kLeastSeeds +
                                                                near.size() / general_tuning::kLeavesPerSeed);
         ++seed) {
      open.clear();
      for (const Index v : near) open.emplace_back(v, x_[centre][v]);
      std::rotate(open.begin(), open.begin() + random.below(open.size()), open.end());
      star.assign(1, centre);
      float excess = -1;
      for (std::pair next{near[seed], x_[centre][near[seed]]};
           next.first != kNone && star.size() <= general_tuning::kMaxLeaves;) {
        const Index leaf = star.emplace_back(next.first);
        excess += next.second;
        next = {kNone, 0};
        meter.spend(open.size());
        std::size_t kept = 0;
        for (auto [v, adds] : open) {
          adds -= x_[leaf][v];
          if (v == leaf || adds <= kViolation) continue;
          open[kept++] = {v, adds};
          if (adds > next.second) next = {v, adds};
        }
        open.resize(kept);
      }
      if (excess <= kViolation || !known.insert(fingerprint(star)).second) continue;
      add_cut(star, 0, graph);
      adjust(cuts_.back());
      for (const Index u : star) {
        for (const Index v : star) {
          if (u < v) x_.set(u, v, clamped(pairs_[pair_of(u, v)].unclamped));
        }
      }
    }
  }
}

void Relaxation::improve(const Weighted& graph, Random& random, Meter& meter) {
  for (int centre = 0; centre < general_tuning::kCentres; ++centre) {
    recentre(graph);
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      if (centre == 0 && sweep == kSweeps / 2) {
        read_solution();
        separate(graph, random, meter);
      }
      for (Cut& cut : cuts_) adjust(cut);
      meter.spend(cut_pairs_.size());
    }
    read_solution();
    meter.spend(pairs_.size());
  }
}

Cost Relaxation::whole_weight(const Cut& cut, const Residual& residual) {
  if (!residual.uses_cuts || !(cut.weight > 0)) return 0;
  return static_cast<Cost>(double{cut.weight} * static_cast<double>(residual.scale));
}

WeightedCuts Relaxation::cuts(const Residual& residual) const {
  WeightedCuts result{residual.scale, {}, {}};
  for (const Cut& cut : cuts_) {
    const Cost weight = whole_weight(cut, residual);
    if (weight == 0) continue;
    result.stars.push_back({weight, cut.leaves + 1});
    const auto first = cut_vertices_.begin() + cut.first_vertex;
    result.vertices.insert(result.vertices.end(), first, first + cut.leaves + 1);
  }
  return result;
}

Residual Relaxation::residual(const Weighted& graph) const {
  const Index n = graph.size();
  Cost largest = 1;
  for (Index u = 0; u < n; ++u) {
    for (Index v = 0; v < u; ++v)
      largest = std::max(largest, graph.gain[u][v] == kForbidden ? 0 : std::abs(graph.gain[u][v]));
  }
  double total = static_cast<double>(largest);
  for (const Cut& cut : cuts_) total += cut.weight;
  Residual result{Square<Cost>(n, 0)};
  while (result.scale < general_tuning::kFinestScale && total * static_cast<double>(result.scale) < 0x1p59)
    result.scale *= 2;
  result.uses_cuts = total < 0x1p60;

  std::vector<Cost> taken(std::size_t{n} * n, 0);
  result.bound = Wide{graph.cost_apart} * result.scale;
  for (const Cut& cut : cuts_) {
    const Cost weight = whole_weight(cut, result);
    result.bound -= weight;
    for (Index i = 0; i < cut.pairs; ++i)
      taken[cut_pairs_[cut.first_pair + i]] += i < cut.leaves ? weight : -weight;
  }
  for (Index u = 0; u < n; ++u) {
    for (Index v = 0; v < u; ++v) {
      const Cost gain = graph.gain[u][v] == kForbidden
                            ? kForbidden
                            : graph.gain[u][v] * result.scale - taken[pair_of(u, v)];
      result.gain.set(u, v, gain);
      result.bound -= std::max<Cost>(gain, 0);
    }
  }
  return result;
}

}  // namespace cliquify
