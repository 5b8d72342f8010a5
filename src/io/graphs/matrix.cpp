// A square table, with labels above it, beside it, both or neither. Its diagonal is never read.
#include <algorithm>
#include <set>

#include "io/graphs/edge_columns.hpp"
#include "io/graphs/graph_builder.hpp"

namespace cliquify {
namespace {

constexpr std::size_t kMatrixSample = 8;  // Rows, to detect one.
constexpr std::size_t kMatrixTop = 6;     // Room for titles, and the two rows that tell the layout.

// NaN and the like stand for values, so that they get the error for a bad one.
bool is_word(const std::string& cell) {
  return !cell.empty() && !parse_decimal(cell) && !parse_number(cell) && cell != "NA" && cell != "-";
}

// As pandas and spreadsheets number their columns.
bool counts_up(std::span<const std::string> cells) {
  const std::uint64_t first = cells.empty() ? kNone : parse_count(cells[0]).value_or(kNone);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (parse_count(cells[i]) != first + i) return false;
  }
  return first <= 1;
}

// R changes a column's name until it is an identifier, and leaves the row's as it is.
bool same_label(const std::string& column, const std::string& row) {
  return column == row || (is_word(column) && (column_key(column) == column_key(row) ||
                                               column_key(column) == "x" + column_key(row)));
}

// Numbers can be labels only if they are whole, and all differ.
bool could_be_labels(std::span<const std::string> cells) {
  const std::set<std::string_view> distinct(cells.begin(), cells.end());
  return std::ranges::all_of(cells, all_digits) && distinct.size() == cells.size();
}

struct MatrixLayout {
  std::size_t preamble = 0;  // Rows of one cell: a title, or the number of rows as in PHYLIP.
  bool header = false;
  bool corner = false;  // The header has a cell above the rows' labels.
  bool row_labels = false;
};

// In a symmetric matrix, the first row and column are alike too. So only an odd corner tells numeric labels.
bool has_corner(const Row& top, const Row& below) {
  const std::span labels = std::span(top).subspan(1);
  if (std::ranges::any_of(labels, is_word))
    return top[0].empty() || is_word(below[0]) || same_label(top[1], below[0]);
  if (labels.empty() || !could_be_labels(labels)) return false;
  const bool same_diagonal = below.size() > 1 && below[1] == top[0];
  if (same_diagonal) return top[0].empty() && counts_up(labels);
  return top[0].empty() || (is_word(top[0]) && top[1] == below[0]);
}

// A wrong guess leaves the table not square, which is an error.
MatrixLayout guess_layout(std::span<const Row> rows, const std::string& header_option) {
  MatrixLayout layout;
  while (layout.preamble + 2 < rows.size() && rows[layout.preamble].size() == 1) ++layout.preamble;
  if (rows.size() < layout.preamble + 2) return layout;
  const Row& top = rows[layout.preamble];
  const Row& below = rows[layout.preamble + 1];
  const bool shorter = below.size() == top.size() + 1;
  const bool corner = !shorter && has_corner(top, below);
  const bool only_above = std::any_of(top.begin() + 1, top.end(), is_word) ||
                          (top.size() > 2 && counts_up(top) && below[0] != top[1]);
  layout.header = header_option == "auto" ? shorter || corner || only_above : header_option == "yes";
  layout.corner = layout.header && corner;
  layout.row_labels =
      layout.header ? corner || shorter : is_word(top[0]) && is_word(below[0]) && top[0] != below[0];
  return layout;
}

class MatrixReader {
 public:
  explicit MatrixReader(const Input& input)
      : source_(*input.text),
        table_(source_, choose_delimiter(input.options->delimiter, source_.head())),
        graph_(input),
        header_option_(input.options->header) {
    graph_.repeats_expected = graph_.loops_expected = true;
  }

  InstanceData read() {
    read_top();
    Index rows = 0;
    for (const Row* row = next_row(); row != nullptr; row = next_row()) read_row(*row, rows++);
    if (rows < size_) fail_not_square(counted(rows, "row", "rows"));
    Names names;
    for (const std::string& label : labels_) names.add(label);
    return graph_.finish(std::move(names));
  }

 private:
  struct HeldRow {
    Row cells;
    Place place;
  };

  // The first rows may be too long for the head, so they are read, looked at, and held.
  void read_top() {
    std::vector<Row> top;
    while (top.size() < kMatrixTop && table_.next())
      held_.push_back({top.emplace_back(table_.row()), source_.last_line()});
    if (top.empty()) source_.fail("the file holds no matrix");
    layout_ = guess_layout(top, header_option_);
    graph_.locate_by([this] { return place_; });
    for (std::size_t i = 0; i < layout_.preamble; ++i) {
      if (!all_digits((*next_row())[0])) source_.warn(place_.describe("skipped as a title"));
    }
    const Row& first = layout_.header ? *next_row() : top[next_held_];
    size_ = size32(first) - ((layout_.header ? layout_.corner : layout_.row_labels) ? 1 : 0);
    graph_.declare_numbered(std::to_string(size_));
    if (layout_.header) labels_.assign(first.end() - size_, first.end());
    for (const std::string& label : labels_) add_label(label);
    seen_.assign(size_, false);
  }

