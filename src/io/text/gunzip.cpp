#include "io/text/gunzip.hpp"

#include <isa-l/igzip_lib.h>

namespace cliquify {
namespace {

constexpr std::size_t kUnpackedAtOnce = 1 << 16;
constexpr std::size_t kLongestGzipHeader =
    1 << 20;  // Its extra field has at most 64 KiB, beside a file's name.
constexpr const char* kCorrupt = "the gzip data is corrupt";

}  // namespace

Gunzip::Gunzip() : state_(std::make_unique<inflate_state>()) {}
Gunzip::~Gunzip() = default;

void Gunzip::offer(std::string_view packed) {
  state_->next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(packed.data()));  // It is only read.
  state_->avail_in = static_cast<std::uint32_t>(std::min(packed.size(), kLongestGzipHeader));
}

// A header that is cut off is read again from its start, once there is more of it.
bool Gunzip::start_member(std::string_view& packed) {
  // Tapes pad with zeros, and editors and downloads add a line end.
  packed.remove_prefix(std::min(packed.size(), packed.find_first_not_of(std::string_view("\0\r\n\t ", 5))));
  if (packed.empty()) return false;
  if (packed[0] != '\x1F') throw Error(kCorrupt);
  isal_inflate_init(state_.get());
  offer(packed);
  const std::size_t offered = state_->avail_in;
  isal_gzip_header header{};
  const int status = isal_read_gzip_header(state_.get(), &header);
  if (status == ISAL_END_INPUT && packed.size() < kLongestGzipHeader) return false;
  if (status != ISAL_DECOMP_OK) throw Error(kCorrupt);
  packed.remove_prefix(offered - state_->avail_in);
  state_->crc_flag = ISAL_GZIP_NO_HDR_VER;  // It checks the trailer.
  inside_member_ = member_is_empty_ = true;
  return true;
}

bool Gunzip::unpack(std::string_view& packed, std::string& bytes) {
  const std::size_t before = bytes.size();
  while (inside_member_ || start_member(packed)) {
    offer(packed);
    const std::size_t offered = state_->avail_in;
    bytes.resize(before + kUnpackedAtOnce);
    state_->next_out = reinterpret_cast<std::uint8_t*>(&bytes[before]);
    state_->avail_out = kUnpackedAtOnce;
    const int status = isal_inflate(state_.get());
    bytes.resize(before + kUnpackedAtOnce - state_->avail_out);
    if (status != ISAL_DECOMP_OK) throw Error(kCorrupt);
    packed.remove_prefix(offered - state_->avail_in);
    inside_member_ = state_->block_state != ISAL_BLOCK_FINISH;
    if (bytes.size() > before) {
      member_is_empty_ = false;
      return true;
    }
    if (inside_member_ && offered == state_->avail_in) break;
  }
  return false;
}

}  // namespace cliquify
