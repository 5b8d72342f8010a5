#include "model/names.hpp"

#include <algorithm>

namespace cliquify {
namespace {

std::uint32_t hash_of(std::string_view name) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>{}(name));
}

// A number that orders names as far as their first bytes can, so that few comparisons touch the text.
std::uint64_t sort_key(std::string_view name) {
  const bool digits = std::all_of(name.begin(), name.end(), [](char c) { return c >= '0' && c <= '9'; });
  std::uint64_t prefix = 0;
  for (std::size_t i = 0; i < 8; ++i) {
    prefix = prefix << 8 | (i < name.size() ? static_cast<unsigned char>(name[i]) : 0U);
  }
  return digits ? std::uint64_t{name.size()} << 32 | prefix >> 32 : prefix;
}

}  // namespace

Names Names::numbered(Index count, Index first) {
  Names names;
  for (Index i = 0; i < count; ++i) names.add(std::to_string(first + i));
  return names;
}

Names Names::select(const Clusters& clusters) const {
  constexpr std::size_t kAhead = 16;
  std::vector<Index> ids;
  ids.reserve(size());
  for (const auto& cluster : clusters) ids.insert(ids.end(), cluster.begin(), cluster.end());
  Names selected;
  selected.reserve(ids.size(), text_.size());
  for (std::size_t i = 0; i < ids.size(); ++i) {
    if (i + 2 * kAhead < ids.size()) {
      __builtin_prefetch(&begin_[ids[i + 2 * kAhead]]);
      __builtin_prefetch(&text_[begin_[ids[i + kAhead]]]);
    }
    selected.add((*this)[ids[i]]);
  }
  return selected;
}

std::size_t NameTable::probe(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  while (slots_[at].id != kNone && (slots_[at].hash != hash || names_[slots_[at].id] != name)) {
    at = (at + 1) & mask;
  }
  return at;
}

Index NameTable::find(std::string_view name) const { return slots_[probe(name, hash_of(name))].id; }

Index NameTable::intern(std::string_view name) {
  const std::uint32_t hash = hash_of(name);
  Slot& slot = slots_[probe(name, hash)];
  if (slot.id != kNone) return slot.id;
  const Index id = names_.add(name);
  slot = {id, hash};
  if (std::size_t{2} * size() > slots_.size()) {
    for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (old.id != kNone) slots_[probe(names_[old.id], old.hash)] = old;
    }
  }
  return id;
}

NameOrder order_by_name(const Names& names) {
  struct Item {
    std::uint64_t key;
    Index id;
  };
  std::vector<Item> items(names.size());
  for (Index id = 0; id < names.size(); ++id) items[id] = {sort_key(names[id]), id};
  std::sort(items.begin(), items.end(), [&](const Item& a, const Item& b) {
    if (a.key != b.key) return a.key < b.key;
    const int order = names[a.id].compare(names[b.id]);
    return order != 0 ? order < 0 : a.id < b.id;
  });
  NameOrder order{std::vector<Index>(items.size()), {}};
  for (Index i = 0; i < items.size(); ++i) {
    order.ids[i] = items[i].id;
    if (i > 0 && items[i].key == items[i - 1].key && names[items[i].id] == names[items[i - 1].id])
      order.repeats.push_back(i);
  }
  return order;
}

}  // namespace cliquify
