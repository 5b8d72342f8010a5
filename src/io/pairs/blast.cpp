// The tables of BLAST, DIAMOND and MMseqs2. Each hit is an edge, or under --weights has its bit score as its
// value. The columns are the standard twelve, unless a header or a comment "# Fields:" names others.
#include <algorithm>
#include <cmath>

#include "io/reader/edge_columns.hpp"
#include "io/reader/graph_builder.hpp"

namespace cliquify {
namespace {

constexpr std::string_view kStandardFields =
    "qseqid sseqid pident length mismatch gapopen qstart qend sstart send evalue bitscore";

constexpr std::size_t kStandardWidth = 12;

// A table that went through pandas may have "12.0".
bool is_count(std::string_view cell) {
  return all_digits(cell.substr(0, cell.size() - (cell.ends_with(".0") ? 2 : 0)));
}

bool is_standard_row(const Row& row) {
  return row.size() >= kStandardWidth && parse_number(row[2]) && std::all_of(&row[3], &row[10], is_count) &&
         parse_number(row[10]) && parse_number(row[11]);
}

bool names_hit_columns(const Header& header) {
  return header.any_column(column_words::kQuery) != kNone &&
         header.any_column(column_words::kSubject) != kNone;
}

std::optional<Header> find_hit_header(std::string_view head, char delimiter) {
  constexpr std::string_view kComment = "# Fields:";
  if (const std::size_t at = head.find(kComment); at != std::string_view::npos) {
    std::string_view rest = head.substr(at + kComment.size());
    Header header{delimiter, {}, 0};
    if (split_row(take_until(rest, '\n'), ',', header.cells) && names_hit_columns(header)) return header;
  }
  for (const std::string_view key : words(column_words::kEValue)) {
    std::optional<Header> header = find_header(head, {key});
    if (header && names_hit_columns(*header)) return header;
  }
  return std::nullopt;
}

Evidence sniff_blast(std::string_view head) {
  const char delimiter = guess_delimiter(head);
  if (trim(head).starts_with("# BLAST") || trim(head).starts_with("# TBLAST") ||
      find_hit_header(head, delimiter))
    return Evidence::kCertain;
  constexpr std::size_t kSniffedHits = 8;
  std::vector<Row> rows = whole_rows(head, delimiter, kSniffedHits);
  std::erase_if(rows, [](const Row& row) { return row.size() < kStandardWidth; });
  const auto is_number = [](const std::string& cell) { return parse_number(cell).has_value(); };
  if (rows.empty() || std::ranges::none_of(rows[0], is_number))
    return Evidence::kNone;  // Another tool's header.
  // A table of whole numbers alone is more likely a matrix. A spoilt row must not make it an edge list.
  const auto hits = std::ranges::count_if(
      rows, [](const Row& row) { return is_standard_row(row) && !std::ranges::all_of(row, is_count); });
  return likely_if(2 * hits >= std::ssize(rows));
}

JobStream open_blast(const Input& input) {
  TextSource& source = *input.text;
  const ReadOptions& options = *input.options;
  const char delimiter = choose_delimiter(options.delimiter, source.head());
  const std::optional<Header> named = find_hit_header(source.head(), delimiter);
  const std::vector<std::string_view> standard = words(kStandardFields);
  const Header header = named.value_or(Header{delimiter, {standard.begin(), standard.end()}, 0});
  EdgeColumns columns =
      columns_with_ends(header.any_column(column_words::kQuery), header.any_column(column_words::kSubject));
  apply_chosen_columns(options.columns, header, source.last_line().describe(""), columns);
  const Index evalue = header.any_column(column_words::kEValue);
  if (options.max_evalue && evalue == kNone)
    source.fail("--max-evalue needs E-values, and this table has none");
  const Index bits = header.any_column(column_words::kBitScore);
  if (options.distances && options.columns.size() < 3)
    source.fail("a bit score is no distance; give --weights, or pick another column with --columns A,B,W");
  if (options.weights && options.columns.size() < 3) {
    if (bits == kNone)
      source.fail(
          "--weights takes the bit score, and this table has none; --columns A,B,W picks another column");
    columns.weight = bits;
  } else if (options.min_weight && options.columns.size() < 3) {
    source.warn(source.name() + ": --min-weight is compared with " +
                (columns.weight == header.any_column(column_words::kIdentity)
                     ? "the identity in column " + std::to_string(columns.weight + 1)
                     : describe_column(header.cells, columns.weight)) +
                (bits == kNone || bits == columns.weight
                     ? ""
                     : "; --columns " + std::to_string(columns.first + 1) + "," +
                           std::to_string(columns.second + 1) + "," + std::to_string(bits + 1) +
                           " takes the bit score"));
  }

  GraphBuilder graph(input);
  graph.repeats_expected = graph.loops_expected = true;
  graph.listing = Listing::kHits;
  if (columns.weight < header.cells.size()) graph.meaning = meaning_of(header.cells[columns.weight]);
  for (Table table(source, header); table.next();) {
    if (!named && graph.vertex_count() == 0 && table.row().size() <= 2) {
      source.warn(source.last_line().describe("skipped as a title"));
      continue;
    }
    if (!named && !is_standard_row(table.row()))
      source.fail("expected the twelve standard columns of a BLAST table; other columns need a header");
    const Vertex query = graph.named(table[columns.first]);
    if (table[columns.second] == "*") continue;  // DIAMOND's row for a query with no hit.
    const Vertex subject = graph.named(table[columns.second]);
    if (evalue != kNone) {
      const std::optional<double> value = parse_number(table[evalue]);
      if (!value || std::isnan(*value))
        source.fail("an E-value must be a number, not " + excerpt(table[evalue]));
      if (options.max_evalue && *value > *options.max_evalue) continue;
    }
    graph.add_edge(query, subject, table.optional(columns.weight));
  }
  return single_instance(graph.finish());
}

}  // namespace

const Format kBlast{"blast", ".m8 .b6 .blast6 .outfmt6", sniff_blast, open_blast};

}  // namespace cliquify
