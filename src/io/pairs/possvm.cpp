// Possvm's tables of pairs. The weight is the branch support.
#include "io/reader/graph_builder.hpp"
#include "io/text/table.hpp"

namespace cliquify {
namespace {

std::optional<Header> find_possvm_header(std::string_view head) {
  return find_header(head, {"ingene", "outgene"});
}

// In pairs_orthologs.csv each row is S, or D for the in-paralogs that Possvm keeps together. pairs_all.csv
// lists every pair, with "_int" if it is inside one of Possvm's groups and else "_ext".
bool is_possvm_edge(std::string_view event, const TextSource& source) {
  const std::string kind = lower(event);
  if (kind.empty() || kind == "s" || kind == "d" || kind.starts_with("ortholog") || kind == "inparalog_int")
    return true;
  if (kind.find("paralog") == std::string::npos) source.fail("Possvm has no event " + excerpt(event));
  return false;
}

JobStream open_possvm(const Input& input) {
  const std::optional<Header> header = find_possvm_header(input.text->head());
  if (!header) input.text->fail("expected Possvm's header with in_gene and out_gene");
  const Index first = header->column("ingene");
  const Index second = header->column("outgene");
  const Index support = header->column("branchsupport");
  const Index event = header->column("evtype");
  GraphBuilder graph(input);
  graph.genes = true;
  for (Table table(*input.text, *header); table.next();) {
    const Vertex u = graph.named(table[first]);
    const Vertex v = graph.named(table[second]);
    if (is_possvm_edge(table.optional(event), *input.text)) graph.add_edge(u, v, table.optional(support));
  }
  return single_instance(graph.finish());
}

}  // namespace

const Format kPossvm{"possvm", "",
                     [](std::string_view head) { return certain_if(find_possvm_header(head).has_value()); },
                     open_possvm, Holds::kGenePairs};

}  // namespace cliquify
