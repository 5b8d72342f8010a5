// PACE 2021's .gr: "p cep N M", then one edge a line. DIMACS's "p edge" and "e u v" are read too.
#include "io/reader/graph_builder.hpp"

namespace cliquify {
namespace {

bool sniff_pace(std::string_view head) {
  const std::string kind = problem_line_kind(head);
  return kind == "cep" || kind == "edge" || kind == "tw" || kind == "col";
}

JobStream open_pace(const Input& input) {
  TextSource& source = *input.text;
  GraphBuilder graph(input);
  std::optional<std::uint64_t> declared;
  std::uint64_t found = 0;
  for (std::string_view line; source.next_line(line);) {
    std::string_view first = take_word(line);
    if (first.empty() || first[0] == 'c' || first[0] == 'C' || first[0] == '#') continue;
    if (!declared) {
      const std::vector<std::string_view> fields = words(line);
      if (lower(first) != "p" || fields.size() != 3 || !(declared = parse_count(fields[2]))) {
        source.fail("expected the header 'p cep VERTICES EDGES'");
      }
      graph.declare_numbered(fields[1]);
      continue;
    }
    if (first == "e") first = take_word(line);
    const Vertex u = graph.numbered(first);
    const Vertex v = graph.numbered(take_word(line));
    if (!trim(line).empty())
      source.fail("an edge is two vertices, but " + excerpt(trim(line)) + " follows them");
    graph.add_edge(u, v);
    if (++found > *declared)
      source.fail("there are more edges than the " + std::to_string(*declared) + " in the header");
  }
  if (!declared) source.fail("there is no header 'p cep VERTICES EDGES'");
  if (found < *declared)
    source.fail("the file ends after " + std::to_string(found) + " of the header's " +
                std::to_string(*declared) + " edges");
  return single_instance(graph.finish());
}

}  // namespace

const Format kPace{"pace", ".gr", evidence_of<sniff_pace>, open_pace};

}  // namespace cliquify
