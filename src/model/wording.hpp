// Users' text and numbers inside messages.
#pragma once

#include "model/basics.hpp"

namespace cliquify {

constexpr bool continues_character(char c) { return (static_cast<unsigned char>(c) & 0xC0) == 0x80; }
/// The start of a text, with at most this many bytes and only whole characters.
std::string_view shortened(std::string_view text, std::size_t bytes);

/// In quotes, shortened, and with no control characters.
std::string excerpt(std::string_view text);
/// With thousands separators.
std::string grouped(Cost number);
/// "1 gene" or "2 genes".
std::string counted(Cost count, std::string_view one, std::string_view many);
/// "a, b, c and 7 more".
std::string listed(const std::vector<std::string_view>& names, std::size_t most);

}  // namespace cliquify
