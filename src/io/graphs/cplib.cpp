// CP-Lib: the number of vertices, then the upper triangle of the weights by rows. Lines may end anywhere.
#include <algorithm>

#include "io/reader/graph_builder.hpp"
#include "io/text/table.hpp"

namespace cliquify {
namespace {

// Edge lists may also start with a count. Their rows are short, and do not shrink one by one.
bool sniff_cplib(std::string_view head) {
  constexpr std::size_t kSniffedRows = 4;
  constexpr std::size_t kWidestEdgeRow = 4;
  if (const std::string_view text = trim(head); text.empty() || !is_digit(text[0])) return false;
  const std::vector<Row> rows = whole_rows(head, kBlanks, kSniffedRows);
  if (rows.size() < 2 || rows[0].size() != 1) return false;
  const std::uint64_t vertices = parse_count(rows[0][0]).value_or(0);
  bool triangle = rows.size() == std::min<std::uint64_t>(vertices, kSniffedRows) || head.size() > kHeadBytes;
  bool has_negative = false;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (!std::ranges::all_of(rows[i], [](const auto& cell) { return parse_decimal(cell).has_value(); }))
      return false;
    triangle = triangle && rows[i].size() + i == vertices;
    has_negative =
        has_negative || std::ranges::any_of(rows[i], [](const auto& cell) { return cell[0] == '-'; });
  }
  const bool rewrapped = has_negative && rows[1].size() > kWidestEdgeRow && rows[1].size() < vertices;
  return triangle || rewrapped;
}

JobStream open_cplib(const Input& input) {
  TextSource& source = *input.text;
  std::string_view line;
  const auto next_word = [&] {
    while (trim(line).empty()) {
      if (!source.next_line(line)) return line = {};
      if (is_remark(line)) line = {};
    }
    return take_word(line);
  };
  GraphBuilder graph(input);
  graph.keep_values(*input.options);
  graph.declare_numbered(next_word());
  const Index count = graph.vertex_count();
  const std::string expected =
      "the " + grouped(pairs_among(count)) + " weights of " + counted(count, "vertex", "vertices");
  for (Vertex u = 0; u < count; ++u) {
    for (Vertex v = u + 1; v < count; ++v) {
      const std::string_view weight = next_word();
      if (weight.empty()) source.fail("the file ends before " + expected + " do");
      graph.add_edge(u, v, weight);
    }
  }
  if (!next_word().empty())
    source.fail("there is more than " + expected + "; --from matrix reads a whole square");
  return single_instance(graph.finish());
}

}  // namespace

const Format kCpLib{"cplib", "", evidence_of<sniff_cplib, Evidence::kLikely>, open_cplib};

}  // namespace cliquify
