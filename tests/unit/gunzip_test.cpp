// Gzip in pieces of any size, whole or damaged.
#include "io/text/gunzip.hpp"

#include "unit/support.hpp"

namespace cliquify {
namespace {

using namespace std::string_view_literals;

// "a b\na b\na b\nb c\n", with an extra field, a name and a comment in its header.
constexpr std::string_view kMember =
    "\x1f\x8b\x08\x1c\x00\x00\x00\x00\x00\x03\x04\x00\x58\x59\x00\x00\x67\x00\x63\x00"
    "\x4b\x54\x48\xe2\x4a\x84\xe2\x24\x85\x64\x2e\x00\x47\x32\xfb\x0a\x10\x00\x00\x00"sv;
constexpr std::string_view kUnpacked = "a b\na b\na b\nb c\n";

// Empty if the data ends too soon.
std::optional<std::string> unpacked(std::string_view data, std::size_t piece) {
  Gunzip gunzip;
  std::string bytes;
  std::string_view packed = data.substr(0, 0);
  while (packed.end() != data.end()) {
    packed = {packed.begin(), packed.end() + std::min<std::size_t>(piece, data.end() - packed.end())};
    while (gunzip.unpack(packed, bytes)) continue;
  }
  return gunzip.inside_member() || !packed.empty() ? std::nullopt : std::optional(bytes);
}

TEST(Gzip, MayArriveInPiecesOfAnySize) {
  const std::string data = std::string(kMember).append(kMember).append(3, '\0');
  for (std::size_t piece = 1; piece <= data.size(); ++piece)
    ASSERT_EQ(unpacked(data, piece), std::string(kUnpacked).append(kUnpacked)) << piece;
}

TEST(Gzip, IsNeverWholeIfItIsCutOff) {
  for (std::size_t size = 1; size < kMember.size(); ++size) {
    for (const std::size_t piece : {1, 5, 100})
      ASSERT_FALSE(unpacked(kMember.substr(0, size), piece)) << size;
  }
}

TEST(Gzip, NoChangedBitGivesOtherText) {
  int refused = 0;
  for (std::size_t bit = 0; bit < 8 * kMember.size(); ++bit) {
    std::string data(kMember);
    data[bit / 8] = static_cast<char>(data[bit / 8] ^ 1 << bit % 8);
    try {
      ASSERT_EQ(unpacked(data, 1 + bit % 50).value_or(std::string(kUnpacked)), kUnpacked) << bit;
    } catch (const Error&) {
      ++refused;
    }
  }
  EXPECT_GE(refused, 64);  // The trailer's bits.
}

}  // namespace
}  // namespace cliquify
