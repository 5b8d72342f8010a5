// Instance and Reader.
#include "api/published.hpp"
#include "io/input/inputs.hpp"

namespace cliquify {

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
  const Instance instance = publish(job());
  for (const std::string& warning : instance.data().warnings) {
    if (state_->warn) state_->warn(warning);
  }
  return instance;
}

}  // namespace cliquify
