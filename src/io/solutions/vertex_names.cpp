#include "io/solutions/vertex_names.hpp"

#include <algorithm>
#include <map>

#include "check/recount.hpp"
#include "genes/gene_names.hpp"

namespace cliquify {
namespace {

// The vertices of each repeated name.
Clusters namesakes(const InstanceData& instance) {
  std::map<std::string_view, std::vector<Vertex>> by_name;
  for (const Vertex v : instance.repeats) by_name[instance.names[v]];
  for (Vertex v = 0; v < instance.names.size() && !by_name.empty(); ++v) {
    if (by_name.contains(instance.names[v])) by_name[instance.names[v]].push_back(v);
  }
  Clusters groups;
  for (auto& [name, vertices] : by_name) groups.push_back(std::move(vertices));
  return groups;
}

}  // namespace

// OrthoFinder's table lists a gene under its species; its trees call the gene "species_gene", with some
// characters replaced.
OtherSpellings other_spellings(const SolutionBlock& block) {
  OtherSpellings spellings;
  for (Index id = 0; id < block.names.size(); ++id) {
    std::string_view gene = block.names.names()[id];
    if (gene.find('\0') == std::string_view::npos) continue;
    const std::string_view species = take_until(gene, '\0');
    spellings.emplace(gene, id);
    spellings.emplace(species.empty() ? newick_safe(gene) : orthofinder_leaf(species, gene), id);
  }
  return spellings;
}

Index find_name(const SolutionBlock& block, const OtherSpellings& spellings, const InstanceData& instance,
                Vertex v, const std::function<bool(Index)>& has_mention) {
  const auto available = [&](Index name) { return name != kNone && has_mention(name); };
  std::string text(instance.names[v]);
  if (const Index name = block.names.find(text); available(name)) return name;
  if (const Index name = block.names.find(std::string(instance.species_of(v)) + '\0' + text); available(name))
    return name;
  const std::string prefix = orthofinder_leaf(instance.species_of(v), "");
  for (const std::string& spelling : {text, text.substr(text.starts_with(prefix) ? prefix.size() : 0)}) {
    for (auto [other, end] = spellings.equal_range(spelling); other != end; ++other) {
      // Without its prefix, only a name that has no species of its own may fit.
      const bool fits = spelling == text || block.names.names()[other->second].starts_with('\0');
      if (fits && available(other->second)) return other->second;
    }
  }
  // A table's line ends were all made "\n" when it was read.
  for (std::size_t at = text.find('\r'); at != std::string::npos; at = text.find('\r')) {
    text.replace(at, text.compare(at, 2, "\r\n") == 0 ? 2 : 1, "\n");
  }
  return available(block.names.find(text)) ? block.names.find(text) : kNone;
}

// Tries every assignment of namesakes if there are few, and otherwise swaps them while that helps.
void assign_namesakes(const InstanceData& instance, const Objective& objective, const Stated& stated,
                      Labels& labels) {
  const Clusters groups = namesakes(instance);
  if (groups.empty()) return;
  const auto distance = [&](const Labels& trial) {
    const Edits edits = count_edits(instance.shape, trial);
    // Among forbidden assignments, those with fewer insertions are nearer to an allowed one.
    if (!constraint_fault(instance.constraints, instance.names, trial).empty()) return 2 * kMaxCost;
    if (objective.forbids(0, edits.insertions)) return objective.unreachable() + edits.insertions;
    return stated.has_cost(objective.cost(edits), instance.weights.decimals) ? -1 : objective.cost(edits);
  };
  const auto* weighted = std::get_if<SignedGraph>(&instance.shape);
  const Graph* listed = weighted != nullptr ? &weighted->listed() : std::get_if<Graph>(&instance.shape);
  Cost trials =
      100 + 400'000'000 / (10 * Cost{instance.names.size()} + (listed != nullptr ? listed->edge_count() : 0));
  Cost least = distance(labels);
  const auto keep_if_better = [&](const Labels& trial) {
    const Cost cost = distance(trial);
    --trials;
    if (cost < least) labels = trial;
    return cost < std::exchange(least, std::min(least, cost));
  };
  for (bool improved = true; improved;) {
    improved = false;
    for (const auto& group : groups) {
      for (std::size_t i = 0; i < group.size() * group.size() && trials > 0 && least >= 0; ++i) {
        const Vertex u = group[i / group.size()];
        const Vertex v = group[i % group.size()];
        if (u >= v || labels[u] == labels[v]) continue;
        Labels trial = labels;
        std::swap(trial[u], trial[v]);
        improved = keep_if_better(trial) || improved;
      }
    }
  }
  Clusters orders;
  for (const auto& group : groups) {
    orders.emplace_back();
    for (const Vertex v : group) orders.back().push_back(labels[v]);
    std::sort(orders.back().begin(), orders.back().end());
  }
  Labels trial = labels;
  do {
    for (std::size_t g = 0; g < groups.size(); ++g) {
      for (std::size_t i = 0; i < groups[g].size(); ++i) trial[groups[g][i]] = orders[g][i];
    }
    keep_if_better(trial);
  } while (trials > 0 && least >= 0 && std::any_of(orders.begin(), orders.end(), [](auto& order) {
             return std::next_permutation(order.begin(), order.end());
           }));
}

}  // namespace cliquify
