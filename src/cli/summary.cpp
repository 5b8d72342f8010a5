#include "cli/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/weighing.hpp"
#include "model/wording.hpp"

namespace cliquify {
namespace {

constexpr std::size_t kListedSpecies = 30;  // About a screen.

double percent(Cost part, Cost whole) {
  return whole == 0 ? 100 : 100 * static_cast<double>(part) / static_cast<double>(whole);
}

std::string describe_species_shares(std::vector<SpeciesTotal> species, bool all) {
  std::string text = "genes in a group, by species:";
  if (!all && species.size() > kListedSpecies) {
    std::ranges::stable_sort(species, {}, [](const SpeciesTotal& s) { return percent(s.grouped, s.genes); });
    species.resize(kListedSpecies);
    text = fmt::format("genes in a group, for the {} species with the least (--verbose shows all):",
                       kListedSpecies);
  }
  std::size_t width = 0;
  for (const SpeciesTotal& s : species) width = std::max(width, s.name.size());
  for (const SpeciesTotal& s : species)
    text += fmt::format("\n  {:<{}} {:5.1f}% of {}", s.name, width, percent(s.grouped, s.genes),
                        grouped(s.genes));
  return text;
}

std::string_view explain(StopReason reason) {
  switch (reason) {
    case StopReason::kTime:
      return "--time-limit allows more";
    case StopReason::kSignal:
      return "the run was interrupted";
    case StopReason::kMemory:
      return "a solver's tables reached 2 GB";
    case StopReason::kSize:
      return "a component is too large for the exact methods";
    case StopReason::kBudget:
      return "the answer was known";
    case StopReason::kStalled:
      return "the heuristic had long found nothing";
    default:
      return "floating point could not find a proof, or rounding made a weight 0";
  }
}

std::string describe_stops(const Totals& t) {
  std::string text;
  if (t.proved < t.instances && t.proved_vertices > 0) {
    text += fmt::format(
        "\nin {} that are proved: {} of {} ({:.1f}%)", t.genes ? "groups" : "clusters",
        grouped(t.proved_vertices),
        t.genes ? counted(t.vertices, "gene", "genes") : counted(t.vertices, "vertex", "vertices"),
        percent(t.proved_vertices, t.vertices));
  }
  for (const auto& [reason, count] : t.stopped) {
    const std::string which = t.instances > 1 ? " on " + grouped(count) : "";
    text += fmt::format("\nstopped{}: {} ({})", which, to_string(reason), explain(reason));
  }
  return text;
}

std::string describe_modularity(const Totals& t) {
  constexpr double kShown = 1e6;  // The bound is rounded up, so that it stays one.
  const std::string proof = t.proved == t.instances
                                ? "proved optimal"
                                : fmt::format("not proved optimal: the optimum is at most {:.6f}",
                                              std::ceil(t.modularity_bound.value_or(1) * kShown) / kShown);
  return fmt::format("{}modularity {:.6f}, {}", t.instances > 1 ? "mean " : "", t.modularity.value_or(0),
                     proof);
}

std::string shell_word(std::string_view text) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("_-.,/+=:").find(c) != std::string_view::npos;
  };
  if (std::ranges::all_of(text, plain)) return std::string(text);
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

std::string describe_level(const Totals& t) {
  if (t.level.empty()) return "";
  if (!t.branches.empty()) {
    const auto ancestors = std::ranges::count_if(t.branches, [&](const BranchTotal& branch) {
      return &branch != &t.branches.back() && (&branch + 1)->parent == branch.node;
    });
    return fmt::format("\nlevels: {}; groups are counted at {}, and pairs and costs over all",
                       counted(ancestors, "ancestor", "ancestors"), t.level);
  }
  std::string text =
      fmt::format("\nlevel {}: {} outside it", t.level, counted(t.outside, "gene is", "genes are"));
  if (t.one_sided == 0) return text;
  text +=
      fmt::format("\nfamilies that this level cannot split, since one side of it has no gene: {} ({:.1f}%)",
                  grouped(t.one_sided), percent(t.one_sided, t.instances));
  if (2 * t.one_sided > t.instances && !t.next_level.empty())
    text += "; the next level down is --level " + shell_word(t.next_level);
  return text;
}

}  // namespace

std::string describe_sizes(const Totals& t, double seconds) {
  const std::string instances =
      t.families ? counted(t.instances, "family", "families") : counted(t.instances, "graph", "graphs");
  const std::string sizes =
      t.genes
          ? counted(t.vertices, "gene", "genes") + " in " + counted(t.clusters, "group", "groups")
          : counted(t.vertices, "vertex", "vertices") + " in " + counted(t.clusters, "cluster", "clusters");
  return fmt::format("{}: {} ({:.2f} s){}", instances, sizes, seconds, describe_level(t));
}

std::string describe_support(const Totals& t) {
  return fmt::format("firm groups, with a support of {} or more: {} ({:.1f}%)", Support::kFirm,
                     grouped(t.firm), percent(t.firm, t.clusters));
}

std::string describe_kept(const Totals& t, const KeptTotals& kept) {
  const auto vertices = [&](Cost count) {
    return t.genes ? counted(count, "new gene", "new genes") : counted(count, "new vertex", "new vertices");
  };
  std::string text =
      fmt::format("kept: {}, joined by {}", counted(kept.groups, "group", "groups"), vertices(kept.joined));
  if (kept.new_groups > 0)
    text +=
        fmt::format("; {} founded {}", vertices(kept.founders), counted(kept.new_groups, "group", "groups"));
  text += '\n';
  const char* doubt = kept.cost_proved ? "" : ", as far as was found";
  if (kept.revised == 0) return text + "keeping them costs nothing" + doubt;
  const std::string cost =
      t.modularity ? "" : ", and keeping them costs " + grouped_decimal(kept.cost, kept.decimals);
  return text + fmt::format("the data would rather split or merge {} of them{}{}; --changes FILE lists them",
                            grouped(kept.revised), cost, doubt);
}

