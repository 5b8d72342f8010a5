// libFuzzer's entry; the build chooses the target.
#include "targets.hpp"

#ifndef FUZZ_TARGET
#define FUZZ_TARGET fuzz_input
#endif

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t count) {
  cliquify::FUZZ_TARGET(std::string(reinterpret_cast<const char*>(bytes), count));
  return 0;
}
