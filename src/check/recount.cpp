#include "check/recount.hpp"

#include <algorithm>
#include <unordered_map>

#include "model/wording.hpp"

namespace cliquify {
namespace {

Cost pairs_together(const Labels& labels) {
  std::vector<Index> size(labels.size(), 0);
  Cost together = 0;
  for (const Index label : labels) together += size[label]++;
  return together;
}

Edits from_kept_edges(Cost edges, Cost kept, const Labels& labels) {
  return {pairs_together(labels) - kept, edges - kept};
}

// Each edited pair counts as measure(its weight's magnitude).
template <class Measure>
Edits measure_edits(const SignedGraph& graph, const Labels& labels, Measure measure) {
  Edits edits;
  const auto add = [&](Cost weight, Cost together, Cost apart) {
    if (weight < 0) edits.insertions += together * measure(-weight);
    if (weight > 0) edits.deletions += apart * measure(weight);
  };
  // Pairs count by the product of their sizes, if they count by their weight.
  const auto size = [&](Vertex v) { return graph.size(v) == 0 ? 0 : measure(graph.size(v)); };
  std::vector<Cost> cluster_size(labels.size(), 0);
  Cost unlisted_together = 0;
  for (Vertex v = 0; v < labels.size(); ++v) {
    unlisted_together += cluster_size[labels[v]] * size(v);
    cluster_size[labels[v]] += size(v);
  }
  graph.for_each_listed([&](Vertex u, Vertex v, Cost weight) {
    const Cost together = labels[u] == labels[v] ? 1 : 0;
    if (weight == kBanned) {
      edits.bans += together;
    } else {
      add(weight, together, 1 - together);
    }
    unlisted_together -= together * size(u) * size(v);
  });
  add(graph.unlisted_weight(), unlisted_together, graph.unlisted_count() - unlisted_together);
  return edits;
}

}  // namespace

Edits count_edits(const Graph& graph, const Labels& labels) {
  Cost kept = 0;
  graph.for_each_edge([&](Vertex u, Vertex v) { kept += labels[u] == labels[v] ? 1 : 0; });
  return from_kept_edges(graph.edge_count(), kept, labels);
}

// Let T(u) count the pairs below u that share a cluster. Then T(u) minus the children's T counts those whose
// last common ancestor is u. Each path of largest children is climbed once, with one array of counts.
Edits count_edits(const Cotree& tree, const Labels& labels) {
  if (tree.node_count() == 0) return {};
  Labels in_order = tree.leaves(tree.root());  // Renumbered from left to right, for the sake of the cache.
  for (Index& item : in_order) item = labels[item];
  std::vector<Index> count(compact(in_order), 0);
  struct Clade {
    Index node;
    Index begin;  // In `in_order`.
    int below_join;
  };
  std::vector<Clade> tops{{tree.root(), 0, 0}};
  std::vector<Clade> path;
  Cost kept = 0;
  while (!tops.empty()) {
    path.assign(1, tops.back());
    tops.pop_back();
    while (!tree.is_leaf(path.back().node)) {
      const Index u = path.back().node;
      Index end = path.back().begin + tree[u].size;
      Clade largest{kNone, 0, 0};
      tree.for_each_child(u, [&](Index c) {
        Clade child{c, end -= tree[c].size, tree[u].kind == Cotree::Kind::kJoin ? 1 : 0};
        if (largest.node == kNone || tree[c].size > tree[largest.node].size) std::swap(child, largest);
        if (child.node != kNone && !tree.is_leaf(child.node)) tops.push_back(child);
      });
      path.push_back(largest);
    }
    Cost together = 0;
    Index begin = path.back().begin;
    Index end = begin;
    for (std::size_t i = path.size(); i-- > 0;) {
      while (begin > path[i].begin) together += count[in_order[--begin]]++;
      while (end < path[i].begin + tree[path[i].node].size) together += count[in_order[end++]]++;
      if (i + 1 < path.size()) kept += together * (path[i + 1].below_join - path[i].below_join);
    }
    while (begin < end) count[in_order[begin++]] = 0;
  }
  return from_kept_edges(tree.edge_count(), kept, in_order);
}

Edits count_edits(const Expression& expression, const Labels& labels) {
  if (expression.width() <= 1) return count_edits(expression.to_cotree(), labels);
  using Counts = std::unordered_map<Index, Cost>;  // By cluster.
  std::vector<std::vector<Counts>> open;           // By subtree and class.
  Cost kept = 0;
  for (Index u = 0; u < expression.node_count(); ++u) {
    const Expression::Node& node = expression[u];
    std::vector<Counts> counts(node.classes);
    if (expression.is_leaf(u)) {
      Counts in_unit;
      for (Index i = 0; i < node.size; ++i) {
        if (!node.joined && i % node.unit == 0) in_unit = {};
        const Index label = labels[expression.vertices(u)[i]];
        kept += in_unit[label]++;
        ++counts[0][label];
      }
    } else {
      for (const auto& [a, b] : expression.joins(u)) {
        const Counts* few = &open[open.size() - 2][a];
        const Counts* many = &open.back()[b];
        if (few->size() > many->size()) std::swap(few, many);
        for (const auto& [label, count] : *few) kept += many->contains(label) ? count * many->at(label) : 0;
      }
      for (const Index child : {u - 1, node.left}) {
        for (Index c = 0; c < open.back().size(); ++c) {
          Counts& from = open.back()[c];
          Counts& to = counts[expression.classes(child)[c].becomes];
          if (to.size() < from.size()) to.swap(from);
          for (const auto& [label, count] : from) to[label] += count;
        }
        open.pop_back();
      }
    }
    open.push_back(std::move(counts));
  }
  return from_kept_edges(expression.edge_count(), kept, labels);
}

Edits count_edits(const SignedGraph& graph, const Labels& labels) {
  return measure_edits(graph, labels, [](Cost size) { return size; });
}

Edits count_edited_pairs(const SignedGraph& graph, const Labels& labels) {
  return measure_edits(graph, labels, [](Cost) { return Cost{1}; });
}

Edits count_edited_pairs(const Shape& shape, const Labels& labels, const Edits& edits) {
  const auto* weighted = std::get_if<SignedGraph>(&shape);
  return weighted == nullptr ? edits : count_edited_pairs(*weighted, labels);
}

Edits count_edits(const Shape& shape, const Labels& labels) {
  return std::visit([&](const auto& s) { return count_edits(s, labels); }, shape);
}

std::string partition_fault(const Clusters& clusters, const Names& names) {
  std::vector<bool> seen(names.size(), false);
  for (const auto& cluster : clusters) {
    if (cluster.empty()) return "a cluster is empty";
    for (const Vertex v : cluster) {
      if (v >= names.size()) return "there is no vertex number " + std::to_string(v);
      if (seen[v]) return "'" + std::string(names[v]) + "' is listed twice";
      seen[v] = true;
    }
  }
  const auto missing = std::find(seen.begin(), seen.end(), false);
  if (missing == seen.end()) return "";
  return "'" + std::string(names[static_cast<Index>(missing - seen.begin())]) + "' is in no cluster";
}

std::string constraint_fault(const ConstraintRows& rows, const Names& names, const Labels& labels) {
  if (rows.empty()) return "";
  std::vector<std::pair<Index, Vertex>> last_in(labels.size(),
                                                {kNone, kNone});  // By cluster: a row and its vertex.
  for (Index row = 0; row < rows.size(); ++row) {
    const auto fault = [&](const char* verb, Vertex u, Vertex v) {
      return verb + excerpt(names[u]) + " and " + excerpt(names[v]) + ", against " +
             std::string(rows.place(row));
    };
    const Vertex first = rows[row][0];
    for (const Vertex v : rows[row]) {
      const auto [earlier_row, earlier] = std::exchange(last_in[labels[v]], {row, v});
      if (rows.bond(row) == Bond::kTogether && labels[v] != labels[first])
        return fault("it parts ", first, v);
      if (rows.bond(row) == Bond::kApart && earlier_row == row) return fault("it joins ", earlier, v);
    }
  }
  return "";
}

std::string problem_fault(const Problem& problem, const Edits& edits, std::size_t clusters) {
  const std::string has = "it has " + std::to_string(clusters) + " clusters, ";
  if (problem.clusters && clusters != *problem.clusters)
    return has + "not " + std::to_string(*problem.clusters);
  if (problem.max_clusters && clusters > *problem.max_clusters) {
    return has + "more than " + std::to_string(*problem.max_clusters);
  }
  if (problem.deletion_only && edits.insertions > 0)
    return "it inserts edges, and only deletions are allowed";
  return "";
}

}  // namespace cliquify
