// Vertex and species names, stored flat.
#pragma once

#include "model/basics.hpp"

namespace cliquify {

class Names {
 public:
  /// The names first, first + 1, ...
  static Names numbered(Index count, Index first);

  void reserve(std::size_t count, std::size_t bytes) {
    begin_.reserve(count + 1);
    text_.reserve(bytes);
  }
  Index add(std::string_view name) {
    text_.append(name);
    begin_.push_back(text_.size());
    return size() - 1;
  }
  [[nodiscard]] std::string_view operator[](Index id) const {
    return {text_.data() + begin_[id], begin_[id + 1] - begin_[id]};
  }
  [[nodiscard]] Index size() const { return size32(begin_) - 1; }
  /// The names of all clusters' vertices, in order. Far quicker than fetching millions of them one at a time.
  [[nodiscard]] Names select(const Clusters& clusters) const;

 private:
  std::string text_;
  std::vector<std::size_t> begin_{0};
};

/// Gives each distinct name an id, counting from 0.
class NameTable {
 public:
  Index intern(std::string_view name);
  /// kNone if absent.
  [[nodiscard]] Index find(std::string_view name) const;
  [[nodiscard]] const Names& names() const { return names_; }
  [[nodiscard]] Index size() const { return names_.size(); }

 private:
  struct Slot {
    Index id = kNone;
    std::uint32_t hash = 0;
  };
  [[nodiscard]] std::size_t probe(std::string_view name, std::uint32_t hash) const;

  Names names_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);  // A power of two, at most half full.
};

struct NameOrder {
  std::vector<Index> ids;
  std::vector<Index> repeats;  // The positions in `ids` whose name is that of the one before.
};

/// Strings of digits come first, shorter before longer, then the rest by their bytes. Equal names keep their
/// order. Certificates number vertices this way, so the order must never change.
NameOrder order_by_name(const Names& names);

}  // namespace cliquify
