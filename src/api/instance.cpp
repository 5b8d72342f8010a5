// Instance and Reader.
#include "cliquify/cliquify.hpp"
#include "io/input/inputs.hpp"
#include "model/weighing.hpp"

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

}  // namespace

Instance Instance::from_edges(std::size_t vertices, const std::vector<Edge>& edges,
                              const std::vector<std::string>& names) {
  Names flat = checked_names(vertices, names);
  for (const auto& [u, v] : edges) require_ends(u, v, vertices);
  return Instance(std::make_shared<InstanceData>(
      make_instance("graph", std::move(flat), Graph(static_cast<Index>(vertices), edges))));
}

Instance Instance::from_weighted_pairs(std::size_t vertices, const std::vector<WeightedPair>& pairs,
                                       double threshold, double missing,
                                       const std::vector<std::string>& names) {
  Names flat = checked_names(vertices, names);
  const std::optional<Decimal> exact_threshold = to_decimal(threshold);
  const std::optional<Decimal> exact_missing = to_decimal(missing);
  if (!exact_threshold || !exact_missing)
    throw Error("the threshold and the missing value must be finite numbers");
  PairValues values{{}, *exact_threshold, *exact_missing};
  values.entries.reserve(pairs.size());
  for (const auto& [u, v, value] : pairs) {
    require_ends(u, v, vertices);
    if (u == v) continue;
    const std::optional<Decimal> exact = to_decimal(value);
    if (!exact)
      throw Error("the weight of " + excerpt(flat[u]) + " and " + excerpt(flat[v]) +
                  " is not a finite number");
    values.entries.push_back({u, v, *exact});
  }
  return Instance(std::make_shared<InstanceData>(weigh("graph", std::move(flat), std::move(values))));
}

const std::string& Instance::name() const { return data_->name; }
std::size_t Instance::vertex_count() const { return data_->names.size(); }
Cost Instance::edge_count() const { return data_->edges; }
const std::vector<std::string>& Instance::warnings() const { return data_->warnings; }

std::string_view Instance::vertex_name(Vertex vertex) const {
  if (vertex >= vertex_count()) throw Error("there is no vertex " + std::to_string(vertex));
  return data_->names[vertex];
}

struct Reader::State {
  Inputs inputs;
  std::function<void(const std::string&)> warn;
};

Reader Reader::from_paths(const std::vector<std::string>& paths, const ReadOptions& options) {
  return Reader(std::make_shared<State>(State{Inputs(paths, options), options.warn}));
}

Reader Reader::from_text(std::string text, const ReadOptions& options) {
  return Reader(std::make_shared<State>(
      State{Inputs(TextSource::of(std::move(text), options), options), options.warn}));
}

std::optional<Instance> Reader::next() {
  const Job job = state_->inputs.next();
  if (!job) return std::nullopt;
  const Instance instance(std::make_shared<InstanceData>(job()));
  for (const std::string& warning : instance.data().warnings) {
    if (state_->warn) state_->warn(warning);
  }
  return instance;
}

}  // namespace cliquify
