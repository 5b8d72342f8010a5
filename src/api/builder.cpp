// InstanceBuilder, and the two shortcuts of Instance that need no options.
#include "cliquify/builder.hpp"

#include <charconv>

#include "api/published.hpp"
#include "io/graphs/matrix_layout.hpp"
#include "io/input/gene_rules.hpp"
#include "io/reader/edge_columns.hpp"
#include "io/reader/graph_builder.hpp"
#include "model/contradictions.hpp"
#include "model/modularity.hpp"

namespace cliquify {
namespace {

Names checked_names(std::size_t vertices, const std::vector<std::string>& names) {
  if (vertices > kMaxVertices)
    throw Error("there are more vertices than the limit of " + grouped(kMaxVertices));
  if (!names.empty() && names.size() != vertices) throw Error("there must be one name for each vertex");
  Names flat = Names::numbered(names.empty() ? static_cast<Index>(vertices) : 0, 0);
  for (const std::string& name : names) flat.add(name);
  return flat;
}

void require_ends(Vertex u, Vertex v, std::size_t vertices) {
  if (std::max(u, v) >= vertices)
    throw Error("an edge ends at vertex " + std::to_string(std::max(u, v)) + ", which does not exist");
}

template <class Number>
std::size_t write_shortest(Number value, std::array<char, 32>& text) {
  // Written out in full, a large number would get all its digits.
  return std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific).ptr - text.begin();
}

}  // namespace

NumberText::NumberText(double value) : size_(write_shortest(value, text_)) {}
NumberText::NumberText(float value) : size_(write_shortest(value, text_)) {}
NumberText::NumberText(std::int64_t value)
    : size_(std::to_chars(text_.begin(), text_.end(), value).ptr - text_.begin()) {}

PairColumns find_columns(const std::vector<std::string>& header, const ReadOptions& options) {
  if (options.columns.size() == 1 || options.columns.size() > 3)
    throw Error("--columns takes two vertex columns, and perhaps a weight column");
  const Header cells{'\t', header, 0};
  EdgeColumns found = guess_columns(cells, options.distances);
  apply_chosen_columns(options.columns, cells, "", found);
  PairColumns columns{found.first, found.second, found.weight, found.ends_named, found.weight_named, {}};
  if (found.first_source != kNone) columns.sources = {found.first_source, found.second_source};
  return columns;
}

bool labels_match(std::string_view column, std::string_view row) { return same_label(column, row); }

struct InstanceBuilder::State {
  State(Names own_names, ReadOptions options, std::shared_ptr<const GeneRules> rules)
      : names(std::move(own_names)) {
    if (options.modularity) resolution = options.resolution;
    graph.name = "graph";
    graph.repeats_expected = true;
    graph.loops_expected = !options.modularity;  // Elsewhere, a loop counts towards a degree.
    options.join = false;
    graph.configure(options, std::move(rules));
    graph.declare_numbered(std::to_string(names.size()));
  }

  // An error names the pair, as it has no line.
  template <class Add>
  void add(Vertex u, Vertex v, Add add_to_graph) {
    require_ends(u, v, names.size());
    try {
      add_to_graph();
    } catch (const Error& error) {
      throw Error(std::string(error.what()) + " (" + excerpt(names[u]) + " and " + excerpt(names[v]) + ")");
    }
  }

  Names names;
  GraphBuilder graph;
  std::optional<std::string> resolution;  // Only under modularity.
};

InstanceBuilder::InstanceBuilder(const std::vector<std::string>& names, const ReadOptions& options,
                                 std::string_view value_name)
    : state_(std::make_shared<State>(checked_names(names.size(), names), options,
                                     std::make_shared<GeneRules>(load_gene_rules(options)))) {
  state_->graph.meaning = meaning_of(value_name);
}

void InstanceBuilder::add_pair(Vertex u, Vertex v, std::string_view value) {
  state_->add(u, v, [&] { state_->graph.add_edge(u, v, value); });
}

void InstanceBuilder::add_cell(Vertex row, Vertex column, std::string_view value) {
  state_->add(row, column, [&] { state_->graph.add_entry(row, column, value); });
}

Instance InstanceBuilder::finish() {
  InstanceData data = state_->graph.finish(std::exchange(state_->names, {}));
  require_consistent(data);
  return publish(state_->resolution ? for_modularity(std::move(data), *state_->resolution) : std::move(data));
}

Instance Instance::from_edges(std::size_t vertices, const std::vector<Edge>& edges,
                              const std::vector<std::string>& names) {
  Names flat = checked_names(vertices, names);
  for (const auto& [u, v] : edges) require_ends(u, v, vertices);
  return publish(make_instance("graph", std::move(flat), Graph(static_cast<Index>(vertices), edges)));
}

Instance Instance::from_weighted_pairs(std::size_t vertices, const std::vector<WeightedPair>& pairs,
                                       double threshold, double missing,
                                       const std::vector<std::string>& names) {
  ReadOptions options;
  options.weights = true;
  options.threshold = std::string_view(NumberText(threshold));
  options.missing = std::string_view(NumberText(missing));
  std::vector<std::string> numbers;
  const Names checked = checked_names(vertices, names);
  for (Vertex v = 0; names.empty() && v < vertices; ++v) numbers.emplace_back(checked[v]);
  InstanceBuilder builder(names.empty() ? numbers : names, options);
  for (const auto& [u, v, value] : pairs) builder.add_pair(u, v, NumberText(value));
  return builder.finish();
}

}  // namespace cliquify
