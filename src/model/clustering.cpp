#include "model/clustering.hpp"

#include <algorithm>

namespace cliquify {
namespace {

// Puts vertices[i] in the cluster at position[labels[i]]. A counting sort first, so that each cluster is
// allocated once.
Clusters in_given_order(Labels& labels, const std::vector<Index>& position,
                        const std::vector<Vertex>& vertices) {
  for (Index& label : labels) label = position[label];
  std::vector<Index> next(position.size() + 1, 0);
  for (const Index label : labels) ++next[label + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Vertex> sorted(labels.size());
  for (Index i = 0; i < labels.size(); ++i) sorted[next[labels[i]]++] = vertices[i];
  Clusters clusters(position.size());
  for (Index c = 0; c < clusters.size(); ++c)
    clusters[c].assign(sorted.begin() + (c > 0 ? next[c - 1] : 0), sorted.begin() + next[c]);
  return clusters;
}

}  // namespace

Index compact(Labels& labels) { return compact(labels, labels.size()); }

Index compact(Labels& labels, std::size_t limit) {
  std::vector<Index> renamed(limit, kNone);
  Index count = 0;
  for (Index& label : labels) {
    if (renamed[label] == kNone) renamed[label] = count++;
    label = renamed[label];
  }
  return count;
}

Index count_clusters(Labels labels) { return compact(labels); }

Clusters to_clusters(Labels labels) {
  const Index count = compact(labels);
  return in_given_order(labels, identity(count), identity(labels.size()));
}

Clusters largest_first(const Labels& labels, const std::vector<Vertex>& order) {
  Labels ranked(labels.size());
  for (Index i = 0; i < order.size(); ++i) ranked[i] = labels[order[i]];
  std::vector<Index> size(compact(ranked), 0);
  for (const Index label : ranked) ++size[label];
  std::vector<Index> larger(size.empty() ? 0 : *std::max_element(size.begin(), size.end()) + 1, 0);
  for (const Index s : size) ++larger[s - 1];
  std::partial_sum(larger.rbegin(), larger.rend(), larger.rbegin());
  std::vector<Index> position(size.size());
  for (Index label = 0; label < size.size(); ++label) position[label] = larger[size[label]]++;
  return in_given_order(ranked, position, order);
}

Labels common_regions(const Labels& one, const Labels& other) {
  const Index count = size32(one);
  DisjointSets linked(2 * std::size_t{count});
  for (Vertex v = 0; v < count; ++v) linked.unite(one[v], count + other[v]);
  Labels regions(count);
  for (Vertex v = 0; v < count; ++v) regions[v] = linked.find(one[v]);
  return regions;
}

void split_off_vertices(Clusters& clusters, Index least) {
  for (std::size_t i = clusters.size(); i-- > 0;) {
    while (clusters.size() < least && clusters[i].size() > 1) {
      clusters.push_back({clusters[i].back()});
      clusters[i].pop_back();
    }
  }
}

Labels to_labels(const Clusters& clusters, Index count) {
  Labels labels(count);
  for (const auto& cluster : clusters) {
    for (const Vertex v : cluster) labels[v] = cluster[0];
  }
  return labels;
}

}  // namespace cliquify
