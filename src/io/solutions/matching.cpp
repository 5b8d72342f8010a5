#include "io/solutions/matching.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "check/recount.hpp"
#include "genes/gene_names.hpp"
#include "model/objective.hpp"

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

// Tries every assignment of namesakes if there are few, and otherwise swaps them while that helps.
void assign_namesakes(const InstanceData& instance, const Objective& objective, const Stated& stated,
                      Labels& labels) {
  const Clusters groups = namesakes(instance);
  if (groups.empty()) return;
  const auto distance = [&](const Labels& trial) {
    const Edits edits = count_edits(instance.shape, trial);
    // Among forbidden assignments, those with fewer insertions are nearer to an allowed one.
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

// OrthoFinder's table lists a gene under its species; its trees call the gene "species_gene", with some
// characters replaced. Returns the block's name for each spelling that a vertex may have.
std::unordered_multimap<std::string, Index> other_spellings(const SolutionBlock& block) {
  std::unordered_multimap<std::string, Index> spellings;
  for (Index id = 0; id < block.names.size(); ++id) {
    std::string_view gene = block.names.names()[id];
    if (gene.find('\0') == std::string_view::npos) continue;
    const std::string_view species = take_until(gene, '\0');
    spellings.emplace(gene, id);
    spellings.emplace(species.empty() ? newick_safe(gene) : orthofinder_leaf(species, gene), id);
  }
  return spellings;
}

}  // namespace

SolutionMatcher::SolutionMatcher(SolutionFile& file, const std::vector<Instance>& instances,
                                 const Problem& problem, bool partial)
    : file_(file),
      costs_{{}, {}, problem.deletion_only, problem.insert_cost, problem.delete_cost},
      partial_(partial || file.omits_by_design) {
  if (!file.fault.empty()) throw Rejection(file.fault);
  if (file.is_edits) {
    edited_ = apply_edits(file.blocks[0], instances);
    return;
  }
  if (partial_ || !file.names_instances || !file.read_row) read_rows_for(nullptr);
  if (!file.blocks.empty()) spellings_ = other_spellings(file.blocks[0]);
}

// Reads on until the instance has enough rows, and the file has gone on to another; or else to the end.
void SolutionMatcher::read_rows_for(const InstanceData* instance) {
  const auto index_new_blocks = [&] {
    for (Index b = size32(claimed_); b < file_.blocks.size(); ++b)
      by_instance_[file_.blocks[b].instance].push_back(b);
    claimed_.resize(file_.blocks.size());
  };
  const auto has_enough = [&] {
    const auto named = instance != nullptr ? by_instance_.find(instance->name) : by_instance_.end();
    if (named == by_instance_.end() || named->second[0] == last_block_) return false;
    const Index b = named->second[0];
    return claimed_[b].empty() && file_.blocks[b].mentions.size() >= instance->names.size();
  };
  for (bool enough = has_enough(); file_.read_row && !enough;) {
    const Index block = file_.read_row(file_);
    if (block == kNone) file_.read_row = nullptr;
    if (std::exchange(last_block_, block) == block) continue;
    index_new_blocks();
    enough = has_enough();
  }
  if (file_.blocks.empty()) file_.blocks.emplace_back();
  index_new_blocks();
}

Matched SolutionMatcher::match(const InstanceData& instance, std::size_t position) {
  if (file_.is_edits) return {std::move(edited_[position]), {}};
  read_rows_for(&instance);
  const std::size_t taken_before = taken_.size();
  Index b = file_.names_instances ? static_cast<Index>(std::min(position, file_.blocks.size() - 1)) : 0;
  if (const auto named = by_instance_.find(instance.name); named != by_instance_.end()) {
    b = named->second.front();
    if (named->second.size() > 1) named->second.erase(named->second.begin());
  }
  SolutionBlock& block = file_.blocks[b];
  claimed_[b].resize(block.groups, 0);
  Labels labels = identity(instance.names.size());
  std::unordered_map<Index, std::pair<Vertex, Cost>> groups;  // The first vertex, and how many.
  for (const Vertex v : instance.by_key()) {
    const Index name = find(block, instance, v);
    if (name == kNone) {
      if (!partial_) throw Rejection(instance.name + ": " + excerpt(instance.names[v]) + " is in no cluster");
      ++leftovers_.missing;
      continue;
    }
    const SolutionBlock::Mention mention = block.mentions[block.first[name]];
    block.first[name] = mention.next;
    auto& [first, count] = groups.try_emplace(mention.group, v, 0).first->second;
    labels[v] = first;
    ++count;
    taken_.emplace_back(b, name);
  }
  for (const auto& [group, members] : groups) {
    // Two instances of one name share a block, and each numbers its own clusters.
    if (!file_.names_instances) leftovers_.pairs_across += claimed_[b][group] * members.second;
    claimed_[b][group] += members.second;
  }
  assign_namesakes(instance, make_objective(costs_, instance), block.stated, labels);
  Matched matched{std::move(labels), block.stated};
  for (const auto& [group, members] : groups) {
    if (group >= block.proved.size() || !block.proved[group]) continue;
    matched.proved.resize(instance.names.size(), false);
    matched.proved[members.first] = true;
  }
  if (file_.read_row &&
      taken_.size() - taken_before == block.mentions.size()) {  // Nothing of it is needed again.
    const SolutionBlock spent = std::exchange(block, {});
    block.instance = spent.instance;
    claimed_[b] = std::vector<Cost>();
    taken_.resize(taken_before);
  }
  return matched;
}

Leftovers SolutionMatcher::finish() {
  if (file_.is_edits) return {};
  read_rows_for(nullptr);
  const auto spelled = [](const SolutionBlock& block, Index name) {
    const std::string_view text = block.names.names()[name];
    return (block.instance.empty() ? "" : block.instance + ": ") + excerpt(text.substr(text.find('\0') + 1));
  };
  for (const auto& [b, name] : taken_) {
    if (file_.blocks[b].first[name] != kNone)
      throw Rejection(spelled(file_.blocks[b], name) + " is listed twice");
  }
  for (const SolutionBlock& block : file_.blocks) {
    for (Index name = 0; name < block.names.size(); ++name) {
      if (block.first[name] == kNone) continue;
      if (!partial_) throw Rejection(spelled(block, name) + " is not in the input");
      ++leftovers_.unknown;
    }
  }
  if (taken_.empty() && leftovers_.missing > 0)
    throw Error("no name in the solution is in the input; is it the right file?");
  return leftovers_;
}

// The block's name for the vertex, if it has a mention left.
Index SolutionMatcher::find(const SolutionBlock& block, const InstanceData& instance, Vertex v) const {
  const auto available = [&](Index name) { return name != kNone && block.first[name] != kNone; };
  std::string text(instance.names[v]);
  if (const Index name = block.names.find(text); available(name)) return name;
  if (const Index name = block.names.find(std::string(instance.species_of(v)) + '\0' + text); available(name))
    return name;
  const std::string prefix = orthofinder_leaf(instance.species_of(v), "");
  for (const std::string& spelling : {text, text.substr(text.starts_with(prefix) ? prefix.size() : 0)}) {
    for (auto [other, end] = spellings_.equal_range(spelling); other != end; ++other) {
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

}  // namespace cliquify
