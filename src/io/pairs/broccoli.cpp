// Broccoli's orthologous_pairs.txt: two proteins on each row, and no header. Only its name tells it from an
// edge list.
#include "io/reader/edge_columns.hpp"
#include "io/reader/graph_builder.hpp"

namespace cliquify {
namespace {

JobStream open_broccoli(const Input& input) {
  GraphBuilder graph(input);
  graph.genes = true;
  for (Table table(*input.text, choose_delimiter(input.options->delimiter, input.text->head()));
       table.next();) {
    if (table.row().size() != 2) input.text->fail("expected two proteins; --from edges reads other tables");
    const Vertex u = graph.named(table[0]);
    graph.add_edge(u, graph.named(table[1]));
  }
  return single_instance(graph.finish());
}

}  // namespace

const Format kBroccoli{"broccoli", "orthologous_pairs.txt", nullptr, open_broccoli, Holds::kGenePairs};

}  // namespace cliquify
