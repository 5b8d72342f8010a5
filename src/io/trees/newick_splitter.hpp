// Cuts a Newick forest into the text of its trees, without parsing them.
#pragma once

#include "io/text/text_source.hpp"
#include "io/trees/newick_dialects.hpp"

namespace cliquify {

struct NewickText {
  std::string text;
  Place place;
  bool marks_events = false;
  bool last = false;  // It ends the file, so it may lack its ';'.
  EventLabels labels = EventLabels::kNone;
  bool from_treerecs = false;
};

/// Skips blank lines, '#' lines, "//", Treerecs' descriptions, and comments that belong to no tree. A tree
/// that lacks its ';', or leaves a quote or comment open, ends where the next one plainly starts, so that one
/// broken tree does not spoil the rest.
std::optional<NewickText> next_newick(TextSource& source);

/// Treerecs writes "> family 1 tree 1 (total cost = ...)" above each tree.
bool is_treerecs_line(std::string_view line);

/// Whether a line starts like "name: (".
bool starts_named_tree(std::string_view line);

}  // namespace cliquify
