// The species tree, and the level: the ancestor whose genes define the groups.
#pragma once

#include <memory>

#include "genes/gene_names.hpp"
#include "model/gene_tree.hpp"

namespace cliquify {

/// A node of the species tree. Clades are numbered in postfix order.
using Clade = Index;

class SpeciesTree {
 public:
  /// The leaves of `tree` are the species, and its labels name the ancestors.
  explicit SpeciesTree(const GeneTree& tree);
  /// What is known without a species tree: one ancestor of all. Species i is clade i.
  static SpeciesTree star(Index species);

  [[nodiscard]] Clade root() const { return size32(depth_) - 1; }
  /// kNone for the root.
  [[nodiscard]] Clade parent(Clade clade) const { return highest_[0][clade]; }
  [[nodiscard]] Index depth(Clade clade) const { return depth_[clade]; }
  [[nodiscard]] std::string_view name(Clade clade) const { return names_[clade]; }
  /// Of the branch above it; 0 if the tree has none.
  [[nodiscard]] float length(Clade clade) const { return lengths_.empty() ? 0 : lengths_[clade]; }
  /// The nodes of a clade are those from this one to itself.
  [[nodiscard]] Clade first(Clade clade) const { return first_[clade]; }
  [[nodiscard]] bool is_species(Clade clade) const { return first_[clade] == clade; }
  [[nodiscard]] bool contains(Clade outer, Clade inner) const {
    return first_[outer] <= inner && inner <= outer;
  }
  /// In constant time. kNone stands for no clade at all.
  [[nodiscard]] Clade common_ancestor(Clade a, Clade b) const;
  /// The lowest clade with the same species.
  [[nodiscard]] Clade crown(Clade clade) const;

  /// The crowns of its children, in the order of the tree.
  [[nodiscard]] std::vector<Clade> children(Clade clade) const;
  /// What --level takes for it: its label, or else kRootLevel or two of its species.
  [[nodiscard]] std::string level_name(Clade clade) const;

  /// By the exact name, or else by loose_name. kNone if no node has it, or several do.
  [[nodiscard]] Clade find_species(std::string_view name) const { return species_.find(name); }
  [[nodiscard]] Clade find_ancestor(std::string_view name) const { return ancestors_.find(name); }
  /// Either, as a user types it.
  [[nodiscard]] Clade find_node(std::string_view name) const;
  /// In the order of the tree.
  [[nodiscard]] std::vector<std::string_view> species() const;
  /// Those that can be found by name, from the root down.
  [[nodiscard]] std::vector<std::string_view> ancestors() const;

 private:
  class Directory {
   public:
    void add(std::string_view name, Clade clade);
    [[nodiscard]] Clade find(std::string_view name) const;

   private:
    NameTable exact_;
    NameTable loose_;
    std::vector<Clade> by_exact_;
    std::vector<Clade> by_loose_;
  };

  SpeciesTree() = default;
  void link(std::vector<Clade> parent);

  Names names_;
  Directory species_;
  Directory ancestors_;
  std::vector<float> lengths_;
  std::vector<Index> depth_;
  std::vector<Clade> first_;
  std::vector<std::vector<Clade>> highest_;  // [k][i]: the highest parent of the 2^k clades from i on.
};

/// The value of --level that means the ancestor of all species, with or without a species tree.
inline constexpr std::string_view kRootLevel = "root";
/// The one that means every ancestor, unless a node has that name.
inline constexpr std::string_view kAllLevels = "all";

struct Level {
  std::shared_ptr<const SpeciesTree> tree;
  Clade clade = kNone;
  std::string name;  // For the summary.

  [[nodiscard]] bool holds(Clade other) const { return tree->contains(clade, other); }
  /// Whether the other clade arose after the level's ancestor.
  [[nodiscard]] bool is_younger(Clade other) const { return other != clade && holds(other); }
};

/// `wanted` is kRootLevel, a node's name, or species with commas between them. The error lists what there is.
Level find_level(std::shared_ptr<const SpeciesTree> tree, const std::string& wanted);

/// "its species are a, b, c", for errors.
std::string describe_species(const SpeciesTree& tree);

}  // namespace cliquify