std::string describe_written(const Totals& t, const WriteOptions& write) {
  std::vector<std::string> conditions;
  if (write.min_species > 0) conditions.push_back(fmt::format("at least {} species", write.min_species));
  if (write.max_copies > 0)
    conditions.push_back(fmt::format("at most {} of each species",
                                     counted(static_cast<Cost>(write.max_copies), "gene", "genes")));
  return fmt::format("written: the {} with {}", counted(t.written, "group", "groups"),
                     fmt::join(conditions, " and "));
}

std::string describe_edits(const Totals& t) {
  const std::string rounding = t.rounded_to ? describe_rounding(*t.rounded_to) + "\n" : "";
  if (t.modularity) return rounding + describe_modularity(t) + describe_stops(t);
  const Cost kept = t.edges - t.deletions;
  const std::string proof =
      t.proved == t.instances
          ? "proved optimal"
          : fmt::format("not proved optimal: the optimum is at least {}, and {} of {} are proved",
                        grouped_decimal(t.lower_bound, t.decimals), grouped(t.proved), grouped(t.instances));
  const char* pairs = t.weighted        ? "positive pairs"
                      : !t.genes        ? "edges"
                      : t.level.empty() ? "ortholog pairs"
                                        : "pairs of orthologs and young paralogs";
  return rounding +
         fmt::format("{}: {} kept of {} ({:.1f}%), {} lost, {} {}\ncost {}, {}", pairs, grouped(kept),
                     grouped(t.edges), percent(kept, t.edges), grouped(t.deletions), grouped(t.insertions),
                     t.weighted ? "negative joined" : "added", grouped_decimal(t.cost, t.decimals), proof) +
         describe_stops(t);
}

std::string describe_groups(const Totals& t, bool all_species) {
  std::string alone = fmt::format("genes left alone: {} ({:.1f}%)", grouped(t.alone),
                                  t.vertices == 0 ? 0 : percent(t.alone, t.vertices));
  if (t.species.empty()) return alone;
  return fmt::format("groups with every species (all {}): {}, of them single-copy: {}\n{}\n{}",
                     grouped(size32(t.species)), grouped(t.complete), grouped(t.single_copy), alone,
                     describe_species_shares(t.species, all_species));
}

std::string option_words(const Problem& problem) {
  std::string text;
  if (problem.clusters) text += fmt::format(" --clusters {}", *problem.clusters);
  if (problem.max_clusters) text += fmt::format(" --max-clusters {}", *problem.max_clusters);
  if (problem.deletion_only) text += " --deletion-only";
  if (problem.insert_cost != 1) text += fmt::format(" --insert-cost {}", problem.insert_cost);
  if (problem.delete_cost != 1) text += fmt::format(" --delete-cost {}", problem.delete_cost);
  return text;
}

std::string option_words(const ReadOptions& read) {
  using Word = std::pair<const char*, std::string ReadOptions::*>;
  using R = ReadOptions;
  std::string text;
  for (const auto& [option, field] : {Word{"from", &R::format},
                                      Word{"encoding", &R::encoding},
                                      Word{"species-tree", &R::species_tree},
                                      Word{"species-regex", &R::species_regex},
                                      Word{"species-map", &R::species_map},
                                      Word{"duplications", &R::duplications},
                                      Word{"events", &R::events},
                                      Word{"dubious", &R::dubious},
                                      Word{"inparalogs", &R::inparalogs},
                                      Word{"level", &R::level},
                                      Word{"root", &R::root},
                                      Word{"strays", &R::strays},
                                      Word{"header", &R::header},
                                      Word{"delimiter", &R::delimiter},
                                      Word{"threshold", &R::threshold},
                                      Word{"missing", &R::missing},
                                      Word{"repeats", &R::repeats},
                                      Word{"outgroup", &R::outgroup},
                                      Word{"resolution", &R::resolution},
                                      Word{"keep", &R::keep}}) {
    if (read.*field != ReadOptions().*field) text += fmt::format(" --{} {}", option, shell_word(read.*field));
  }
  for (const std::string& path : read.together) text += " --together " + shell_word(path);
  for (const std::string& path : read.apart) text += " --apart " + shell_word(path);
  if (read.one_per_species) text += " --one-per-species";
  if (read.overlap) text += fmt::format(" --overlap {}", *read.overlap);
  if (read.min_weight) text += fmt::format(" --min-weight {}", *read.min_weight);
  if (!read.columns.empty())
    text += " --columns " + shell_word(fmt::format("{}", fmt::join(read.columns, ",")));
  if (read.max_evalue) text += fmt::format(" --max-evalue {}", *read.max_evalue);
  if (read.weights) text += " --weights";
  if (read.distances) text += " --distances";
  if (read.modularity) text += " --modularity";
  if (read.node_ids) text += " --node-ids";
  if (read.join) text += " --join";
  if (read.fold_names) text += " --fold-names";
  if (read.original_names) text += " --original-names";
  if (read.qualify_names) text += " --qualify-names";
  return text;
}

}  // namespace cliquify
