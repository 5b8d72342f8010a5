// The writers orthogroups and orthoxml. Both list every species before any group, so both hold the groups
// until the end.
#include <fmt/format.h>

#include <map>

#include "io/write/quoting.hpp"
#include "io/write/writer.hpp"

namespace cliquify {
namespace {

struct Groups {
  Names ids;
  std::vector<Index> begin{0};  // Of each group's genes.
  Names genes;
  NameTable species;
  std::vector<Index> species_of;

  [[nodiscard]] std::map<std::string_view, Index> sorted_species() const {
    std::map<std::string_view, Index> sorted;
    for (Index id = 0; id < species.size(); ++id) sorted.emplace(species.names()[id], id);
    return sorted;
  }
};

using WriteGroups = void(Output&, const Groups&);

class GroupWriter : public Writer {
 public:
  GroupWriter(Output& out, WriteGroups* write) : out_(out), write_(write) {}

  void write(const InstanceData& instance, const Solution& solution) override {
    std::size_t number = 0;
    for (const auto& cluster : solution.clusters) {
      groups_.ids.add(fmt::format("{}.{}", instance.name, ++number));
      for (const Vertex v : cluster) {
        groups_.genes.add(instance.names[v]);
        groups_.species_of.push_back(
            groups_.species.intern(instance.species_of(v).empty() ? "unknown" : instance.species_of(v)));
      }
      groups_.begin.push_back(groups_.genes.size());
    }
  }
  void finish(const Totals& /*totals*/) override { write_(out_, groups_); }

 private:
  Output& out_;
  WriteGroups* write_;
  Groups groups_;
};

void write_orthogroups(Output& out, const Groups& groups) {
  const auto columns = groups.sorted_species();
  out << "Orthogroup";
  for (const auto& [name, id] : columns) out << "\t" << spreadsheet_cell(name);
  std::vector<std::string> cells(columns.size());
  for (Index group = 0; group < groups.ids.size(); ++group) {
    for (Index gene = groups.begin[group]; gene < groups.begin[group + 1]; ++gene) {
      std::string& cell = cells[groups.species_of[gene]];
      cell.append(cell.empty() ? "" : ", ").append(groups.genes[gene]);
    }
    out << "\n" << spreadsheet_cell(groups.ids[group]);
    for (const auto& [name, id] : columns) out << "\t" << spreadsheet_cell(std::exchange(cells[id], {}));
  }
  out << "\n";
}

void write_orthoxml(Output& out, const Groups& groups) {
  out << R"(<?xml version="1.0" encoding="UTF-8"?>)"
         "\n"
      << R"(<orthoXML xmlns="http://orthoXML.org/2011/" version="0.3" origin="cliquify" originVersion=")" CLIQUIFY_VERSION
         "\">\n";
  std::vector<std::vector<Index>> genes_of(groups.species.size());
  for (Index gene = 0; gene < groups.genes.size(); ++gene) genes_of[groups.species_of[gene]].push_back(gene);
  for (const auto& [name, id] : groups.sorted_species()) {
    out << "  <species name=\"" << xml_text(name)
        << "\" NCBITaxId=\"0\">\n    <database name=\"input\" version=\"unknown\">\n      <genes>\n";
    for (const Index gene : genes_of[id])
      out << fmt::format("        <gene id=\"{}\" protId=\"{}\"/>\n", gene + 1, xml_text(groups.genes[gene]));
    out << "      </genes>\n    </database>\n  </species>\n";
  }
  out << "  <groups>\n";
  for (Index group = 0; group < groups.ids.size(); ++group) {
    out << "    <orthologGroup id=\"" << xml_text(groups.ids[group]) << "\">\n";
    for (Index gene = groups.begin[group]; gene < groups.begin[group + 1]; ++gene)
      out << fmt::format("      <geneRef id=\"{}\"/>\n", gene + 1);
    out << "    </orthologGroup>\n";
  }
  out << "  </groups>\n</orthoXML>\n";
}

}  // namespace

std::unique_ptr<Writer> orthogroups_writer(Output& out, const Problem& /*problem*/) {
  return std::make_unique<GroupWriter>(out, write_orthogroups);
}

std::unique_ptr<Writer> orthoxml_writer(Output& out, const Problem& /*problem*/) {
  return std::make_unique<GroupWriter>(out, write_orthoxml);
}

}  // namespace cliquify
