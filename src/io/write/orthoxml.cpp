// OrthoXML 0.3. Nested levels become groups within groups, and the copies on one branch a paralogGroup.
#include <fmt/format.h>

#include <algorithm>

#include "genes/family_trees.hpp"
#include "io/write/group_store.hpp"
#include "io/write/quoting.hpp"

namespace cliquify {
namespace {

std::string gene_reference(Index id) { return fmt::format("<geneRef id=\"{}\"/>\n", id); }

std::string property(std::string_view name, std::string_view value) {
  return value.empty() ? "" : fmt::format("<property name=\"{}\" value=\"{}\"/>", name, xml_text(value));
}

std::string properties_of(const Support& support) {
  return property("support", fmt::to_string(support.value)) + property("doubt", support.doubt);
}

class OrthoXmlWriter : public GroupStore {
 public:
  OrthoXmlWriter(Output& out, const WriteContext& context) : GroupStore(context.grouping), out_(out) {}

  void finish(const Totals& /*totals*/) override {
    write_document([&] { write_groups(); });
  }

  [[nodiscard]] Index gene_count() const { return genes.size(); }
  void write_document(const std::function<void()>& write_own_groups) {
    out_
        << R"(<?xml version="1.0" encoding="UTF-8"?>)"
           "\n"
        << R"(<orthoXML xmlns="http://orthoXML.org/2011/" version="0.3" origin="cliquify" originVersion=")" CLIQUIFY_VERSION
           "\">\n";
    write_genes();
    out_ << "  <groups>\n";
    write_own_groups();
    out_ << "  </groups>\n</orthoXML>\n";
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
    for (Index group = 0; group < group_count(); ++group) {
      if (begin[group + 1] - begin[group] < 2) continue;  // The schema wants two members.
      out_ << "    <orthologGroup id=\"" << xml_text(labels[group]) << "\">\n";
      if (has_support()) out_ << "      " << properties_of(supports[group]) << "\n";
      for (Index gene = begin[group]; gene < begin[group + 1]; ++gene)
        out_ << "      " << gene_reference(gene + 1);
      out_ << "    </orthologGroup>\n";
    }
  }

  Output& out_;
};

class NestedOrthoXmlWriter : public Writer {
 public:
  NestedOrthoXmlWriter(Output& out, const WriteContext& context)
      : out_(out), grouping_(context.grouping), flat_(out, context) {
    if (grouping_.min_species() > 1 || grouping_.max_copies() > 0)
      throw Error("nested OrthoXML cannot leave out groups, as --min-species and --max-copies ask");
  }

  void write(const InstanceData& instance, const Solution& solution) override {
    const Origin& origin = instance.origin;
    if (!origin.nesting) throw Error(instance.name + ": --level all needs gene trees");
    const bool is_top = origin.nesting->parent_level.empty();
    if (is_top) begin_family(instance, solution);
    const Index parents = is_top ? kNone : first_node_of_[origin.nesting->parent_level];
    first_node_of_[origin.level] = size32(nodes_);
    const std::vector<Clade> children = origin.trees->species->children(origin.clade);
    grouping_.for_each(instance, solution, [&](const Group& group) {
      Node& node = nodes_.emplace_back(
          Node{origin.clade, is_top ? kNone : parents + group.parent_number(*origin.nesting) - 1});
      node.opening = "<orthologGroup id=\"" + xml_text(group.label(instance)) + "\">" +
                     property("TaxRange", origin.level) +
                     (group.support != nullptr ? properties_of(*group.support) : "") + "\n";
      for (const Vertex v : group.vertices) {
        const Clade species = origin.trees->species_clade(origin.gene_of[v]);
        if (std::ranges::binary_search(children, species))
          node.members[species].push_back(gene_reference(id_of_[origin.gene_of[v]]));
      }
    });
  }

  void finish(const Totals& /*totals*/) override {
    end_family();
    flat_.write_document([&] {
      for (const std::string& text : finished_) out_ << text;
    });
  }

 private:
  using Elements = std::vector<std::string>;
  struct Node {
    Clade clade;
    Index parent;
    std::string opening = {};
    std::map<Clade, Elements> members = {};  // By the branch below.
  };

  // The genes are declared as in the flat format, cluster after cluster.
  void begin_family(const InstanceData& instance, const Solution& solution) {
    end_family();
    id_of_.resize(instance.names.size());
    Index id = flat_.gene_count();
    for (const auto& cluster : solution.clusters) {
      for (const Vertex v : cluster) id_of_[instance.origin.gene_of[v]] = ++id;
    }
    flat_.write(instance, solution);
  }

  // The schema wants two members, so a group with genes on one side only hands them on.
  static Elements elements_of(Node& node) {
    if (node.members.size() < 2)
      return node.members.empty() ? Elements() : std::move(node.members.begin()->second);
    std::string text = std::move(node.opening);
    for (const auto& [branch, copies] : node.members) {
      if (copies.size() > 1) text += "<paralogGroup>\n";
      for (const std::string& copy : copies) text += copy;
      if (copies.size() > 1) text += "</paralogGroup>\n";
    }
    return {text + "</orthologGroup>\n"};
  }

  void end_family() {
    const std::size_t first = finished_.size();
    for (; !nodes_.empty(); nodes_.pop_back()) {
      Node& node = nodes_.back();
      for (std::string& element : elements_of(node)) {
        if (node.parent != kNone) {
          nodes_[node.parent].members[node.clade].push_back(std::move(element));
        } else if (element.starts_with("<orthologGroup")) {
          finished_.push_back(std::move(element));
        }
      }
    }
    std::reverse(finished_.begin() + static_cast<std::ptrdiff_t>(first), finished_.end());
  }

  Output& out_;
  const Grouping& grouping_;
  OrthoXmlWriter flat_;  // Of the top level, which has every gene.
  Elements finished_;
  std::vector<Node> nodes_;                     // The groups of the present family, each after its parent.
  std::map<std::string, Index> first_node_of_;  // By level.
  std::vector<Index> id_of_;                    // By its genes.
};

}  // namespace

std::unique_ptr<Writer> orthoxml_writer(Output& out, const WriteContext& context) {
  if (context.nested) return std::make_unique<NestedOrthoXmlWriter>(out, context);
  return std::make_unique<OrthoXmlWriter>(out, context);
}

}  // namespace cliquify
