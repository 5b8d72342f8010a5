// Possvm's table of ortholog pairs. Every row is an edge: those marked D are in-paralogs, which Possvm keeps
// together. The weight is the branch support.
#include "io/graphs/graph_builder.hpp"
#include "io/text/table.hpp"

namespace cliquify {
namespace {

std::optional<Header> find_possvm_header(std::string_view head) {
  return find_header(head, {"ingene", "outgene"});
}

JobStream open_possvm(const Input& input) {
  const std::optional<Header> header = find_possvm_header(input.text->head());
  if (!header) input.text->fail("expected Possvm's header with in_gene and out_gene");
  const Index first = header->column("ingene");
  const Index second = header->column("outgene");
  const Index support = header->column("branchsupport");
  GraphBuilder graph(input);
  graph.genes = true;
  for (Table table(*input.text, *header); table.next();) {
    const Vertex u = graph.named(table[first]);
    graph.add_edge(u, graph.named(table[second]), table.optional(support));
  }
  return single_instance(graph.finish());
}

}  // namespace

const Format kPossvm{"possvm", "", [](std::string_view head) { return find_possvm_header(head).has_value(); },
                     open_possvm};

}  // namespace cliquify
