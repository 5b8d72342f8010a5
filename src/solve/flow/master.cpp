#include "solve/flow/master.hpp"

#include <array>
#include <cmath>
#include <map>

namespace cliquify {
namespace {

constexpr double kInfinity = LinearProgram::kInfinity;
constexpr double kTolerance = 1e-6;
constexpr std::size_t kMaxColumns = 2'000'000;

double distance_to_whole(double value) { return std::abs(value - std::round(value)); }

}  // namespace

Master::Master(const StateSpace& space, const Limits& limits)
    : space_(space), tree_(space.tree()), lp_(limits), leaf_row_(tree_.node_count(), kNone) {
  const Objective& objective = space.objective();
  for (const Index leaf : space.leaves()) {
    const double units = tree_.units(leaf);
    leaf_row_[leaf] = lp_.add_row(objective.free() ? -kInfinity : units, units);
  }
  if (!objective.free()) count_row_ = lp_.add_row(objective.min_clusters, objective.max_clusters);
}

Index Master::piece_row(Index node, Index state) {
  const auto [at, added] = piece_rows_.try_emplace(key(node, state));
  if (added) at->second = lp_.add_row(0, space_.objective().free() ? kInfinity : 0);
  return at->second;
}

bool Master::add(const Path& path) {
  const std::size_t before = columns_.size();
  if (before > kMaxColumns) throw OutOfResources{};
  std::vector<LinearProgram::Entry> entries;
  for (const Arc& arc : path) {
    if (!known_.insert(arc).second) continue;
    const Index u = arc.node;
    entries.clear();
    if (u != tree_.root()) {
      entries.emplace_back(piece_row(u, space_.result(arc)), 1);
    } else if (count_row_ != kNone) {
      entries.emplace_back(count_row_, 1);
    }
    if (tree_.is_leaf(u)) {
      entries.emplace_back(leaf_row_[u], arc.left / tree_[u].unit);
    } else {
      if (arc.left > 0) entries.emplace_back(piece_row(tree_[u].left, arc.left), -1);
      if (arc.right > 0) entries.emplace_back(piece_row(u - 1, arc.right), -1);
    }
    for (const FeatureRow& f : features_) {
      if (has_feature(space_, arc, f.feature)) entries.emplace_back(f.row, 1);
    }
    columns_.push_back({arc, lp_.add_column(static_cast<double>(space_.gain(arc)), kInfinity, entries)});
  }
  return columns_.size() > before;
}

// A little of each leaf may be sold or bought at its centre price, which charges the dual for its distance.
void Master::pull_towards(const std::vector<double>& centre, double force) {
  const bool exists = first_pull_ != kNone;
  Index column = first_pull_;
  for (const Index leaf : space_.leaves()) {
    for (const double sign : {1.0, -1.0}) {
      const std::array entry{LinearProgram::Entry{leaf_row_[leaf], sign}};
      // Unequal amounts break the ties that remain.
      const double amount = force * (1 + static_cast<double>(mix(leaf) % 1024) / 4096);
      if (exists) {
        lp_.set_column(column++, sign * centre[leaf], amount);
      } else {
        first_pull_ = std::min(first_pull_, lp_.add_column(sign * centre[leaf], amount, entry));
      }
    }
  }
}

const Master::FeatureRow& Master::feature_row(const Feature& feature) {
  for (const FeatureRow& f : features_) {
    if (f.feature == feature) return f;
  }
  std::vector<LinearProgram::Entry> entries;
  for (const auto& [arc, id] : columns_) {
    if (has_feature(space_, arc, feature)) entries.emplace_back(id, 1);
  }
  const Index row = lp_.add_row(-kInfinity, kInfinity, entries);
  const Index slack = lp_.add_column(0, kInfinity, std::array{LinearProgram::Entry{row, 1}});
  lp_.add_column(0, kInfinity, std::array{LinearProgram::Entry{row, -1}});
  return features_.emplace_back(FeatureRow{feature, row, slack});
}

void Master::decide(const std::vector<Decision>& decisions, double penalty) {
  for (const auto& [decision, row] : decisions_) lp_.set_row_bounds(row, -kInfinity, kInfinity);
  decisions_.clear();
  std::map<Index, std::pair<double, double>> bounds;
  for (const Decision& decision : decisions) {
    const FeatureRow& f = feature_row(decision.feature);
    decisions_.emplace_back(decision, f.row);
    auto& [lower, upper] = bounds.try_emplace(f.row, -kInfinity, kInfinity).first->second;
    // A later decision on the same feature is always the tighter one.
    decision.at_most ? upper = decision.count : lower = decision.count + 1;
    lp_.set_row_bounds(f.row, lower, upper);
    lp_.set_column(f.slack, -penalty, kInfinity);
    lp_.set_column(f.slack + 1, -penalty, kInfinity);
  }
}

std::vector<double> Master::prices() const {
  std::vector<double> result(tree_.node_count(), 0);
  for (const Index leaf : space_.leaves()) result[leaf] = lp_.dual(leaf_row_[leaf]);
  return result;
}

std::vector<double> Master::multipliers() const {
  std::vector<double> result(decisions_.size(), 0);
  std::unordered_set<Index> served;
  for (std::size_t i = decisions_.size(); i-- > 0;) {
    const auto& [decision, row] = decisions_[i];
    const double dual = decision.at_most ? lp_.dual(row) : -lp_.dual(row);
    if (dual > 0 && served.insert(row).second) result[i] = dual;
  }
  return result;
}

bool Master::breaks_decisions() const {
  return std::any_of(features_.begin(), features_.end(), [&](const FeatureRow& f) {
    return lp_.value(f.slack) + lp_.value(f.slack + 1) > kTolerance;
  });
}

std::vector<std::pair<Arc, double>> Master::flow() const {
  std::vector<std::pair<Arc, double>> used;
  for (const auto& [arc, id] : columns_) {
    if (lp_.value(id) > kTolerance) used.emplace_back(arc, lp_.value(id));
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
    if (arc.left > 0) pieces[key(tree_[arc.node].left, arc.left)].ending -= amount;
    if (arc.right > 0) pieces[key(arc.node - 1, arc.right)].ending -= amount;
  }
  constexpr double kNegligible = 0.02;
  std::vector<std::pair<Path, double>> clusters;
  for (auto& [top, piece] : pieces) {
    while (piece.ending > kNegligible) {
      Path path;
      double weight = std::min(1.0, piece.ending);
      std::vector<double*> amounts{&piece.ending};
      for (std::vector<std::uint64_t> open{top}; !open.empty() && weight > kNegligible;) {
        auto& makers = pieces.at(open.back()).makers;
        open.pop_back();
        const auto maker = std::max_element(makers.begin(), makers.end(),
                                            [](const auto& a, const auto& b) { return a.second < b.second; });
        weight = maker == makers.end() ? 0 : std::min(weight, maker->second);
        if (weight <= 0) break;
        const Arc& arc = path.emplace_back(maker->first);
        amounts.push_back(&maker->second);
        if (tree_.is_leaf(arc.node)) continue;
        if (arc.left > 0) open.push_back(key(tree_[arc.node].left, arc.left));
        if (arc.right > 0) open.push_back(key(arc.node - 1, arc.right));
      }
      if (weight <= kNegligible) break;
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
    if (distance_to_whole(amount) < 10 * kTolerance || distance_to_whole(amount) * weight <= top_score)
      return;
    top_score = distance_to_whole(amount) * weight;
    choice = {feature, static_cast<Index>(amount), amount - std::floor(amount) < 0.5};
  };
  const auto used = flow();
  std::map<Index, std::map<Index, double, std::greater<>>> by_size;
  for (const auto& [arc, amount] : used)
    by_size[arc.node][space_.size(arc.node, space_.result(arc))] += amount;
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
      consider({Feature::Kind::kArc, arc.node, arc.left, arc.right}, amount, tree_[arc.node].size);
  }
  return choice;
}

}  // namespace cliquify
