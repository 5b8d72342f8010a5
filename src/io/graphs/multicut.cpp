// The text format of LPMP and RAMA: "MULTICUT", then "i j cost" with vertices from 0. The cost is that of
// parting the pair, so it is the weight, and a pair that comes again is paid for again.
#include "io/reader/graph_builder.hpp"
#include "io/text/table.hpp"

namespace cliquify {
namespace {

bool sniff_multicut(std::string_view head) {
  const std::vector<Row> rows = sample_rows(head, kBlanks, 1);
  return !rows.empty() && equals_ignoring_case(rows[0].back(), "MULTICUT") &&
         (rows[0].size() == 1 || equals_ignoring_case(rows[0][0], "LIFTED"));
}

JobStream open_multicut(const Input& input) {
  TextSource& source = *input.text;
  GraphBuilder graph(input);
  graph.keep_values(*input.options);
  graph.listing = Listing::kSummed;
  Index count = 0;
  const auto vertex = [&](std::string_view text) {
    const std::uint64_t v = parse_count(text).value_or(kMaxVertices);
    if (v >= kMaxVertices) source.fail(excerpt(text) + " is not the number of a vertex");
    count = std::max(count, static_cast<Index>(v) + 1);
    return static_cast<Vertex>(v);
  };
  bool started = false;
  for (std::string_view line; source.next_line(line);) {
    if (is_remark(line)) continue;
    const std::string_view first = take_word(line);
    if (equals_ignoring_case(first, "LIFTED"))
      source.fail(
          "this is a lifted multicut, whose clusters must be connected; cliquify does not solve that");
    if (!std::exchange(started, true)) {
      if (!equals_ignoring_case(first, "MULTICUT")) source.fail("expected the line 'MULTICUT'");
      continue;
    }
    const Vertex u = vertex(first);
    const Vertex v = vertex(take_word(line));
    graph.add_edge(u, v, trim(line));
  }
  graph.declare_numbered(std::to_string(count));
  return single_instance(graph.finish(Names::numbered(count, 0)));
}

}  // namespace

const Format kMulticut{"multicut", "", evidence_of<sniff_multicut>, open_multicut};

}  // namespace cliquify
