// Ensembl Compara's homology tables, and BioMart's export of them. Only ortholog rows are edges; the genes of
// the other rows are still vertices. The weight is the identity.
#include "io/graphs/graph_builder.hpp"
#include "io/text/table.hpp"

namespace cliquify {
namespace {

std::optional<Header> find_homology_header(std::string_view head) {
  std::optional<Header> header = find_header(head, {"genestableid"});
  return header && header->column("homologytype", true) != kNone ? header : std::nullopt;
}

JobStream open_ensembl_homologies(const Input& input) {
  const std::optional<Header> header = find_homology_header(input.text->head());
  if (!header) input.text->fail("expected Ensembl's header with gene_stable_id and homology_type");
  // "homology_type" goes with "homology_gene_stable_id", and "Mouse homology type" with "Mouse gene stable
  // ID".
  std::vector<std::pair<Index, Index>> relations;
  for (Index type = 0; type < header->cells.size(); ++type) {
    const std::string key = column_key(header->cells[type]);
    if (!key.ends_with("homologytype")) continue;
    const std::string prefix = key.substr(0, key.rfind("homologytype"));
    relations.emplace_back(type, header->column((prefix.empty() ? "homology" : prefix) + "genestableid"));
    if (relations.back().second == kNone)
      input.text->fail("the header has no gene column for " + excerpt(header->cells[type]));
  }
  const Index gene = header->column("genestableid");
  const Index species = header->column("species");
  const Index other_species = header->column("homologyspecies");
  const Index weight = header->column("identity");
  const bool with_species = species != kNone && other_species != kNone;
  GraphBuilder graph(input);
  graph.genes = graph.repeats_expected = true;
  for (Table table(*input.text, *header); table.next();) {
    const Vertex u = graph.named(table[gene], with_species ? table[species] : "");
    for (const auto& [type, other] : relations) {
      if (table.optional(type).empty() && table.optional(other).empty()) continue;
      const Vertex v = graph.named(table[other], with_species ? table[other_species] : "");
      if (lower(table[type]).find("ortholog") != std::string::npos)
        graph.add_edge(u, v, table.optional(weight));
    }
  }
  return single_instance(graph.finish());
}

}  // namespace

const Format kEnsemblHomologies{"ensembl", "",
                                [](std::string_view head) { return find_homology_header(head).has_value(); },
                                open_ensembl_homologies};

}  // namespace cliquify
