// A hash table from 64-bit keys to indices, in one array: the LP looks up millions of pairs and cuts.
#pragma once

#include <bit>

#include "model/basics.hpp"

namespace cliquify {

class FlatMap {
 public:
  /// Empties it, and makes room for this many keys.
  void reset(std::size_t keys) {
    slots_.assign(std::bit_ceil(2 * keys + 2), {});
    used_ = 0;
  }

  /// kNone for a new key, which the caller must then give a value.
  Index& operator[](std::uint64_t key) {
    if (4 * used_ >= 3 * slots_.size()) grow();
    Slot& slot = find(key);
    used_ += slot.value == kNone ? 1 : 0;
    slot.high = static_cast<Index>(key >> 32);
    slot.low = static_cast<Index>(key);
    return slot.value;
  }

  [[nodiscard]] std::size_t bytes() const { return slots_.size() * sizeof(Slot); }

 private:
  struct Slot {
    Index high = 0;  // In halves, so that there is no padding.
    Index low = 0;
    Index value = kNone;

    [[nodiscard]] std::uint64_t key() const { return std::uint64_t{high} << 32 | low; }
  };

  Slot& find(std::uint64_t key) {
    for (std::size_t at = mix(key);; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot.value == kNone || slot.key() == key) return slot;
    }
  }

  void grow() {
    const std::size_t size = std::max<std::size_t>(2, 2 * slots_.size());
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(size))) {
      if (slot.value != kNone) find(slot.key()) = slot;
    }
  }

  std::vector<Slot> slots_;
  std::size_t used_ = 0;
};

}  // namespace cliquify
