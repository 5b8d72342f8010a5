// eggNOG-mapper's .emapper.orthologs: a row joins a query to its orthologs in one species, "Name(taxid)". A
// '*' marks those from which the annotation came.
#include "io/reader/graph_builder.hpp"
#include "io/text/table.hpp"

namespace cliquify {
namespace {

std::optional<Header> find_eggnog_header(std::string_view head) {
  return find_header(head, {"orthtype", "query", "species", "orthologs"});
}

JobStream open_eggnog(const Input& input) {
  const std::optional<Header> header = find_eggnog_header(input.text->head());
  if (!header) input.text->fail("expected eggNOG-mapper's header: #query, orth_type, species, orthologs");
  const Index query = header->column("query");
  const Index species = header->column("species");
  const Index orthologs = header->column("orthologs");
  GraphBuilder graph(input);
  graph.genes = graph.repeats_expected = true;
  for (Table table(*input.text, *header); table.next();) {
    const Vertex u = graph.named(table[query]);
    graph.suggest_species(u, "query", false);
    const std::string_view taxon = trim(table[species].substr(0, table[species].rfind('(')));
    for (const std::string_view gene : list_items(table[orthologs]))
      graph.add_edge(u, graph.named(gene.substr(gene.starts_with('*') ? 1 : 0), taxon));
  }
  return single_instance(graph.finish());
}

}  // namespace

const Format kEggnog{"eggnog", "",
                     [](std::string_view head) { return certain_if(find_eggnog_header(head).has_value()); },
                     open_eggnog, Holds::kGenePairs};

}  // namespace cliquify
