// Unpacks gzip as it arrives, member after member. ISA-L does so three times as fast as zlib.
#pragma once

#include <memory>

#include "model/basics.hpp"

struct inflate_state;

namespace cliquify {

class Gunzip {
 public:
  Gunzip();
  ~Gunzip();
  Gunzip(const Gunzip&) = delete;
  Gunzip& operator=(const Gunzip&) = delete;

  /// Appends some of what `packed` holds, and moves past what it has used. False if it needs more input,
  /// which must then follow what is left. Throws Error on corrupt data.
  bool unpack(std::string_view& packed, std::string& bytes);
  [[nodiscard]] bool inside_member() const { return inside_member_; }
  [[nodiscard]] bool last_member_is_empty() const { return member_is_empty_; }

 private:
  bool start_member(std::string_view& packed);
  void offer(std::string_view packed);

  std::unique_ptr<inflate_state> state_;
  bool inside_member_ = false;
  bool member_is_empty_ = true;
};

}  // namespace cliquify
