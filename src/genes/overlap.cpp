#include "genes/overlap.hpp"

#include <algorithm>

namespace cliquify {
namespace {

// Gives each set of linked children its own parent. One that takes all the children replaces the polytomy.
void split_polytomies(GeneTree& tree, std::vector<Index> parent, const std::vector<Meeting>& meetings) {
  const ChildLists children(parent);
  DisjointSets linked(parent.size());
  std::vector<Index> sharing;
  for (const Meeting& meeting : meetings) {
    const auto child_above = [&](Index leaf) {
      return *std::ranges::lower_bound(children[meeting.node], leaf);
    };
    linked.unite(child_above(meeting.earlier), child_above(meeting.later));
    sharing.insert(sharing.end(), {child_above(meeting.earlier), child_above(meeting.later)});
  }
  std::vector<Index> set_size(parent.size(), 0);
  for (Index u = 0; u < parent.size(); ++u) ++set_size[linked.find(u)];
  std::vector<Index> new_parent(parent.size(), kNone);
  for (const Index child : sharing) {
    const Index set = linked.find(child);
    if (new_parent[set] == kNone && set_size[set] == tree.nodes[parent[child]].children) {
      new_parent[set] = parent[child];
      tree.nodes[parent[child]].event = Event::kDuplication;
    } else if (new_parent[set] == kNone) {
      new_parent[set] = size32(parent);
      parent.push_back(parent[child]);
      tree.nodes.push_back({.children = set_size[set], .event = Event::kDuplication, .inferred = true});
    }
    parent[child] = new_parent[set];
  }
  tree.relink(parent);
}

}  // namespace

std::vector<Meeting> find_meetings(const GeneTree& tree, const std::vector<Index>& parent) {
  return find_meetings(tree.nodes, parent, tree.species_of, tree.species.size());
}

// The ancestor is the parent of the finished subtree around the earlier leaf.
std::vector<Meeting> find_meetings(const std::vector<GeneTree::Node>& nodes, const std::vector<Index>& parent,
                                   const std::vector<Index>& species_of, Index count) {
  DisjointSets finished(parent.size());
  std::vector<Index> last_leaf(count, kNone);
  std::vector<Index> open;
  std::vector<Meeting> meetings;
  open.reserve(species_of.size());
  meetings.reserve(species_of.size());
  for (Index u = 0; u < parent.size(); ++u) {
    const GeneTree::Node& node = nodes[u];
    for (Index i = 0; i < node.children; ++i, open.pop_back()) finished.unite(u, open.back());
    open.push_back(u);
    if (!node.is_gene() || species_of[node.name] == kNone) continue;
    const Index species = species_of[node.name];
    const Index earlier = std::exchange(last_leaf[species], u);
    if (earlier != kNone) meetings.push_back({earlier, u, parent[finished.find(earlier)], species});
  }
  return meetings;
}

// A species with k genes below a node has k - 1 meetings there.
std::vector<Index> count_species(const GeneTree& tree, const std::vector<Index>& parent,
                                 const std::vector<Meeting>& meetings) {
  std::vector<Index> count(parent.size(), 0);
  for (const Meeting& meeting : meetings) --count[meeting.node];
  for (Index u = 0; u < parent.size(); ++u) {
    if (tree.nodes[u].is_gene()) count[u] = 1;
    if (parent[u] != kNone) count[parent[u]] += count[u];
  }
  return count;
}

void mark_by_species_overlap(GeneTree& tree, Polytomies polytomies) {
  std::vector<Index> parent = tree.parents();
  std::vector<Meeting> meetings = find_meetings(tree, parent);
  std::erase_if(meetings, [&](const Meeting& m) { return tree.nodes[m.node].event != Event::kUnmarked; });
  for (GeneTree::Node& node : tree.nodes) {
    if (node.event != Event::kUnmarked) continue;
    node.event = Event::kSpeciation;
    node.inferred = true;
  }
  std::vector<Meeting> in_polytomies;
  for (const Meeting& meeting : meetings) {
    if (polytomies == Polytomies::kSplit && tree.nodes[meeting.node].children > 2) {
      in_polytomies.push_back(meeting);
    } else {
      tree.nodes[meeting.node].event = Event::kDuplication;
    }
  }
  if (!in_polytomies.empty()) split_polytomies(tree, std::move(parent), in_polytomies);
}

void doubt_small_overlaps(GeneTree& tree, double fraction) {
  const std::vector<Index> parent = tree.parents();
  std::vector<Meeting> meetings = find_meetings(tree, parent);
  const std::vector<Index> species = count_species(tree, parent, meetings);
  const auto key = [](const Meeting& meeting) { return std::pair(meeting.node, meeting.species); };
  std::ranges::sort(meetings, {}, key);
  std::vector<Index> shared(parent.size(), 0);
  for (std::size_t i = 0; i < meetings.size(); ++i) {
    if (i == 0 || key(meetings[i]) != key(meetings[i - 1])) ++shared[meetings[i].node];
  }
  for (Index u = 0; u < parent.size(); ++u) {
    if (tree.nodes[u].event != Event::kDuplication || species[u] == 0) continue;
    if (static_cast<double>(shared[u]) / species[u] <= fraction) tree.nodes[u].event = Event::kDubious;
  }
}

}  // namespace cliquify
