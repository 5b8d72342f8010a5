// Applies a list of edited pairs to the instances that they name.
#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "check/recount.hpp"
#include "io/solutions/matching.hpp"

namespace cliquify {
namespace {

using NamePair = std::pair<std::string_view, std::string_view>;

std::vector<NamePair> name_pairs(const SolutionBlock& edits) {
  std::vector<NamePair> pairs(edits.groups);
  for (Index name = 0; name < edits.names.size(); ++name) {
    for (Index m = edits.first[name]; m != kNone; m = edits.mentions[m].next) {
      (m % 2 == 0 ? pairs[m / 2].first : pairs[m / 2].second) = edits.names.names()[name];
    }
  }
  return pairs;
}

std::uint64_t key_of(Vertex u, Vertex v) { return std::uint64_t{std::min(u, v)} << 32 | std::max(u, v); }

// The components of the edges after the edits; empty unless they are all cliques. Under weights, they may
// also hold pairs of weight 0.
std::optional<Labels> cliques_after(const Graph& graph, const SignedGraph* weighted,
                                    std::span<const Edge> edits) {
  std::unordered_set<std::uint64_t> edited;
  for (const auto& [u, v] : edits) edited.insert(key_of(u, v));
  DisjointSets sets(graph.vertex_count());
  Cost edges = 0;
  const auto keep = [&](Vertex u, Vertex v) {
    sets.unite(u, v);
    ++edges;
  };
  graph.for_each_edge([&](Vertex u, Vertex v) {
    if (edited.erase(key_of(u, v)) == 0) keep(u, v);
  });
  for (const std::uint64_t key : edited) keep(static_cast<Vertex>(key >> 32), static_cast<Vertex>(key));
  const Labels labels = sets.labels();
  if (weighted != nullptr) {
    const Edits needed = count_edited_pairs(*weighted, labels);
    const auto is_needed = [&](const Edge& edit) {
      const Cost weight = weighted->weight(edit.first, edit.second);
      return weight != 0 && (weight < 0) == (labels[edit.first] == labels[edit.second]);
    };
    const auto is_free = [&](const Edge& edit) { return weighted->weight(edit.first, edit.second) == 0; };
    const Cost listed = std::ranges::count_if(edits, is_needed);
    const bool exact = listed == needed.insertions + needed.deletions &&
                       listed + std::ranges::count_if(edits, is_free) == std::ssize(edits);
    return exact ? std::optional(labels) : std::nullopt;
  }
  std::vector<Index> size(labels.size(), 0);
  for (const Index label : labels) edges -= size[label]++;
  return edges == 0 ? std::optional(labels) : std::nullopt;
}

}  // namespace

std::vector<Labels> apply_edits(const SolutionBlock& edits, const std::vector<Instance>& instances) {
  constexpr std::size_t kMaxRetries = 1000;
  const std::vector<NamePair> pairs = name_pairs(edits);
  std::size_t next = 0;
  std::vector<Labels> result;
  for (const Instance& held : instances) {
    const InstanceData& instance = held.data();
    std::unordered_map<std::string_view, Vertex> vertex;  // kNone if the name is repeated.
    for (Vertex v = 0; v < instance.names.size(); ++v) vertex[instance.names[v]] = v;
    for (const Vertex v : instance.repeats) vertex[instance.names[v]] = kNone;
    std::vector<Edge> run;
    std::unordered_set<std::uint64_t> seen;
    std::string stopped_by;
    for (std::size_t i = next; i < pairs.size() && stopped_by.empty(); ++i) {
      const auto [a, b] = pairs[i];
      if (!vertex.contains(a) || !vertex.contains(b)) {
        stopped_by = excerpt(vertex.contains(a) ? b : a) + " is not in the input";
      } else if (vertex[a] == kNone || vertex[b] == kNone) {
        throw Error(instance.name + ": edits cannot tell apart the vertices named " +
                    excerpt(vertex[a] == kNone ? a : b) + "; use tsv or json");
      } else if (a == b || !seen.insert(key_of(vertex[a], vertex[b])).second) {
        stopped_by =
            "the pair " + excerpt(a) + ", " + excerpt(b) + (a == b ? " is a loop" : " is listed twice");
      } else {
        run.emplace_back(vertex[a], vertex[b]);
      }
    }
    const bool last = &held == &instances.back();
    if (last && !stopped_by.empty()) throw Rejection(instance.name + ": " + stopped_by);
    const Graph graph = to_graph(instance.shape);
    const auto* weighted = std::get_if<SignedGraph>(&instance.shape);
    std::optional<Labels> labels = cliques_after(graph, weighted, run);
    for (std::size_t retry = 0; !labels && !last && !run.empty() && retry < kMaxRetries; ++retry) {
      run.pop_back();
      labels = cliques_after(graph, weighted, run);
    }
    if (!labels) throw Rejection(instance.name + ": after the edits, the graph is not a union of cliques");
    next += run.size();
    result.push_back(std::move(*labels));
  }
  return result;
}

}  // namespace cliquify
