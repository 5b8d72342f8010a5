// What all gene-tree formats share: naming the trees, and deciding whether a file marks events.
#pragma once

#include "io/reader/format.hpp"
#include "io/trees/newick_splitter.hpp"

namespace cliquify {

/// A tree that has been found in a file, and perhaps not yet parsed.
struct FoundTree {
  Place place;
  std::size_t bytes = 0;
  bool marks_events = false;
  /// Its errors have their place already. A .cotree needs no gene rules, so it gives an instance at once.
  std::function<std::variant<GeneTree, InstanceData>(const std::string& default_name)> parse;
  std::shared_ptr<const GeneRules> rules;  // If the file adds to those of the input.
};

using TreeStream = std::function<std::optional<FoundTree>()>;

/// For Newick text, which parse(text, default_name) gets later, and once.
template <class Parse>
FoundTree unparsed_tree(NewickText text, Parse parse) {
  FoundTree found{text.place, text.text.size(), text.marks_events, {}};
  found.parse = [held = std::make_shared<NewickText>(std::move(text)),
                 parse = std::move(parse)](const std::string& name) { return parse(std::move(*held), name); };
  return found;
}

/// For a tree that its reader has parsed already. If `fault` is not empty, it is the tree's error.
FoundTree parsed_tree(GeneTree tree, Place place, bool marks_events, std::string fault);

enum class EmptyForest { kRefused, kAllowed };

/// A file marks events if any tree in its first 4 MB does. A mark that only comes later is an error.
JobStream forest_jobs(const Input& input, TreeStream trees, EmptyForest empty = EmptyForest::kRefused);

/// Newick trees that may be samples of one family.
JobStream open_newick_samples(const Input& input);
/// Empty if the text is not NEXUS.
std::optional<GeneTree> first_nexus_tree(std::shared_ptr<TextSource> source);

}  // namespace cliquify
