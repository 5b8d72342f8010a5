// Turns bytes in any common encoding into UTF-8 with "\n" line ends.
#pragma once

#include <iconv.h>

#include "model/basics.hpp"

namespace cliquify {

class Decoder {
 public:
  /// `start` is the file's first bytes. A byte-order mark decides the encoding, then `encoding`, then an XML
  /// declaration or the zero bytes of UTF-16. Otherwise it is UTF-8, with other bytes read as Windows-1252.
  Decoder(std::string_view start, const std::string& encoding);
  ~Decoder();
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  /// Moves whole characters from `bytes` to `text`. An Error gives the cause alone.
  void decode(std::string& bytes, bool last, std::string& text);
  [[nodiscard]] bool guessed_code_page() const { return code_page_ != nullptr; }

 private:
  void copy_utf8(std::string& bytes, bool last, std::string& text);
  void tidy(std::string& text, std::size_t from);

  std::string name_;
  iconv_t converter_ = nullptr;  // None for UTF-8.
  iconv_t code_page_ = nullptr;
  bool after_return_ = false;
};

}  // namespace cliquify
