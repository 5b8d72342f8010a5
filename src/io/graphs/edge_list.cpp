// Edge lists with names: two vertices and perhaps a weight on each row, with or without a header.
#include <algorithm>
#include <array>

#include "io/graphs/graph_builder.hpp"
#include "io/text/table.hpp"

namespace cliquify {
namespace {

constexpr std::size_t kSampleRows = 200;
constexpr std::size_t kMaxTitleRows = 4;

bool is_header_word(std::string_view cell) {
  static const std::vector<std::string_view> known = words(
      "source target from to src dst dest destination node vertex gene protein query subject hit id name "
      "start end "
      "head tail first second left right qseqid sseqid interactor item ortholog orthologue seq sequence "
      "origin");
  std::string key = column_key(cell);
  for (int strips = 0; strips < 3; ++strips) {  // As in "gene_id_1", "nodeA" or "target node".
    if (std::find(known.begin(), known.end(), key) != known.end()) return true;
    if (key.empty()) break;
    const auto suffix =
        std::find_if(known.begin(), known.end(), [&](auto word) { return key.ends_with(word); });
    if (suffix == known.end() && std::string_view("12ab").find(key.back()) == std::string_view::npos) break;
    key.resize(key.size() - (suffix == known.end() ? 1 : suffix->size()));
  }
  return false;
}

std::vector<Index> vertex_columns(const Row& header) {
  std::vector<Index> columns = identity(header.size());
  std::erase_if(columns, [&](Index column) { return !is_header_word(header[column]); });
  return columns;
}

bool has_digit(const std::string& text) { return std::any_of(text.begin(), text.end(), is_digit); }

// The rows at the top of the file, and what they say about each other.
class Sample {
 public:
  Sample(std::string_view head, char delimiter) : rows_(sample_rows(head, delimiter, kSampleRows)) {
    if (rows_.size() > 2 && !head.ends_with('\n')) rows_.pop_back();  // It may be cut off.
  }

  // Titles are the rows above a header, or first rows of prose: one cell, or too many.
  [[nodiscard]] std::size_t title_rows() const {
    for (std::size_t i = 1; i < std::min(rows_.size(), kMaxTitleRows + 1); ++i) {
      if (i + 1 < rows_.size() && is_header(i) && rows_[i] != rows_[0] && !recurs(0) && !is_header(0))
        return i;
    }
    std::size_t count = 0;
    for (; count + 1 < rows_.size() && count < kMaxTitleRows; ++count) {
      const Row& row = rows_[count];
      const bool one_cell = row.size() == 1 && row[0].find(' ') != std::string::npos;
      const bool too_many = row.size() > std::max<std::size_t>(2, rows_.back().size()) &&
                            !parse_number(row.back()) && !recurs(count);
      if (!one_cell && !too_many) break;
    }
    return count;
  }

  // It names its columns in the usual words, or has a word above a column of numbers.
  [[nodiscard]] bool is_header(std::size_t i) const {
    if (i >= rows_.size() || rows_[i].size() < 2 || recurs(i)) return false;
    const Row& row = rows_[i];
    if (i + 1 < rows_.size() && row.size() > rows_.back().size() && !is_header_word(row[0])) return false;
    const auto names_columns = [](const Row& r) { return vertex_columns(r).size() >= 2; };
    if (names_columns(row) && !below(i, names_columns)) return true;
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (!parse_number(row[column]) && !parse_number(row[0]) &&
          below(i, [&](const Row& r) { return column < r.size() && parse_number(r[column]); })) {
        return true;
      }
    }
    return false;
  }

  // It is unlike the rows below, but might still be an edge.
  [[nodiscard]] bool is_odd(std::size_t i) const {
    const auto numbered = [](const Row& row) {
      return row.size() >= 2 && has_digit(row[0]) && has_digit(row[1]);
    };
    return i + 3 < rows_.size() && rows_[i].size() >= 2 && !recurs(i) &&
           !has_digit(rows_[i][0] + rows_[i][1]) && below(i, numbered);
  }

 private:
  template <class Predicate>
  [[nodiscard]] bool below(std::size_t i, Predicate predicate) const {
    const auto fits = [&](const Row& row) { return row == rows_[i] || predicate(row); };
    return i + 1 < rows_.size() &&
           std::all_of(rows_.begin() + static_cast<std::ptrdiff_t>(i) + 1, rows_.end(), fits);
  }

  // Whether another row has one of its first two cells as a vertex.
  [[nodiscard]] bool recurs(std::size_t i) const {
    const auto ends = [](const Row& row) {
      return std::span(row).first(std::min<std::size_t>(2, row.size()));
    };
    return std::any_of(rows_.begin(), rows_.end(), [&](const Row& other) {
      return other != rows_[i] &&
             std::ranges::find_first_of(ends(other), ends(rows_[i])) != ends(other).end();
    });
  }

