#include "io/text/references.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "io/text/text.hpp"

namespace cliquify {
namespace {

void append_utf8(std::string& text, std::uint32_t code) {
  const int extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(extra == 0 ? code : (0xFF80U >> extra) | code >> (6 * extra));
  for (int i = extra; i-- > 0;) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

// The names of the characters 160 to 255, which GML's own description prescribes.
constexpr std::string_view kLatin1Names =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 "
    "sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc "
    "Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve "
    "Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute "
    "acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde "
    "ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml ";

std::uint32_t latin1_code(std::string_view name) {
  static const std::vector<std::string_view> names = words(kLatin1Names);
  const auto found = std::ranges::find(names, name);
  return found == names.end() ? 0 : 160 + static_cast<std::uint32_t>(found - names.begin());
}

}  // namespace

std::string decode_references(std::string_view text) {
  using Named = std::pair<std::string_view, std::uint32_t>;
  constexpr std::array kNamed{Named{"amp", '&'}, Named{"quot", '"'}, Named{"lt", '<'}, Named{"gt", '>'},
                              Named{"apos", '\''}};
  std::string result;
  while (text.find('&') != std::string_view::npos) {
    result += take_until(text, '&');
    const std::string_view name = text.substr(0, text.substr(0, 10).find(';'));
    std::uint32_t code = latin1_code(name);
    const bool hex = name.starts_with("#x");
    if (name.starts_with('#')) std::from_chars(name.begin() + (hex ? 2 : 1), name.end(), code, hex ? 16 : 10);
    for (const auto& [known, character] : kNamed) code = name == known ? character : code;
    const bool valid =
        name.size() < text.size() && code > 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    append_utf8(result, valid ? code : '&');
    if (valid) text.remove_prefix(name.size() + 1);
  }
  return result.append(text);
}

}  // namespace cliquify
