// OrthoFinder's Orthologues files. A row joins two lists of genes completely. A file for two species has the
// columns "Orthogroup, A, B"; one for a single species has "Orthogroup, Species, A, Orthologs".
#include "io/reader/call.hpp"
#include "io/text/table.hpp"

namespace cliquify {
namespace {

std::optional<Header> find_pair_header(std::string_view head) {
  std::optional<Header> header = find_header(head, {"orthogroup"});
  if (!header || header->column("orthogroup") != 0) return std::nullopt;
  return header->cells.size() == 3 || (header->cells.size() == 4 && header->column("species") == 1)
             ? header
             : std::nullopt;
}

JobStream open_orthofinder_pairs(const Input& input) {
  const std::optional<Header> header = find_pair_header(input.text->head());
  if (!header) input.text->fail("expected OrthoFinder's header: Orthogroup and two species");
  GraphBuilder& graph = input.call->pairs_from(input, "Orthologues");
  graph.repeats_expected = true;
  const Index left = size32(header->cells) - 2;
  std::vector<Vertex> others;
  for (Table table(*input.text, *header); table.next();) {
    others.clear();
    for (const std::string_view gene : list_items(table[left + 1]))
      others.push_back(graph.named(gene, left == 1 ? header->cells[2] : table[1]));
    for (const std::string_view gene : list_items(table[left])) {
      const Vertex u = graph.named(gene, header->cells[left]);
      for (const Vertex v : others) graph.add_edge(u, v);
    }
  }
  return no_instance();
}

}  // namespace

const Format kOrthoFinderPairs{
    "orthofinder", "", [](std::string_view head) { return certain_if(find_pair_header(head).has_value()); },
    open_orthofinder_pairs, Holds::kGenePairs};

}  // namespace cliquify
