#include "io/input/species_map.hpp"

#include <algorithm>
#include <mutex>

#include "io/input/folders.hpp"
#include "io/text/folding.hpp"
#include "io/text/table.hpp"

namespace cliquify {
namespace {

// One reading of the rows.
struct Mapping {
  void add(std::string_view gene, std::string_view its_species, const TextSource& source) {
    if (!conflict.empty()) return;
    const Index id = genes.intern(gene);
    if (id == species.size()) species.add(its_species);
    if (species[id] == its_species) return;
    conflict = source.last_line().describe("the gene " + excerpt(gene) + " has another species above");
  }
  [[nodiscard]] std::string_view find(std::string_view gene) const {
    const Index id = conflict.empty() ? genes.find(gene) : kNone;
    return id == kNone ? std::string_view() : species[id];
  }

  // For a gene that is not listed as it is. Empty unless the rows that fit best agree.
  [[nodiscard]] std::string_view find_loosely(std::string_view gene) const {
    if (!conflict.empty()) return {};
    std::call_once(indexed, [&] {
      for (Index id = 0; id < genes.size(); ++id) index.add(id, spellings_of(genes.names()[id]));
    });
    NameIndex::Fit fit = index.find(spellings_of(gene));
    for_each_cut(gene, [&](std::string_view end, std::string_view rest) {
      if (!fit.ids.empty()) return true;
      fit = index.find(spellings_of(rest),
                       [&](Index id) { return loose_name(species[id]) == loose_name(end); });
      return false;
    });
    const auto agrees = [&](Index id) { return species[id] == species[fit.ids[0]]; };
    return !fit.ids.empty() && std::ranges::all_of(fit.ids, agrees) ? species[fit.ids[0]]
                                                                    : std::string_view();
  }

  // Returns a warning if two species differ only in case or accents; with `fold`, makes them one instead.
  std::string compare_species(bool fold) {
    NameTable keys;
    Names first;  // By key.
    Names unified;
    for (Index gene = 0; gene < species.size() && conflict.empty(); ++gene) {
      const Index id = keys.intern(folded(species[gene]));
      if (id == first.size()) first.add(species[gene]);
      if (!fold && first[id] != species[gene]) return two_spellings(first[id], species[gene], "species");
      unified.add(first[id]);
    }
    species = std::move(unified);
    return "";
  }

  NameTable genes;
  Names species;
  std::string conflict;     // Why this reading is impossible, if it is.
  mutable NameIndex index;  // Made when it is first needed, on any thread.
  mutable std::once_flag indexed;
};

// A gene's name may hold a colon too, but then the text before it recurs, or a blank or tab follows the name.
bool lists_genes_by_species(std::string_view head) {
  NameTable species;
  for (std::size_t lines = 0; !head.empty() && lines < 50;) {
    std::string_view line = trim(take_until(head, '\n'));
    if (is_remark(line)) continue;
    const std::string_view name = take_until(line, ':');
    const std::string_view first_gene = trim(line.substr(0, line.find_first_of(";,")));
    if (name.find_first_of("\t;,") != std::string_view::npos || words(first_gene).size() != 1 ||
        species.intern(name) < lines++)
      return false;
  }
  return species.size() > 0;
}

void read_lists(TextSource& source, Mapping& mapping) {
  for (std::string_view line; source.next_line(line);) {
    if (is_remark(line)) continue;
    if (line.find(':') == std::string_view::npos) source.fail("expected 'species:gene;gene'");
    const std::string_view species = trim(take_until(line, ':'));
    while (!line.empty()) {
      for (const std::string_view gene : list_items(take_until(line, ';')))
        mapping.add(gene, species, source);
    }
  }
}

// A header or title is harmless: no gene has its name.
void read_rows(TextSource& source, Mapping& forwards, Mapping& backwards) {
  bool started = false;
  for (Table table(source, guess_delimiter(source.head())); table.next();) {
    if (table.row().size() == 1 && !started) continue;
    started = true;
    forwards.add(table[0], table[1], source);
    backwards.add(table[1], table[0], source);
  }
  if (!started) source.fail("expected rows of a gene and its species");
}

}  // namespace

SpeciesRule read_species_map(const std::string& path, const ReadOptions& options) {
  const auto forwards = std::make_shared<Mapping>();
  const auto backwards = std::make_shared<Mapping>();
  std::error_code not_a_folder;
  for (const std::string& file :
       std::filesystem::is_directory(path, not_a_folder) ? files_below(path, {}) : std::vector{path}) {
    const auto source = TextSource::open(file, options);
    if (lists_genes_by_species(source->head())) {
      read_lists(*source, *forwards);
    } else {
      read_rows(*source, *forwards, *backwards);
    }
  }
  if (!forwards->conflict.empty() && (!backwards->conflict.empty() || backwards->genes.size() == 0))
    throw Error(forwards->conflict);
  const std::string doubt =
      (forwards->conflict.empty() ? forwards : backwards)->compare_species(options.fold_names);
  if (!doubt.empty() && options.warn) options.warn(path + ": " + doubt);
  return {"--species-map",
          [forwards, backwards](std::string_view gene, std::string_view /*tag*/) {
            std::string_view species = forwards->find(gene);
            if (species.empty()) species = backwards->find(gene);
            if (species.empty()) species = forwards->find_loosely(gene);
            return species.empty() && !forwards->conflict.empty() ? backwards->find_loosely(gene) : species;
          },
          forwards->conflict.empty()
              ? ""
              : ", if its first column holds the species; if it holds the genes: " + forwards->conflict};
}

}  // namespace cliquify
