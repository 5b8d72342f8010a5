// Instance and Reader.
#include "cliquify/cliquify.hpp"
#include "io/input/inputs.hpp"

namespace cliquify {

Instance Instance::from_edges(std::size_t vertices, const std::vector<Edge>& edges,
                              const std::vector<std::string>& names) {
  if (vertices > kMaxVertices)
    throw Error("there are more vertices than the limit of " + grouped(kMaxVertices));
  if (!names.empty() && names.size() != vertices) throw Error("there must be one name for each vertex");
  for (const auto& [u, v] : edges) {
    if (std::max(u, v) >= vertices)
      throw Error("an edge ends at vertex " + std::to_string(std::max(u, v)) + ", which does not exist");
  }
  const auto count = static_cast<Index>(vertices);
  Names flat = Names::numbered(names.empty() ? count : 0, 0);
  for (const std::string& name : names) flat.add(name);
  return Instance(
      std::make_shared<InstanceData>(make_instance("graph", std::move(flat), Graph(count, edges))));
}

const std::string& Instance::name() const { return data_->name; }
std::size_t Instance::vertex_count() const { return data_->names.size(); }
Cost Instance::edge_count() const { return data_->edges; }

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
