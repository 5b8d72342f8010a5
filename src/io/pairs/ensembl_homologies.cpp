// Ensembl Compara's homology tables, and BioMart's exports under its web and its R column names. Only
// ortholog rows are edges; the genes of the other rows are still vertices. The weight is the lower of the two
// identities. Each genome's file holds an arbitrary part of the pairs, so all files of one call form one
// graph.
#include <array>
#include <filesystem>

#include "io/reader/call.hpp"
#include "io/text/table.hpp"

namespace cliquify {
namespace {

// The keys of the column for the row's own gene, and what follows a species in the keys of its homologs'
// columns.
struct Naming {
  std::string_view own;
  std::string_view other;
  bool unique;  // Unlike ids, symbols recur in other species.
};
constexpr std::array kNamings{
    Naming{"genestableid ensemblgeneid", "genestableid homologensemblgene ensemblgene ensemblgeneid", true},
    Naming{"queryproteinortranscriptid proteinstableid ensemblpeptideid",
           "proteinortranscriptstableid homologensemblpeptide", true},
    Naming{"genename externalgenename", "homologassociatedgenename associatedgenename genename", false}};

struct Relation {
  Index gene;
  Index type;  // kNone if the export has none.
  std::array<Index, 2> identities;
  bool paralogs;
  std::string species;  // As the header calls it; empty if it is that of the row's own gene, or has a column.
  bool needs_species;   // To tell the names apart.
};

struct HomologyLayout {
  Header header;
  Index gene;
  std::vector<Relation> relations;
};

Relation find_relation(const Header& header, Index column, const std::string& prefix, const Naming& naming) {
  const bool paralogs = prefix.find("paralog") != std::string::npos;
  if (prefix == "homology")
    return {column,
            header.column("homologytype"),
            {header.column("identity"), header.column("homologyidentity")},
            false,
            "",
            false};
  const std::string& p = prefix;
  return {column,
          header.any_column(p + "homologytype " + p + "homologorthologytype " + p + "orthologytype"),
          {header.any_column("idtarget" + p + "geneidenticaltoquerygene " + p + "homologpercid"),
           header.any_column("idquerygeneidenticaltotarget" + p + "gene " + p + "homologpercidr1")},
          paralogs,
          paralogs ? "" : prefix,
          !naming.unique && !paralogs};
}

std::vector<Relation> find_relations(const Header& header, Index own, const Naming& naming) {
  std::vector<Relation> relations;
  for (Index column = 0; column < header.cells.size(); ++column) {
    const std::string key = column_key(header.cells[column]);
    for (const std::string_view ending : words(naming.other)) {
      if (column == own || key.size() <= ending.size() || !key.ends_with(ending)) continue;
      relations.push_back(find_relation(header, column, key.substr(0, key.size() - ending.size()), naming));
      break;
    }
  }
  return relations;
}

std::optional<HomologyLayout> find_homology_layout(std::string_view head) {
  for (const Naming& naming : kNamings) {
    const std::optional<Header> header = find_header_with_any(head, naming.own);
    if (!header) continue;
    const Index own = header->any_column(naming.own);
    std::vector<Relation> relations = find_relations(*header, own, naming);
    if (!relations.empty()) return HomologyLayout{*header, own, std::move(relations)};
  }
  return std::nullopt;
}

bool is_orthology(std::string_view type, const TextSource& source) {
  const auto has = [text = lower(type)](std::string_view part) {
    return text.find(part) != std::string::npos;
  };
  if (!has("ortholog") && !has("paralog") && !has("homoeolog") && !has("split") && !has("allele") &&
      !has("projection"))
    source.fail("Ensembl has no homology type " + excerpt(type));
  return has("ortholog");
}

// BioMart does not name the species that was asked for. The letters of a stable id do, as ENSDARG does
// zebrafish.
std::string_view guess_own_species(std::string_view gene, std::string_view otherwise) {
  const std::string_view letters = gene.substr(0, gene.find_first_of("0123456789"));
  constexpr std::size_t kDigits = 11;
  return letters.starts_with("ENS") && gene.size() >= letters.size() + kDigits ? letters : otherwise;
}

JobStream open_ensembl_homologies(const Input& input) {
  const std::optional<HomologyLayout> layout = find_homology_layout(input.text->head());
  if (!layout) input.text->fail("expected Ensembl's header, with a gene's stable id and a homolog's");
  const Index species = layout->header.column("species");
  const Index other_species = layout->header.column("homologyspecies");
  const bool with_species = species != kNone && other_species != kNone;
  GraphBuilder& graph = input.call->pairs_from(input);
  graph.repeats_expected = true;
  const std::string file_stem = std::filesystem::path(input.text->short_name()).stem();
  Table table(*input.text, layout->header);
  const auto cell = [&](Index column) {
    return table.optional(column) == "NA" ? "" : table.optional(column);
  };  // R's empty cell.
  while (table.next()) {
    if (table.row().size() == 1 && table[0] == "[success]") continue;  // BioMart's completion stamp.
    // Many genes have an id and no symbol.
    if (cell(layout->gene).empty() && layout->relations[0].needs_species) continue;
    const Vertex u = graph.named(table[layout->gene], with_species ? table[species] : "");
    const std::string_view own_species = guess_own_species(table[layout->gene], file_stem);
    graph.suggest_species(u, own_species, true);
    for (const Relation& relation : layout->relations) {
      if (cell(relation.gene).empty() && (cell(relation.type).empty() || relation.needs_species)) continue;
      const Vertex v =
          graph.named(table[relation.gene], with_species             ? table[other_species]
                                            : relation.needs_species ? std::string_view(relation.species)
                                                                     : "");
      graph.suggest_species(v, relation.species.empty() ? own_species : relation.species,
                            relation.species.empty());
      const bool orthologs =
          relation.type == kNone ? !relation.paralogs : is_orthology(table[relation.type], *input.text);
      if (orthologs)
        graph.add_edge(u, v, lower_weight(cell(relation.identities[0]), cell(relation.identities[1])));
    }
  }
  return no_instance();
}

}  // namespace

const Format kEnsemblHomologies{
    "ensembl", "", [](std::string_view head) { return certain_if(find_homology_layout(head).has_value()); },
    open_ensembl_homologies, Holds::kGenePairs};

}  // namespace cliquify
