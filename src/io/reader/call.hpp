// What the files of one call share.
#pragma once

#include <unordered_map>

#include "io/reader/graph_builder.hpp"

namespace cliquify {

class Call {
 public:
  /// The one graph that the pair files of a tool's run add to. It is named after the first, unless it has a
  /// name.
  GraphBuilder& pairs_from(const Input& input, const std::string& name = "");
  /// Empty if no file added to it.
  Job take_pairs();

  /// Warns, once, if this graph has a vertex of an earlier one.
  void compare_names(InstanceData& graph);

  std::vector<std::string> paths;
  std::unordered_map<std::string, std::size_t> species_mentions;  // See species_of_pair_file.

 private:
  std::shared_ptr<GraphBuilder> pairs_;
  NameTable seen_;
  bool warned_ = false;
};

}  // namespace cliquify
