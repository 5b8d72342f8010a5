// Flat OrthoXML 0.3.
#include <fmt/format.h>

#include "io/write/group_store.hpp"
#include "io/write/quoting.hpp"

namespace cliquify {
namespace {

class OrthoXmlWriter : public GroupStore {
 public:
  OrthoXmlWriter(Output& out, const WriteContext& context) : GroupStore(context.grouping), out_(out) {}

  void finish(const Totals& /*totals*/) override {
    out_
        << R"(<?xml version="1.0" encoding="UTF-8"?>)"
           "\n"
        << R"(<orthoXML xmlns="http://orthoXML.org/2011/" version="0.3" origin="cliquify" originVersion=")" CLIQUIFY_VERSION
           "\">\n";
    write_genes();
    write_groups();
    out_ << "</orthoXML>\n";
  }

 private:
  void write_genes() {
    std::vector<std::vector<Index>> genes_of(species.size());
    for (Index gene = 0; gene < genes.size(); ++gene) genes_of[species_of[gene]].push_back(gene);
    for (const auto& [name, id] : sorted_species()) {
      if (genes_of[id].empty()) continue;
      out_ << "  <species name=\"" << xml_text(name)
           << "\" NCBITaxId=\"0\">\n    <database name=\"input\" version=\"unknown\">\n      <genes>\n";
      for (const Index gene : genes_of[id])
        out_ << fmt::format("        <gene id=\"{}\" protId=\"{}\"/>\n", gene + 1, xml_text(genes[gene]));
      out_ << "      </genes>\n    </database>\n  </species>\n";
    }
  }

  void write_groups() {
    out_ << "  <groups>\n";
    for (Index group = 0; group < group_count(); ++group) {
      if (begin[group + 1] - begin[group] < 2) continue;  // The schema wants two members.
      out_ << "    <orthologGroup id=\"" << xml_text(labels[group]) << "\">\n";
      for (Index gene = begin[group]; gene < begin[group + 1]; ++gene)
        out_ << fmt::format("      <geneRef id=\"{}\"/>\n", gene + 1);
      out_ << "    </orthologGroup>\n";
    }
    out_ << "  </groups>\n";
  }

  Output& out_;
};

}  // namespace

std::unique_ptr<Writer> orthoxml_writer(Output& out, const WriteContext& context) {
  return std::make_unique<OrthoXmlWriter>(out, context);
}

}  // namespace cliquify
