#include "io/text/decoder.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "io/text/text.hpp"

namespace cliquify {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

std::string declared_encoding(std::string_view start) {
  if (!start.starts_with("<?xml")) return "";
  std::string_view declaration = take_until(start, '>');
  declaration.remove_prefix(std::min(declaration.size(), declaration.find("encoding")));
  declaration.remove_prefix(std::min(declaration.size(), declaration.find_first_of("'\"")));
  if (declaration.empty()) return "";
  const char quote = declaration[0];
  declaration.remove_prefix(1);
  const std::string name = lower(take_until(declaration, quote));
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says. And Latin-1 is, in
  // practice, Windows-1252 or a file saved again as UTF-8.
  return name.starts_with("utf") || name == "iso-8859-1" || name == "windows-1252" || name == "us-ascii"
             ? ""
             : name;
}

std::string detect_encoding(std::string_view start, const std::string& given) {
  if (start.starts_with(kByteOrderMark)) return "";
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (!given.empty()) return given;
  if (start.size() >= 4 && start[0] != 0 && start.substr(1, 3) == "\0\0\0"sv &&
      (start.size() < 8 || start.substr(6, 2) == "\0\0"sv))
    return "UTF-32LE";
  if (start.size() >= 4 && start[3] != 0 && start.starts_with("\0\0\0"sv) &&
      (start.size() < 8 || start.substr(4, 2) == "\0\0"sv))
    return "UTF-32BE";
  const std::size_t pairs = std::min<std::size_t>(start.size(), 512) / 2;
  for (const std::size_t side : {1, 0}) {
    std::size_t like_ascii = 0;
    for (std::size_t i = 0; i < pairs; ++i)
      like_ascii += start[2 * i + side] == 0 && start[2 * i + 1 - side] != 0 ? 1 : 0;
    if (3 * like_ascii > pairs) return side == 1 ? "UTF-16LE" : "UTF-16BE";
  }
  return declared_encoding(start);
}

iconv_t open_converter(const std::string& name) {
  iconv_t converter = iconv_open("UTF-8", name.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) throw Error("unknown encoding " + excerpt(name));
  return converter;
}

// Returns how many bytes were converted; errno tells why not all. Null bytes flush the letter that some
// encodings hold back, in case an accent follows.
std::size_t convert(iconv_t converter, char* bytes, std::size_t count, std::string& text) {
  const std::size_t before = text.size();
  std::size_t room = 4 * count + 16;
  text.resize(before + room);
  char* out = &text[before];
  std::size_t left = count;
  errno = 0;
  iconv(converter, &bytes, &left, &out, &room);
  text.resize(text.size() - room);
  return count - left;
}

// The length of the well-formed UTF-8 character at the front, which may be cut off; 0 if it is not one.
std::size_t character_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  for (std::size_t i = 1; i < std::min(length, bytes.size()); ++i) {
    const auto next = static_cast<unsigned char>(bytes[i]);
    const unsigned low = i == 1 && lead == 0xE0 ? 0xA0 : i == 1 && lead == 0xF0 ? 0x90 : 0x80;
    const unsigned high = i == 1 && lead == 0xED ? 0x9F : i == 1 && lead == 0xF4 ? 0x8F : 0xBF;
    if (next < low || next > high) return 0;
  }
  return length;
}

bool plain_ascii(std::string_view bytes) {
  unsigned char all = 0;
  for (const char c : bytes) all |= static_cast<unsigned char>(c);
  return all < 0x80;
}

}  // namespace

Decoder::Decoder(std::string_view start, const std::string& encoding)
    : name_(detect_encoding(start, encoding)) {
  if (!name_.empty()) converter_ = open_converter(name_);
}

Decoder::~Decoder() {
  if (converter_ != nullptr) iconv_close(converter_);
  if (code_page_ != nullptr) iconv_close(code_page_);
}

void Decoder::decode(std::string& bytes, bool last, std::string& text) {
  const std::size_t from = text.size();
  if (converter_ == nullptr) {
    copy_utf8(bytes, last, text);
  } else {
    const std::size_t done = convert(converter_, bytes.data(), bytes.size(), text);
    if (done < bytes.size() && (errno != EINVAL || last)) {
      throw Error("the text is not valid " + name_ + "; --encoding names another encoding");
    }
    bytes.erase(0, done);
    if (last) convert(converter_, nullptr, 0, text);
  }
  tidy(text, from);
}

void Decoder::copy_utf8(std::string& bytes, bool last, std::string& text) {
  std::size_t copied = 0;
  std::size_t i = plain_ascii(bytes) ? bytes.size() : 0;
  while (i < bytes.size()) {
    const std::size_t length =
        static_cast<unsigned char>(bytes[i]) < 0x80 ? 1 : character_length(std::string_view(bytes).substr(i));
    if (i + length > bytes.size() && !last) break;
    if (length > 0 && i + length <= bytes.size()) {
      i += length;
      continue;
    }
    text.append(bytes, copied, i - copied);
    if (code_page_ == nullptr) code_page_ = open_converter("WINDOWS-1252");
    // Western text hardly has four accented letters in a row, and other scripts have little else.
    const std::string_view next = std::string_view(bytes).substr(i, 4);
    const bool other_script = std::ranges::count_if(next, [](unsigned char c) { return c >= 0x80; }) == 4;
    if (other_script || convert(code_page_, &bytes[i], 1, text) == 0) {
      if (bytes.find('\0') != std::string::npos) throw NoInstance("this is not a text file");
      throw Error("the text is neither UTF-8 nor Windows-1252; --encoding names its encoding");
    }
    copied = ++i;
  }
  text.append(bytes, copied, i - copied);
  bytes.erase(0, i);
}

// Joined files have byte-order marks in the middle too, and old DOS tools end a file with Ctrl-Z.
void Decoder::tidy(std::string& text, std::size_t from) {
  const auto has = [&](char c) { return text.find(c, from) != std::string::npos; };
  if (has('\0')) {
    text.resize(text.find('\0', from));
    throw NoInstance("a zero byte: this is not a text file");
  }
  if (!after_return_ && !has('\r') && !has(kByteOrderMark[0]) && !has('\x1A')) return;
  std::size_t kept = from;
  for (std::size_t i = from; i < text.size(); ++i) {
    const char c = text[i];
    if (c == kByteOrderMark[0] && text.compare(i, kByteOrderMark.size(), kByteOrderMark) == 0) {
      i += kByteOrderMark.size() - 1;
    } else if (c != '\x1A' && (c != '\n' || !after_return_)) {
      text[kept++] = c == '\r' ? '\n' : c;
    }
    after_return_ = c == '\r';
  }
  text.resize(kept);
}

}  // namespace cliquify
