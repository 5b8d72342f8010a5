// --join: many instances as one graph. Vertices are the same if their names and species are.
#pragma once

#include "io/reader/graph_builder.hpp"

namespace cliquify {

class Joiner {
 public:
  explicit Joiner(const ReadOptions& options);
  void add(const InstanceData& instance);
  [[nodiscard]] bool empty() const { return graph_.name.empty(); }
  InstanceData finish();

 private:
  GraphBuilder graph_;
  Origin origin_;
  std::vector<std::string> warnings_;
};

}  // namespace cliquify
