#include "io/text/byte_source.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <system_error>

#include "io/text/text.hpp"

namespace cliquify {
namespace {

constexpr std::size_t kChunk = 1 << 16;

bool readable(int descriptor, int milliseconds) {
  pollfd request{descriptor, POLLIN, 0};
  return poll(&request, 1, milliseconds) > 0;
}

void refuse_other_compression(std::string_view start) {
  using Magic = std::pair<std::string_view, const char*>;
  for (const auto& [magic, name] :
       std::array{Magic{"PK\x03\x04", "zip (or spreadsheet)"}, Magic{"\xFD\x37zXZ", "xz"},
                  Magic{"BZh91AY", "bzip2"}, Magic{"\x28\xB5\x2F\xFD", "zstd"}}) {
    if (start.starts_with(magic))
      throw NoInstance(std::string("this is a ") + name + " file; unpack it, or use gzip");
  }
}

}  // namespace

ByteSource::ByteSource(const std::string& path, const std::atomic<bool>* stop)
    : descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)), stop_(stop) {
  if (descriptor_ < 0) throw Error(path + ": cannot open: " + std::generic_category().message(errno));
}

ByteSource::ByteSource(std::string bytes) : pending_(std::move(bytes)) {}

ByteSource::~ByteSource() {
  if (gzip_) inflateEnd(gzip_.get());
  if (descriptor_ >= 0) close(descriptor_);
}

bool ByteSource::idle() {
  idle_ = descriptor_ >= 0 && (!gzip_ || gzip_->avail_in == 0) && !readable(descriptor_, idle_ ? 0 : 250);
  return idle_;
}

bool ByteSource::lacks_end_marker() const { return blocked_ && gzip_->total_out > 0; }

bool ByteSource::read_raw(std::string& bytes) {
  if (descriptor_ < 0) return false;
  while (!readable(descriptor_, 50)) {
    if (stop_ != nullptr && *stop_) throw InputStopped();
  }
  const std::size_t before = bytes.size();
  bytes.resize(before + kChunk);
  ssize_t count = 0;
  do {
    count = ::read(descriptor_, &bytes[before], kChunk);
  } while (count < 0 && errno == EINTR);
  if (count < 0) throw Error("cannot read: " + std::generic_category().message(errno));
  bytes.resize(before + count);
  position_ += count;
  idle_ = false;
  if (count == 0) close(std::exchange(descriptor_, -1));
  return count > 0;
}

bool ByteSource::read(std::string& bytes) {
  if (!std::exchange(started_, true)) {
    while (pending_.size() < 2 && read_raw(pending_)) continue;
    refuse_other_compression(pending_);
    if (pending_.starts_with("\x1F\x8B")) {
      // The header has the flag FEXTRA, and its first extra field is called BC.
      blocked_ = pending_.size() >= 14 && (pending_[3] & 4) != 0 && pending_.compare(12, 2, "BC") == 0;
      gzip_ = std::make_unique<z_stream>();
      if (inflateInit2(gzip_.get(), MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
      gzip_->avail_in = size32(pending_);
    } else if (!pending_.empty()) {
      bytes += std::exchange(pending_, {});
      return true;
    }
  }
  return gzip_ ? inflate_some(bytes) : read_raw(bytes);
}

bool ByteSource::inflate_some(std::string& bytes) {
  z_stream& stream = *gzip_;
  const std::size_t before = bytes.size();
  while (bytes.size() == before) {
    bool more = true;
    if (stream.avail_in == 0) {
      pending_.clear();
      more = read_raw(pending_);
      stream.avail_in = size32(pending_);
    }
    stream.next_in = reinterpret_cast<Bytef*>(pending_.data() + pending_.size() - stream.avail_in);
    if (member_ended_) {  // Another member may follow, or padding.
      if (!more) return false;
      if (*stream.next_in == 0) {
        --stream.avail_in;
        continue;
      }
      inflateReset(&stream);
    }
    bytes.resize(before + kChunk);
    stream.next_out = reinterpret_cast<Bytef*>(&bytes[before]);
    stream.avail_out = kChunk;
    const int status = inflate(&stream, Z_NO_FLUSH);
    bytes.resize(before + kChunk - stream.avail_out);
    member_ended_ = status == Z_STREAM_END;
    if (status == Z_BUF_ERROR && !more) throw Error("the gzip data is truncated");
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR)
      throw Error("the gzip data is corrupt");
  }
  return true;
}

}  // namespace cliquify
