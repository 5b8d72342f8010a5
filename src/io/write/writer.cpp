#include "io/write/writer.hpp"

#include <array>

namespace cliquify {
namespace {

using Entry = std::pair<std::string_view, MakeWriter*>;
constexpr std::array kWriters{Entry{"tsv", tsv_writer},          Entry{"groups", groups_writer},
                              Entry{"edits", edits_writer},      Entry{"summary", summary_writer},
                              Entry{"json", json_writer},        Entry{"orthogroups", orthogroups_writer},
                              Entry{"orthoxml", orthoxml_writer}};

}  // namespace

void Totals::add(const InstanceData& instance, const Solution& solution) {
  if (cost > kMaxCost || edges > kMaxCost) throw Error("the total over all instances would overflow 64 bits");
  ++instances;
  proved += solution.status == Status::kOptimal ? 1 : 0;
  vertices += instance.names.size();
  edges += instance.edges;
  clusters += size32(solution.clusters);
  cost += solution.cost;
  insertions += solution.insertions;
  deletions += solution.deletions;
  lower_bound += solution.lower_bound;
  families = families && instance.genes && std::holds_alternative<Cotree>(instance.shape);
  genes = genes || instance.genes;
}

std::vector<std::string> writer_names() {
  std::vector<std::string> names;
  names.reserve(kWriters.size());
  for (const auto& [name, make] : kWriters) names.emplace_back(name);
  return names;
}

std::unique_ptr<Writer> make_writer(std::string_view name, Output& out, const Problem& problem) {
  for (const auto& [known, make] : kWriters) {
    if (known == name) return make(out, problem);
  }
  throw Error("unknown output format '" + std::string(name) + "'");
}

}  // namespace cliquify
