#include "io/pairs/species_pair.hpp"

#include <filesystem>

#include "io/reader/call.hpp"

namespace cliquify {
namespace {

// OMA writes A-B.txt; InParanoid and SonicParanoid write table.A-B, SQLtable.A-B, mtable.A-B or just A-B.
std::string pair_name(const std::string& path) {
  const std::string file = std::filesystem::path(path).filename();
  std::string_view name = file;
  for (const std::string_view ending : {".gz", ".txt", ".tsv"}) {
    if (name.ends_with(ending)) name.remove_suffix(ending.size());
  }
  for (const std::string_view start : {"table.", "sqltable.", "mtable."}) {
    if (starts_ignoring_case(name, start)) name.remove_prefix(start.size());
  }
  return std::string(name);
}

template <class Visit>
void for_each_split(const std::string& name, Visit visit) {
  for (std::size_t at = name.find('-', 1); at < name.size() - 1; at = name.find('-', at + 1))
    visit(name.substr(0, at), name.substr(at + 1));
}

}  // namespace

// A true species is in the name of each of its pairs, and a false one in fewer.
std::pair<std::string, std::string> species_of_pair_file(const Input& input) {
  auto& mentions = input.call->species_mentions;
  if (mentions.empty()) {
    for (const std::string& path : input.call->paths) {
      for_each_split(pair_name(path), [&](const std::string& left, const std::string& right) {
        ++mentions[left];
        ++mentions[right];
      });
    }
  }
  std::pair<std::string, std::string> best;
  std::size_t most = 0;
  bool tied = false;
  for_each_split(pair_name(input.text->name()), [&](const std::string& left, const std::string& right) {
    const std::size_t count = std::min(mentions[left], mentions[right]);
    tied = count == most || (tied && count < most);
    if (count > most) std::tie(best, most) = std::pair(std::pair(left, right), count);
  });
  // Genes of unknown species would not meet their namesakes in the other files.
  return tied && input.call->paths.size() == 1 ? std::pair<std::string, std::string>() : best;
}

}  // namespace cliquify