  std::vector<Row> rows_;
};

char choose_delimiter(const std::string& given, std::string_view head) {
  if (given.empty()) return guess_delimiter(head);
  using Named = std::pair<std::string_view, char>;
  for (const auto& [name, delimiter] :
       {Named{"tab", '\t'}, Named{"comma", ','}, Named{"semicolon", ';'}, Named{"blank", kBlanks}}) {
    if (given == name) return delimiter;
  }
  if (given.size() != 1) throw Error("--delimiter must be tab, comma, semicolon, blank or one character");
  return given[0];
}

// The columns of the two vertices and the weight.
std::array<Index, 3> choose_columns(const std::vector<std::string>& wanted, const Header& header,
                                    const TextSource& source) {
  std::array<Index, 3> columns{0, 1, 2};
  std::vector<Index> ends = vertex_columns(header.cells);
  if (header.column("source") != kNone && header.column("target") != kNone)
    ends = {header.column("source"), header.column("target")};
  if (ends.size() == 2) columns = {ends[0], ends[1], 0};
  while (columns[2] == columns[0] || columns[2] == columns[1]) ++columns[2];
  if (header.column("weight") != kNone) columns[2] = header.column("weight");
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    const std::uint64_t number = parse_count(wanted[i]).value_or(0);
    const auto named = std::find_if(header.cells.begin(), header.cells.end(),
                                    [&](const auto& cell) { return equals_ignoring_case(cell, wanted[i]); });
    if (number == 0 && named == header.cells.end())
      source.fail("--columns: the header has no column " + excerpt(wanted[i]));
    columns[i] = static_cast<Index>(number > 0 ? std::min<std::uint64_t>(number, kNone) - 1
                                               : named - header.cells.begin());
  }
  return columns;
}

JobStream open_edge_list(const Input& input) {
  TextSource& source = *input.text;
  const ReadOptions& options = *input.options;
  Header header{choose_delimiter(options.delimiter, source.head()), {}, 0};
  const Sample sample(source.head(), header.delimiter);
  Table table(source, header.delimiter);
  const std::size_t titles = options.header == "no" ? 0 : sample.title_rows();
  for (std::size_t i = 0; i < titles && table.next(); ++i)
    source.warn(source.last_line().describe("skipped as a title"));
  const bool by_name = !std::all_of(options.columns.begin(), options.columns.end(), all_digits);
  const bool automatic = options.header == "auto";
  const bool has_header = options.header == "yes" || (automatic && (by_name || sample.is_header(titles)));
  if (has_header && table.next()) table.skip_repeats_of(header.cells = table.row());
  const auto [first, second, weight] = choose_columns(options.columns, header, source);

  GraphBuilder graph(input);
  std::string doubt;  // About the first row, until one of its vertices comes again.
  Row counts;         // The first row, if it could give the numbers of vertices and edges.
  std::uint64_t rows = 0;
  for (; table.next(); ++rows) {
    if (table.row().size() == 1 && first + second == 1) {
      source.fail("an edge needs two vertices, and this row has only " + excerpt(table[0]) +
                  "; if this is no edge list, give --from, or else --delimiter");
    }
    const Vertex u = graph.named(table[first]);
    const Vertex v = graph.named(table[second]);
    graph.add_edge(u, v, table.optional(weight));
    if (std::min(u, v) < 2 && !doubt.empty()) doubt.clear();
    if (rows > 0 || !automatic || has_header) continue;
    if (all_digits(table[first])) {
      counts = table.row();
      continue;
    }
    const std::string row = excerpt(table[first]) + ", " + excerpt(table[second]);
    if (sample.is_odd(titles))
      source.fail(row + " may be a header or an edge; give --header yes or --header no");
    doubt = source.last_line().describe(row + " is read as an edge; give --header yes if it is a header");
  }
  if (graph.vertex_count() == 0 && !has_header) source.fail("the file holds no edge");
  if (!doubt.empty() && graph.vertex_count() > 2) source.warn(doubt);
  if (!counts.empty() && parse_count(counts.back()) == rows - 1 &&
      parse_count(counts[0]) >= std::max(graph.vertex_count(), 2U) - 2) {
    source.warn(source.name() +
                ": the first row is read as an edge; give --header yes if it counts vertices and edges");
  }
  return single_instance(graph.finish());
}

}  // namespace

const Format kEdgeList{"edges", ".tsv .csv .abc .edges .edgelist .el .ncol", nullptr, open_edge_list};

}  // namespace cliquify
