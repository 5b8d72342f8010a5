// Instance and Reader.
#include "api/published.hpp"
#include "io/input/inputs.hpp"

namespace cliquify {
namespace {

void require_vertex(Vertex vertex, std::size_t count) {
  if (vertex >= count) throw Error("there is no vertex " + std::to_string(vertex));
}

double nearest_double(const WeightUnits& units, Cost weight) {
  return parse_number(to_text({units.of(weight), -units.decimals})).value_or(0);
}

}  // namespace

const std::string& Instance::name() const { return data_->name; }
std::size_t Instance::vertex_count() const { return data_->names.size(); }
Cost Instance::edge_count() const { return data_->edges; }
const std::vector<std::string>& Instance::warnings() const { return data_->warnings; }

std::string_view Instance::vertex_name(Vertex vertex) const {
  require_vertex(vertex, vertex_count());
  return data_->names[vertex];
}

std::string_view Instance::vertex_species(Vertex vertex) const {
  require_vertex(vertex, vertex_count());
  return data_->species_of(vertex);
}

bool Instance::has_weights() const { return data_->weights.given; }

std::vector<WeightedPair> Instance::pairs() const {
  std::vector<WeightedPair> pairs;
  if (const auto* weighted = std::get_if<SignedGraph>(&data_->shape)) {
    weighted->for_each_listed([&](Vertex u, Vertex v, Cost weight) {
      pairs.push_back({u, v, nearest_double(data_->weights, weight)});
    });
    return pairs;
  }
  const double weight = nearest_double(data_->weights, 1);
  to_graph(data_->shape).for_each_edge([&](Vertex u, Vertex v) {
    pairs.push_back({std::min(u, v), std::max(u, v), weight});
  });
  return pairs;
}

Cost Instance::vertex_size(Vertex vertex) const {
  require_vertex(vertex, vertex_count());
  const auto* weighted = std::get_if<SignedGraph>(&data_->shape);
  return weighted != nullptr ? weighted->size(vertex) : 1;
}

double Instance::unlisted_weight() const {
  const auto* weighted = std::get_if<SignedGraph>(&data_->shape);
  return nearest_double(data_->weights, weighted != nullptr ? weighted->unlisted_weight() : -1);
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
  const Instance instance = publish(job());
  for (const std::string& warning : instance.data().warnings) {
    if (state_->warn) state_->warn(warning);
  }
  return instance;
}

}  // namespace cliquify
