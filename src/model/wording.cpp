#include "model/wording.hpp"

#include <algorithm>

#include "model/decimal.hpp"

namespace cliquify {
namespace {

constexpr std::size_t kExcerptBytes = 80;  // A line of a terminal.

}  // namespace

std::string_view shortened(std::string_view text, std::size_t bytes) {
  while (bytes > 0 && bytes < text.size() && continues_character(text[bytes])) --bytes;
  return text.substr(0, bytes);
}

std::string excerpt(std::string_view text) {
  std::string result(shortened(text, kExcerptBytes));
  std::replace_if(
      result.begin(), result.end(), [](unsigned char c) { return c < ' ' || c == 127; }, ' ');
  return "'" + result + (result.size() < text.size() ? "...'" : "'");
}

std::string grouped(Cost number) { return grouped_decimal(number, 0); }

std::string counted(Cost count, std::string_view one, std::string_view many) {
  return grouped(count) + " " + std::string(count == 1 ? one : many);
}

std::string listed(const std::vector<std::string_view>& names, std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i)
    text.append(i > 0 ? ", " : "").append(shortened(names[i], kExcerptBytes));
  return names.size() > most ? text + " and " + grouped(static_cast<Cost>(names.size() - most)) + " more"
                             : text;
}

}  // namespace cliquify
