// The best surplus of each state at one node. Value is Cost, or Wide where 64 bits would make the grid of
// prices too coarse.
#pragma once

#include <bit>
#include <memory_resource>

#include "solve/base/state_space.hpp"

namespace cliquify {

template <class Value>
inline constexpr Value kNoSurplus = -2 * (Value{1} << (8 * sizeof(Value) - 2));

/// What the rest of a cluster may add for each vertex of a piece.
template <class Value>
struct Slopes {
  Value low;
  Value high;
};

/// Sorted by state. Entry 0 is the empty piece. A pass has a table at each node, most of a few entries, so
/// they take their room from one arena.
template <class Value>
class SurplusTable {
 public:
  explicit SurplusTable(std::pmr::memory_resource& arena) : arena_(&arena) {}

  [[nodiscard]] Index size() const { return size_; }
  /// With what it has outgrown.
  [[nodiscard]] std::size_t bytes() const { return 2 * std::size_t{room_} * (sizeof(State) + sizeof(Value)); }
  [[nodiscard]] std::span<const State> states() const { return {state, size_}; }

  void push(State new_state, Value new_value) {
    reserve(size_ + 1);
    push_in_place(new_state, new_value);
  }
  /// Leaves only the empty piece, and room for push_in_place up to this many entries.
  void start(Index entries) {
    size_ = 0;
    reserve(entries);
    push_in_place(State::kEmpty, 0);
  }
  void push_in_place(State new_state, Value new_value) {
    state[size_] = new_state;
    value[size_++] = new_value;
  }
  void move_entry(Index from, Index to) {
    state[to] = state[from];
    value[to] = value[from];
  }
  void truncate(Index count) { size_ = count; }

  State* state = nullptr;
  Value* value = nullptr;

 private:
  void reserve(Index entries) {
    if (entries <= room_) return;
    room_ = std::max(4U, std::bit_ceil(entries));
    auto* const values =
        static_cast<Value*>(arena_->allocate(room_ * (sizeof(Value) + sizeof(State)), alignof(Value)));
    auto* const states = reinterpret_cast<State*>(values + room_);
    std::copy_n(std::exchange(value, values), size_, values);
    std::copy_n(std::exchange(state, states), size_, states);
  }

  std::pmr::memory_resource* arena_;
  Index size_ = 0;
  Index room_ = 0;
};

/// The same as an array by state, while a table is being made. It is clear between uses.
template <class Value>
class DenseTable {
 public:
  explicit DenseTable(Index states) : best_(states, kNoSurplus<Value>), marks_(states / 64 + 1, 0) {}

  [[nodiscard]] Value operator[](State state) const { return best_[number(state)]; }

  void offer(State state, Value value) {
    best_[number(state)] = std::max(best_[number(state)], value);
    std::uint64_t& marks = marks_[number(state) / 64];
    if (marks == 0) marked_words_.push_back(number(state) / 64);
    marks |= std::uint64_t{1} << (number(state) % 64);
  }
  /// For the vector loop, which marks nothing.
  Value* row_from(State state) {
    all_marked_ = false;
    return &best_[number(state)];
  }

  /// Appends the entries that were offered, and returns the work done.
  Index list(Index states, SurplusTable<Value>& table) {
    if (!std::exchange(all_marked_, true)) {
      for (const Index word : marked_words_) marks_[word] = 0;
      marked_words_.clear();
      for (Index s = 0; s < states; ++s) {
        if (best_[s] != kNoSurplus<Value>) table.push(State{s}, best_[s]);
      }
      return states;
    }
    if (marked_words_.size() > 1) std::ranges::sort(marked_words_);
    for (const Index word : marked_words_) {
      for (std::uint64_t bits = std::exchange(marks_[word], 0); bits != 0; bits &= bits - 1) {
        const Index s = word * 64 + std::countr_zero(bits);
        table.push(State{s}, best_[s]);
      }
    }
    marked_words_.clear();
    return table.size();
  }
  void clear(std::span<const State> listed) {
    for (const State state : listed) best_[number(state)] = kNoSurplus<Value>;
  }

 private:
  std::vector<Value> best_;
  std::vector<std::uint64_t> marks_;  // A bit for each state, so that listing a sparse table is quick.
  std::vector<Index> marked_words_;
  bool all_marked_ = true;
};

}  // namespace cliquify
