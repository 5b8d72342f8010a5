#include "genes/support.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "genes/overlap.hpp"
#include "genes/rooting.hpp"

namespace cliquify {
namespace {

// The usual threshold for the bootstrap; and with no such value, a share of the mean length. On curated
// families, other choices trade the number of firm groups against their error about evenly.
constexpr double kWeakSupport = 0.7;
constexpr double kShortBranch = 0.1;

using Nodes = std::vector<GeneTree::Node>;

// The last of several values, as in IQ-TREE's 80/95; or NHX's B.
std::optional<double> branch_support(const GeneTree& tree, Index u) {
  std::string_view text = tree.nodes[u].name == kNone ? "" : tree.labels[tree.nodes[u].name];
  if (const std::size_t tag = tree.tags_at(u).find(":B="); tag != std::string_view::npos) {
    text = tree.tags_at(u).substr(tag + 3);
    text = text.substr(0, text.find(':'));
  }
  text = text.substr(text.rfind('/') + 1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

// By the node below. A branch with no support value goes by its length.
std::vector<bool> weak_branches(const GeneTree& tree) {
  std::vector<std::optional<double>> supports(tree.nodes.size());
  double scale = 1;
  double mean_length = 0;
  for (Index u = 0; u < tree.root(); ++u) {
    if (tree.nodes[u].children > 0) supports[u] = branch_support(tree, u);
    if (supports[u].value_or(0) > 1) scale = 100;
    mean_length += tree.nodes[u].length / tree.root();
  }
  std::vector<bool> weak(tree.nodes.size(), false);
  for (Index u = 0; u < tree.root(); ++u) {
    const std::optional<double>& support = supports[u];
    weak[u] = tree.nodes[u].children > 0 &&
              (support ? *support < kWeakSupport * scale : tree.nodes[u].length < kShortBranch * mean_length);
  }
  return weak;
}

void collapse(GeneTree& tree, const std::vector<bool>& weak) {
  std::vector<Index> parent = tree.parents();
  for (Index u = tree.root(); u-- > 0;) {
    if (!weak[parent[u]]) continue;
    tree.nodes[u].length += tree.nodes[parent[u]].length;
    parent[u] = parent[parent[u]];
  }
  tree.relink(parent);
}

// The clusterings that need no solver, since they edit in one direction only. In the loose one, each node
// that does not split joins all below it. In the strict one, each that splits parts all above it.
enum class Grip { kLoose, kStrict };

// By gene. `is_vertex` tells the genes that count.
Labels plain_groups(const Nodes& nodes, const std::vector<bool>& is_vertex, Grip grip) {
  struct Subtree {
    Index first_gene;  // In `genes`.
    bool has_split;
  };
  std::vector<Index> genes;
  std::vector<Index> joined_to;  // For each of those, the end of the longest run of them that it starts.
  std::vector<Subtree> open;
  for (const GeneTree::Node& node : nodes) {
    Subtree whole{size32(genes), false};
    Index filled = 0;  // Children with a gene that counts.
    for (Index i = 0; i < node.children; ++i, open.pop_back()) {
      filled += open.back().first_gene < whole.first_gene ? 1 : 0;
      whole = {open.back().first_gene, whole.has_split || open.back().has_split};
    }
    if (node.is_gene() && is_vertex[node.name]) {
      genes.push_back(node.name);
      joined_to.push_back(size32(genes));
    }
    whole.has_split = whole.has_split || (filled > 1 && node.splits);
    if (filled > 1 && (grip == Grip::kLoose ? !node.splits : !whole.has_split))
      joined_to[whole.first_gene] = size32(genes);
    open.push_back(whole);
  }
  Labels labels(is_vertex.size(), 0);
  for (Index first = 0; first < genes.size(); first = joined_to[first]) {
    for (Index i = first; i < joined_to[first]; ++i) labels[genes[i]] = first;
  }
  return labels;
}

class SupportMeasure {
 public:
  SupportMeasure(const Origin& origin, const Clusters& clusters)
      : gene_of_(origin.gene_of),
        clusters_(clusters),
        is_vertex_(origin.trees->species_of.size(), false),
        support_(clusters.size()) {
    for (const Index gene : gene_of_) is_vertex_[gene] = true;
  }

  // A cluster's agreement is its F-score with the group of this reading that suits it best.
  void compare(const Nodes& nodes, Grip grip, std::string_view doubt) {
    const Labels group_of = plain_groups(nodes, is_vertex_, grip);
    std::vector<Index> sizes(group_of.size(), 0);
    for (const Index gene : gene_of_) ++sizes[group_of[gene]];
    std::vector<Index> shared(group_of.size(), 0);
    for (std::size_t i = 0; i < clusters_.size(); ++i) {
      double best = 0;
      for (const Vertex v : clusters_[i]) {
        const Index group = group_of[gene_of_[v]];
        best = std::max(best, 2.0 * ++shared[group] / (size32(clusters_[i]) + sizes[group]));
      }
      for (const Vertex v : clusters_[i]) shared[group_of[gene_of_[v]]] = 0;
      const double shown =
          std::floor(100 * best + 1e-9) / 100;  // Downwards, so that 1 means no doubt at all.
      if (shown < support_[i].value) support_[i] = {shown, doubt};
    }
  }

  std::vector<Support> finish() { return std::move(support_); }

 private:
  const std::vector<Index>& gene_of_;
  const Clusters& clusters_;
  std::vector<bool> is_vertex_;
  std::vector<Support> support_;
};

}  // namespace

std::vector<TreeReading> rival_readings(const GeneTree& tree, const Level* level,
                                        const std::vector<Clade>& clade_of) {
  std::vector<TreeReading> readings;
  if (tree.genes.size() < 3) return readings;
  const auto read = [&](std::string_view doubt, const auto& change) {
    GeneTree other = tree;
    other.labels_are_taxa = false;
    for (GeneTree::Node& node : other.nodes) node.event = Event::kUnmarked;
    change(other);
    mark_by_species_overlap(other, level != nullptr ? Polytomies::kSplit : Polytomies::kWhole);
    std::vector<Clade> places;
    if (level != nullptr) places = place_nodes(other, *level->tree, clade_of);
    readings.push_back({doubt, std::move(other.nodes), std::move(places)});
  };
  if (level != nullptr) read("root", [&](GeneTree& other) { root_by_balance(other, *level, clade_of); });
  if (tree.has_lengths) read("root", root_at_midpoint);
  const std::vector<bool> weak = weak_branches(tree);
  if (std::find(weak.begin(), weak.end(), true) != weak.end())
    read("branch", [&](GeneTree& other) { collapse(other, weak); });
  return readings;
}

std::vector<Support> measure_support(const InstanceData& instance, const Clusters& clusters) {
  const Origin& origin = instance.origin;
  if (!origin.trees || !origin.trees->wants_support) return {};
  SupportMeasure measure(origin, clusters);
  const FamilyTrees& trees = *origin.trees;
  const Nodes own = trees.dated(trees.own, origin.clade);
  measure.compare(own, Grip::kLoose, "edit");
  measure.compare(own, Grip::kStrict, "edit");
  for (const TreeReading& rival : trees.rivals)
    measure.compare(trees.dated(rival, origin.clade), Grip::kLoose, rival.doubt);
  measure.compare(trees.dated_with_other_strays(origin.clade), Grip::kLoose, "branch");
  return measure.finish();
}

}  // namespace cliquify
