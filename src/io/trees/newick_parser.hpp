// Parses one Newick or NHX tree. Nothing recurses.
#pragma once

#include "io/trees/newick_splitter.hpp"
#include "model/gene_tree.hpp"

namespace cliquify {

enum class Dialect {
  kGenes,
  kCotree,  // Every inner label must be 0 or 1, and becomes the node's event.
  kEither,  // A cotree if it can be one and has no branch lengths or tags.
};

struct ParsedNewick {
  GeneTree tree;  // Its name is empty unless the text has one.
  bool is_cotree = false;
};

/// Underscores and inner blanks of a label are kept as they are.
ParsedNewick parse_newick(const NewickText& text, Dialect dialect);

}  // namespace cliquify
