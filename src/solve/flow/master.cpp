#include "solve/flow/master.hpp"

#include <cmath>
#include <map>

#include "solve/flow/tuning.hpp"

namespace cliquify {
namespace {

constexpr double kInfinity = LinearProgram::kInfinity;
constexpr double kBytesPerColumn = 1000;  // With its row, and Clp's factors and copies.
using flow_tuning::kLeastFlow;
using flow_tuning::kNegligibleFlow;

double distance_to_whole(double value) { return std::abs(value - std::round(value)); }

}  // namespace

Master::Master(const StateSpace& space, Meter& meter)
    : space_(space),
      tree_(space.tree()),
      meter_(meter),
      lp_(meter.deadline()),
      leaf_row_(tree_.node_count()) {
  const Objective& objective = space.objective();
  for (const Index leaf : space.leaves()) {
    const double units = tree_.units(leaf);
    leaf_row_[leaf] = lp_.add_row(objective.free() ? -kInfinity : units, units);
  }
  if (!objective.free()) count_row_ = lp_.add_row(objective.min_clusters, objective.max_clusters);
}

void Master::allow_extra_clusters() {
  if (count_row_)
    extra_clusters_ = lp_.add_column(0, kInfinity, std::array{LinearProgram::InRow{*count_row_, -1}});
}

LpRow Master::piece_row(Index node, State state) {
  const auto [at, added] = piece_rows_.try_emplace(key(node, state));
  if (added) at->second = lp_.add_row(0, space_.objective().free() ? kInfinity : 0);
  return at->second;
}

void Master::add_arc(const Arc& arc) {
  const Index u = arc.node;
  entries_.clear();
  if (u != tree_.root()) {
    entries_.emplace_back(piece_row(u, space_.result(arc)), 1);
  } else if (count_row_) {
    entries_.emplace_back(*count_row_, 1);
  }
  if (tree_.is_leaf(u)) {
    entries_.emplace_back(leaf_row_[u], space_.units(arc));
  } else {
    if (arc.left != State::kEmpty) entries_.emplace_back(piece_row(tree_[u].left, arc.left), -1);
    if (arc.right != State::kEmpty) entries_.emplace_back(piece_row(u - 1, arc.right), -1);
  }
  for (const FeatureRow& f : features_) {
    if (has_feature(space_, arc, f.feature)) entries_.emplace_back(f.row, 1);
  }
  columns_.push_back({arc, lp_.add_column(static_cast<double>(space_.gain(arc)), kInfinity, entries_)});
}

bool Master::add(const Path& path) {
  const std::size_t before = columns_.size();
  meter_.spend(path.size());
  require_memory(kBytesPerColumn * static_cast<double>(before));
  for (const Arc& arc : path) {
    if (known_.insert(arc).second) add_arc(arc);
  }
  return columns_.size() > before;
}

// A little of each leaf may be sold or bought at its centre price, which charges the dual for its distance.
void Master::pull_towards(const std::vector<double>& centre, double force) {
  std::size_t next = 0;
  for (const Index leaf : space_.leaves()) {
    for (const double sign : {1.0, -1.0}) {
      const std::array entry{LinearProgram::InRow{leaf_row_[leaf], sign}};
      // Unequal amounts break the ties that remain.
      const double amount = force * (1 + static_cast<double>(mix(leaf) % 1024) / 4096);
      if (next < pulls_.size()) {
        lp_.set_column(pulls_[next], sign * centre[leaf], amount);
      } else {
        pulls_.push_back(lp_.add_column(sign * centre[leaf], amount, entry));
      }
      ++next;
    }
  }
}

const Master::FeatureRow& Master::feature_row(const Feature& feature) {
  for (const FeatureRow& f : features_) {
    if (f.feature == feature) return f;
  }
  std::vector<LinearProgram::InColumn> entries;
  for (const auto& [arc, column] : columns_) {
    if (has_feature(space_, arc, feature)) entries.emplace_back(column, 1);
  }
  const LpRow row = lp_.add_row(-kInfinity, kInfinity, entries);
  const auto slack = [&](double sign) {
    return lp_.add_column(0, kInfinity, std::array{LinearProgram::InRow{row, sign}});
  };
  return features_.emplace_back(FeatureRow{feature, row, {slack(1), slack(-1)}});
}

void Master::decide(const std::vector<Decision>& decisions, double penalty) {
  for (const auto& [decision, row] : decisions_) lp_.set_row_bounds(row, -kInfinity, kInfinity);
  decisions_.clear();
  if (extra_clusters_) lp_.set_column(*extra_clusters_, -penalty, kInfinity);
  std::map<LpRow, std::pair<double, double>> bounds;
  for (const Decision& decision : decisions) {
    const FeatureRow& f = feature_row(decision.feature);
    decisions_.emplace_back(decision, f.row);
    auto& [lower, upper] = bounds.try_emplace(f.row, -kInfinity, kInfinity).first->second;
    // A later decision on the same feature is always the tighter one.
    if (decision.at_most) {
      upper = decision.count;
    } else {
      lower = decision.count + 1;
    }
    lp_.set_row_bounds(f.row, lower, upper);
    for (const Column slack : f.slacks) lp_.set_column(slack, -penalty, kInfinity);
  }
}

std::vector<double> Master::prices() const {
  std::vector<double> result(tree_.node_count(), 0);
  for (const Index leaf : space_.leaves()) result[leaf] = lp_.dual(leaf_row_[leaf]);
  return result;
}

std::vector<double> Master::multipliers() const {
  std::vector<double> result(decisions_.size(), 0);
  std::unordered_set<LpRow> served;
  for (std::size_t i = decisions_.size(); i-- > 0;) {
    const auto& [decision, row] = decisions_[i];
    const double dual = decision.at_most ? lp_.dual(row) : -lp_.dual(row);
    if (dual > 0 && served.insert(row).second) result[i] = dual;
  }
  return result;
}

bool Master::pays_penalty() const {
  if (extra_clusters_ && lp_.value(*extra_clusters_) > kLeastFlow) return true;
  return std::any_of(features_.begin(), features_.end(), [&](const FeatureRow& f) {
    return lp_.value(f.slacks[0]) + lp_.value(f.slacks[1]) > kLeastFlow;
  });
}

std::vector<std::pair<Arc, double>> Master::flow() const {
  std::vector<std::pair<Arc, double>> used;
  for (const auto& [arc, column] : columns_) {
    if (lp_.value(column) > kLeastFlow) used.emplace_back(arc, lp_.value(column));
  }
  return used;
}

std::vector<Path> Master::decompose() const {
  struct Piece {
    double ending = 0;  // Made, and not taken by the parent.
    std::vector<std::pair<Arc, double>> makers;
  };
  std::map<std::uint64_t, Piece, std::greater<>> pieces;
  for (const auto& [arc, amount] : flow()) {
    Piece& made = pieces[key(arc.node, space_.result(arc))];
    made.ending += amount;
    made.makers.emplace_back(arc, amount);
    if (tree_.is_leaf(arc.node)) continue;
    if (arc.left != State::kEmpty) pieces[key(tree_[arc.node].left, arc.left)].ending -= amount;
    if (arc.right != State::kEmpty) pieces[key(arc.node - 1, arc.right)].ending -= amount;
  }
  std::vector<std::pair<Path, double>> clusters;
  for (auto& [top, piece] : pieces) {
    while (piece.ending > kNegligibleFlow) {
      Path path;
      double weight = std::min(1.0, piece.ending);
      std::vector<double*> amounts{&piece.ending};
      for (std::vector<std::uint64_t> open{top}; !open.empty() && weight > kNegligibleFlow;) {
        auto& makers = pieces.at(open.back()).makers;
        open.pop_back();
        const auto maker = std::max_element(makers.begin(), makers.end(),
                                            [](const auto& a, const auto& b) { return a.second < b.second; });
        weight = maker == makers.end() ? 0 : std::min(weight, maker->second);
        if (weight <= 0) break;
        const Arc& arc = path.emplace_back(maker->first);
        amounts.push_back(&maker->second);
        if (tree_.is_leaf(arc.node)) continue;
        if (arc.left != State::kEmpty) open.push_back(key(tree_[arc.node].left, arc.left));
        if (arc.right != State::kEmpty) open.push_back(key(arc.node - 1, arc.right));
      }
      meter_.spend(path.size());
      if (weight <= kNegligibleFlow) break;
      for (double* amount : amounts) *amount -= weight;
      clusters.emplace_back(std::move(path), weight);
    }
  }
  std::stable_sort(clusters.begin(), clusters.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  std::vector<Path> paths;
  paths.reserve(clusters.size());
  for (auto& [path, weight] : clusters) paths.push_back(std::move(path));
  return paths;
}

std::optional<Decision> Master::fractional_feature() const {
  std::optional<Decision> choice;
  double top_score = 0;
  const auto consider = [&](const Feature& feature, double amount, double weight) {
    if (distance_to_whole(amount) < 10 * kLeastFlow || distance_to_whole(amount) * weight <= top_score)
      return;
    top_score = distance_to_whole(amount) * weight;
    choice = {feature, static_cast<Index>(amount), amount - std::floor(amount) < 0.5};
  };
  const auto used = flow();
  std::map<Index, std::map<Index, double, std::greater<>>> by_size;
  for (const auto& [arc, amount] : used) by_size[arc.node][space_.size(arc)] += amount;
  for (const auto& [node, sizes] : by_size) {
    double at_least = 0;
    for (auto at = sizes.begin(); at != sizes.end(); ++at) {
      at_least += at->second;
      // A threshold midway to the next smaller size leaves the flow no near substitute on either side.
      const Index step = at->first - (std::next(at) == sizes.end() ? 0 : std::next(at)->first);
      consider({Feature::Kind::kSize, node, at->first - (step - 1) / 2, 0}, at_least,
               step + static_cast<double>(tree_[node].size) / tree_.vertex_count());
    }
  }
  if (choice) return choice;
  for (const auto& [arc, amount] : used) {
    if (!tree_.is_leaf(arc.node))
      consider({Feature::Kind::kArc, arc.node, number(arc.left), number(arc.right)}, amount,
               tree_[arc.node].size);
  }
  return choice;
}

}  // namespace cliquify
