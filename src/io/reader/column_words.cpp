#include "io/reader/column_words.hpp"

#include <algorithm>

namespace cliquify {
namespace {

bool is_among(std::string_view key, std::string_view list) {
  return std::ranges::count(words(list), key) > 0;
}

bool ends_with_any(std::string_view key, std::string_view list) {
  return std::ranges::any_of(words(list), [&](std::string_view ending) { return key.ends_with(ending); });
}

bool is_vertex_key(std::string key) {
  static const std::vector<std::string_view> known = words(column_words::kVertex);
  for (int strips = 0; strips < 3; ++strips) {  // As in "gene_id_1", "nodeA" or "target node".
    if (std::ranges::find(known, key) != known.end()) return true;
    if (key.empty()) break;
    const auto suffix = std::ranges::find_if(known, [&](auto word) { return key.ends_with(word); });
    if (suffix == known.end() && std::string_view("12ab").find(key.back()) == std::string_view::npos) break;
    key.resize(key.size() - (suffix == known.end() ? 1 : suffix->size()));
  }
  return false;
}

struct SidedName {
  std::string stem;
  std::size_t side;  // Its position in column_words::kSides.
};

std::optional<SidedName> split_side(std::string_view cell) {
  static const std::vector<std::string_view> sides = words(column_words::kSides);
  constexpr std::string_view kSeparators = "_ .-";
  const std::string key = column_key(cell);
  const std::string first_word = column_key(cell.substr(0, cell.find_first_of(kSeparators)));
  const std::string last_word = column_key(cell.substr(cell.find_last_of(kSeparators) + 1));
  for (std::size_t side = 0; side < sides.size(); ++side) {
    const std::string_view word = sides[side];
    if (key == word) break;
    if (last_word == word || (is_digit(word[0]) && key.ends_with(word)))
      return SidedName{key.substr(0, key.size() - word.size()), side};
    if (first_word == word) return SidedName{key.substr(word.size()), side};
  }
  return std::nullopt;
}

}  // namespace

bool is_vertex_word(std::string_view cell) {
  if (is_vertex_key(column_key(cell))) return true;
  const std::optional<SidedName> sided = split_side(cell);
  return sided && is_among(sided->stem, column_words::kVertex);
}

std::optional<Edge> find_two_sides(const Row& header) {
  for (Index first = 0; first < header.size(); ++first) {
    const std::optional<SidedName> one = split_side(header[first]);
    if (!one || !(is_vertex_key(one->stem) || is_among(one->stem, column_words::kRecord))) continue;
    for (Index second = first + 1; second < header.size(); ++second) {
      const std::optional<SidedName> other = split_side(header[second]);
      if (other && other->stem == one->stem && other->side == (one->side ^ 1U)) return Edge{first, second};
    }
  }
  return std::nullopt;
}

Meaning meaning_of(std::string_view cell) {
  namespace known = column_words;
  const std::string key = column_key(cell);
  if (is_among(key, known::kEValue)) return Meaning::kEValue;
  if (is_among(key, known::kDistance) || ends_with_any(key, known::kDistanceEndings))
    return Meaning::kDistance;
  const bool similar = is_among(key, known::kBitScore) || is_among(key, known::kIdentity) ||
                       is_among(key, known::kSimilarity) || ends_with_any(key, known::kSimilarityEndings);
  return similar ? Meaning::kSimilarity : Meaning::kUnknown;
}

}  // namespace cliquify
