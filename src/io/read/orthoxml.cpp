// OrthoXML. Only the list of genes is held in memory; the groups are streamed.
#include <algorithm>

#include "io/read/xml_forest.hpp"

namespace cliquify {
namespace {

bool is_group(std::string_view name) { return name == "orthologgroup" || name == "paraloggroup"; }

class OrthoXml : public XmlForest {
 public:
  using XmlForest::XmlForest;

 private:
  void open(const std::string& name) override {
    if (name == "species") {
      species_.add(attribute("name"));
    } else if (name == "gene") {
      declare_gene();
    } else if (is_group(name)) {
      if (clades.empty()) tree.name = attribute("id");
      open_clade();
      clades.back().lost = true;  // If it turns out empty.
      clades.back().node.event = name == "paraloggroup" ? Event::kDuplication : Event::kSpeciation;
      marks_events = true;
    } else if (name == "generef") {
      refer_to_gene();
    }
  }

  void close(const std::string& name, std::string_view /*text*/) override {
    if (is_group(name)) {
      close_clade();
      if (clades.empty()) close_tree();
    } else if (ancestor().empty()) {
      const auto unused = std::count(used_.begin(), used_.end(), false);
      if (unused > 0)
        source().warn(source().name() + ": " + grouped(unused) +
                      " gene(s) are in no group, and are left out");
    }
  }

  void declare_gene() {
    const std::string_view id = attribute("id");
    if (id.empty() || species_.size() == 0)
      place().fail("a <gene> needs an id, and must be inside a <species>");
    if (ids_.intern(id) < names_.size()) place().fail("the gene id " + excerpt(id) + " is declared twice");
    std::string_view name = id;
    for (const char* key : {"transcriptId", "geneId", "protId"})
      name = attribute(key).empty() ? name : attribute(key);
    names_.add(name);
    species_of_.push_back(species_.size() - 1);
    used_.push_back(false);
  }

  void refer_to_gene() {
    if (clades.empty()) place().fail("a <geneRef> is outside all groups");
    const Index gene = ids_.find(attribute("id"));
    if (gene == kNone) return spoil("the gene id " + excerpt(attribute("id")) + " is not declared");
    used_[gene] = true;
    open_clade();
    clades.back().name = names_[gene];
    clades.back().species = species_[species_of_[gene]];
    close_clade();
  }

  Names species_;
  NameTable ids_;
  Names names_;  // By gene, like the next two.
  std::vector<Index> species_of_;
  std::vector<bool> used_;
};

}  // namespace

const Format kOrthoXml{"orthoxml", ".orthoxml",
                       [](std::string_view head) { return xml_root(head) == "orthoxml"; },
                       XmlForest::open_as<OrthoXml>};

}  // namespace cliquify
