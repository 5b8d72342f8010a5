// The gene trees as they were rooted, one a line, with events and groups as NHX tags.
#include <fmt/format.h>

#include "io/text/text.hpp"
#include "io/write/quoting.hpp"
#include "io/write/writer.hpp"

namespace cliquify {
namespace {

std::string event_tags(const GeneTree::Node& node, bool dated) {
  const std::string age = !dated ? "" : node.splits ? ":AGE=old" : ":AGE=young";
  switch (node.event) {
    case Event::kDuplication:
      return ":D=Y" + age;
    case Event::kTransfer:
      return ":D=N:H=Y" + age;
    case Event::kDubious:
      return ":D=N:DD=Y";
    default:
      return ":D=N";
  }
}

// How many subtrees start at each leaf.
std::vector<Index> count_openings(const GeneTree& tree) {
  std::vector<Index> openings(tree.nodes.size(), 0);
  std::vector<Index> first_leaves;
  for (Index u = 0; u < tree.nodes.size(); ++u) {
    if (tree.nodes[u].children == 0) {
      first_leaves.push_back(u);
    } else {
      first_leaves.resize(first_leaves.size() + 1 - tree.nodes[u].children);
      ++openings[first_leaves.back()];
    }
  }
  return openings;
}

class NhxWriter : public Writer {
 public:
  NhxWriter(Output& out, const Grouping& grouping) : out_(out), grouping_(grouping) {}

  void write(const InstanceData& instance, const Solution& solution) override {
    const Origin& origin = instance.origin;
    if (instance.names.size() + origin.outside == 0) return;
    if (!origin.tree) throw Error(instance.name + ": --to nhx needs gene trees");
    const GeneTree& tree = *origin.tree;
    std::vector<std::string> group_tags{""};
    std::vector<Index> tags_of(instance.names.size(), 0);
    grouping_.for_each(instance, solution, [&](const Group& group) {
      for (const Vertex v : group.vertices) tags_of[v] = size32(group_tags);
      group_tags.push_back(tag("OG", group.id(instance)) + tag("NAME", group.name));
      if (group.support != nullptr)
        group_tags.back() +=
            tag("SUPPORT", fmt::to_string(group.support->value)) + tag("DOUBT", group.support->doubt);
    });

    const std::vector<Index> openings = count_openings(tree);
    for (Index u = 0; u < tree.nodes.size(); ++u) {
      const GeneTree::Node& node = tree.nodes[u];
      std::string tags;
      if (node.is_gene()) {
        const Vertex v = origin.vertex_of[node.name];
        out_ << (u > 0 ? "," : "") << std::string(openings[u], '(')
             << newick_label(v == kNone ? tree.genes[node.name] : instance.names[v]);
        tags = tag("S", tree.species_name(node.name)) + group_tags[v == kNone ? 0 : tags_of[v]];
      } else {
        out_ << ")" << (node.name == kNone ? "" : newick_label(tree.labels[node.name]));
        tags = event_tags(node, !origin.level.empty());
      }
      tags += tree.tags_at(u);
      if (u == tree.root()) tags += tag("FAMILY", instance.name);
      if (u != tree.root() && tree.has_lengths) out_ << fmt::format(":{}", node.length);
      if (!tags.empty()) out_ << "[&&NHX" << tags << "]";
    }
    out_ << ";\n";
  }

 private:
  static std::string tag(std::string_view key, std::string_view value) {
    return value.empty() ? "" : fmt::format(":{}={}", key, percent_encoded(value));
  }

  Output& out_;
  const Grouping& grouping_;
};

}  // namespace

std::unique_ptr<Writer> nhx_writer(Output& out, const WriteContext& context) {
  return std::make_unique<NhxWriter>(out, context.grouping);
}

}  // namespace cliquify
