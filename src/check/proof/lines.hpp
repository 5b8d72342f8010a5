// The lines of a certificate, each a keyword and whole numbers. One is held at a time.
#pragma once

#include "model/basics.hpp"

namespace cliquify {

class ProofLines {
 public:
  /// Gives the next line of the file, which stays valid until the next call; false at the end.
  using Source = std::function<bool(std::string_view&)>;

  ProofLines(Source source, std::string file, std::size_t lines_before = 0)
      : source_(std::move(source)), file_(std::move(file)), line_number_(lines_before) {}

  /// Goes to the next line that is not blank; false at the end. This one must have been read in full.
  bool next();
  /// The same where the file must not end.
  void advance();
  /// The same where a certain line must follow.
  void advance_to(std::string_view keyword);

  [[nodiscard]] bool at(std::string_view keyword) const { return keyword_ == keyword; }
  [[nodiscard]] bool more() const { return !rest_.empty(); }
  Cost number(Cost least, Cost most);
  Index index(Index count) { return static_cast<Index>(number(0, Cost{count} - 1)); }
  std::string_view take_rest() { return std::exchange(rest_, {}); }

  [[nodiscard]] std::string_view keyword() const { return keyword_; }
  [[nodiscard]] std::size_t line_number() const { return line_number_; }
  /// The file, the line and the cause.
  [[nodiscard]] std::string located(std::string_view cause) const;
  /// Throws Error: the text is no certificate.
  [[noreturn]] void fail(std::string_view cause) const { throw Error(located(cause)); }
  [[noreturn]] void fail_expecting(std::string_view what) const;

 private:
  std::string_view take_word();

  Source source_;
  std::string file_;
  std::size_t line_number_;
  std::string_view keyword_;
  std::string_view rest_;
};

}  // namespace cliquify
