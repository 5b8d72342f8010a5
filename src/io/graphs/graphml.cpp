// GraphML. A vertex is named by its "name" attribute, as igraph writes it, or else by its id.
#include "io/graphs/declared_graph.hpp"
#include "io/text/xml.hpp"

namespace cliquify {
namespace {

class GraphMl : public XmlParser {
 public:
  explicit GraphMl(const Input& input) : XmlParser(*input.text), graph_(input, [this] { return place(); }) {}

  InstanceData read() {
    while (advance()) continue;
    if (graphs_ == 0) place().fail("there is no <graph>");
    return graph_.finish();
  }

 private:
  struct Element {
    std::string first;  // A node's id, or an edge's source.
    std::string second;
    std::string data;  // A node's name, or an edge's weight.
  };

  void open(const std::string& name) override {
    if (name == "key") {
      key_ = attribute("id");
      const std::string meaning = lower(attribute("attr.name"));
      const std::string domain = lower(attribute("for"));  // "all" if it is left out.
      if (meaning == "weight" && domain != "node" && domain != "graph") weight_keys_.intern(key_);
      if (meaning == "name" && (domain == "node" || ((domain.empty() || domain == "all") && !name_key_)))
        name_key_ = key_;
    } else if (name == "data") {
      key_ = attribute("key");
    } else if (name == "node") {
      open_.push_back({std::string(attribute("id")), "", ""});
    } else if (name == "edge") {
      open_.push_back({std::string(attribute("source")), std::string(attribute("target")), default_weight_});
    } else if (name == "hyperedge") {
      place().fail("a hyperedge is not an edge of a simple graph");
    } else if (name == "graph" && ancestor() == "graphml" && ++graphs_ > 1) {
      place().fail("a second graph starts here; give each its own file");
    }
  }

  void close(const std::string& name, std::string_view text) override {
    const bool weight = weight_keys_.find(key_) != kNone;
    if (name == "default" && weight) default_weight_ = text;
    if (name == "data" && (ancestor() == "edge" ? weight : ancestor() == "node" && key_ == name_key_))
      open_.back().data = text;
    if (name == "node") graph_.add_node(open_.back().first, open_.back().data);
    if (name == "edge") graph_.add_edge(open_.back().first, open_.back().second, open_.back().data);
    if (name == "node" || name == "edge") open_.pop_back();
  }

  DeclaredGraph graph_;
  std::vector<Element> open_;
  NameTable weight_keys_;  // NetworkX declares one for each type of number.
  std::optional<std::string> name_key_;
  std::string key_;
  std::string default_weight_;
  int graphs_ = 0;
};

}  // namespace

const Format kGraphMl{"graphml", ".graphml",
                      [](std::string_view head) { return xml_root(head) == "graphml"; },
                      [](const Input& input) { return single_instance(GraphMl(input).read()); }};

}  // namespace cliquify