  const Row* next_row() {
    if (next_held_ < held_.size()) {
      place_ = held_[next_held_].place;
      return &held_[next_held_++].cells;
    }
    if (!table_.next()) return nullptr;
    place_ = source_.last_line();
    return &table_.row();
  }

  void add_label(const std::string& label) {
    const Index before = columns_.size();
    if (label.empty()) place_.fail("a label is empty");
    if (label.size() > kMaxNameBytes) place_.fail("a name is longer than the limit of 64 KiB");
    if (columns_.intern(label) < before) place_.fail("the label " + excerpt(label) + " is there twice");
  }

  // Labelled rows may come in another order than the columns.
  Vertex vertex_of(const std::string& label, Index position) {
    if (!layout_.header) {
      add_label(labels_.emplace_back(label));
      return position;
    }
    Vertex v = columns_.find(label);
    if (v == kNone && same_label(labels_[position], label)) labels_[v = position] = label;
    if (v == kNone) place_.fail("the row " + excerpt(label) + " has no column of that name");
    if (seen_[v]) place_.fail("the row " + excerpt(label) + " is there twice");
    seen_[v] = true;
    return v;
  }

  void read_row(const Row& row, Index position) {
    if (position == size_) fail_not_square("more rows");
    const Vertex u = layout_.row_labels ? vertex_of(row[0], position) : position;
    const std::span cells = std::span(row).subspan(layout_.row_labels ? 1 : 0);
    // Empty cells at the end of a row are not kept, and the diagonal may be one.
    if (cells.size() != size_ && (u + 1 != size_ || cells.size() != u))
      place_.fail("this row has " + counted(std::ssize(cells), "value", "values") + ", and the matrix has " +
                  counted(size_, "column", "columns"));
    for (Vertex v = 0; v < cells.size(); ++v) {
      if (v != u) graph_.add_entry(u, v, cells[v]);
    }
  }

  [[noreturn]] void fail_not_square(const std::string& rows) const {
    place_.fail("the matrix is not square: it has " + counted(size_, "column", "columns") + " and " + rows +
                "; --header yes or no says whether the first row holds labels");
  }

  TextSource& source_;
  Table table_;
  GraphBuilder graph_;
  std::string header_option_;
  std::vector<HeldRow> held_;
  std::size_t next_held_ = 0;
  Place place_;  // Of the row that is being read.
  MatrixLayout layout_;
  Index size_ = 0;
  Row labels_;
  NameTable columns_;
  std::vector<bool> seen_;
};

bool each_row_has_a_column(std::span<const std::string> header, std::span<const Row> rows) {
  return std::ranges::all_of(rows, [&](const Row& row) {
    return std::ranges::any_of(header, [&](const std::string& label) { return same_label(label, row[0]); });
  });
}

// Three weighted edges between numbered vertices may be so by chance, and two values prove nothing.
bool is_symmetric(std::span<const Row> rows, std::size_t offset) {
  bool could_be_edges = rows[0].size() == 3 && offset == 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const std::optional<Decimal> value = parse_decimal(rows[i][offset + j]);
      if (!value || offset + i >= rows[j].size() || value != parse_decimal(rows[j][offset + i])) return false;
      could_be_edges = could_be_edges && all_digits(rows[i][offset + j]);
    }
  }
  return rows.size() > 2 && !could_be_edges;
}

}  // namespace

bool looks_like_matrix(std::string_view head, char delimiter) {
  const std::vector<Row> sample = whole_rows(head, delimiter, kMatrixSample);
  const MatrixLayout layout = guess_layout(sample, "auto");
  const std::size_t skipped = layout.preamble + (layout.header ? 1 : 0);
  if (sample.size() < skipped + 2) return false;
  const std::span rows = std::span(sample).subspan(skipped);
  const std::size_t offset = layout.row_labels ? 1 : 0;
  const std::size_t size = rows[0].size() - offset;
  const bool all_seen = sample.size() < kMatrixSample && head.size() <= kHeadBytes;
  if (rows.size() > size || (rows.size() < size && all_seen)) return false;
  if (std::ranges::any_of(rows, [&](const Row& row) { return row.size() + 1 < offset + size; })) return false;
  if (layout.header && layout.row_labels)
    return each_row_has_a_column(std::span(sample[layout.preamble]).subspan(layout.corner ? 1 : 0), rows);
  return is_symmetric(rows, offset);
}

const Format kMatrix{"matrix", "", nullptr,
                     [](const Input& input) { return single_instance(MatrixReader(input).read()); }};

}  // namespace cliquify
