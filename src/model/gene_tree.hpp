// A gene tree: first as a file gives it, and then as it was rooted and dated.
#pragma once

#include "model/names.hpp"

namespace cliquify {

/// Where a node has several marks, the later one here wins.
enum class Event : std::uint8_t { kUnmarked, kSpeciation, kDuplication, kTransfer, kDubious };

struct GeneTree {
  struct Node {
    Index children = 0;
    Index name = kNone;  // In `genes` for a leaf, else in `labels`. A leaf without one is a lost gene.
    float length = 0;    // Of the branch above.
    Event event = Event::kUnmarked;
    bool inferred = false;  // The event is ours, not the file's.
    bool splits = false;    // The verdict: genes that part here are not adjacent.

    [[nodiscard]] bool is_gene() const { return children == 0 && name != kNone; }
  };

  std::string name;
  std::vector<Node> nodes;  // In postfix order.
  Names genes;
  Names original_names;  // By gene, if the program that wrote the tree changed them; else empty.
  Names labels;
  Names tags;  // The NHX tags that mean nothing here, as ":B=90:E=1.1.1.1", to be written again.
  std::vector<Index> tags_of;  // By node, as far as any has them; else kNone.
  NameTable species;
  std::vector<Index> species_of;  // By gene; kNone if unknown.
  std::vector<std::string> warnings;
  bool has_lengths = false;
  bool declared_unrooted = false;
  bool labels_are_taxa = false;

  Index add_gene(std::string_view gene, std::string_view its_species) {
    species_of.push_back(its_species.empty() ? kNone : species.intern(its_species));
    return genes.add(gene);
  }
  /// Empty if unknown.
  [[nodiscard]] std::string_view species_name(Index gene) const {
    return species_of[gene] == kNone ? std::string_view() : species.names()[species_of[gene]];
  }
  [[nodiscard]] std::string_view tags_at(Index node) const {
    return node < tags_of.size() && tags_of[node] != kNone ? tags[tags_of[node]] : std::string_view();
  }
  void set_tags(Index node, std::string_view text) {
    if (text == tags_at(node)) return;
    tags_of.resize(std::max<std::size_t>(tags_of.size(), node + 1), kNone);
    tags_of[node] = tags.add(text);
  }
  [[nodiscard]] Index root() const { return size32(nodes) - 1; }
  /// kNone for the root.
  [[nodiscard]] std::vector<Index> parents() const;

  /// Gives the nodes, which may now be in any order, these parents, and puts them in postfix order again.
  /// Lost genes and nodes with one child are dropped. The tree must have a gene.
  void relink(const std::vector<Index>& parent);
};

/// The children of each node, in the order of their numbers.
class ChildLists {
 public:
  explicit ChildLists(const std::vector<Index>& parent);
  [[nodiscard]] std::span<const Index> operator[](Index node) const {
    return {children_.data() + begin_[node], children_.data() + begin_[node + 1]};
  }

 private:
  std::vector<Index> begin_;
  std::vector<Index> children_;
};

}  // namespace cliquify
