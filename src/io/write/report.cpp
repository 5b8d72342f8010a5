// The HTML report: the page in src/report, with one line of JSON per instance inside it. Each line is a
// summary and, after a tab, what is needed to draw the instance; the page parses that part only when asked.
#include <fmt/format.h>

#include "io/write/quoting.hpp"
#include "io/write/writer.hpp"
#include "model/clustering.hpp"
#include "report_page.hpp"
#include "structure/cograph.hpp"

namespace cliquify {
namespace {

constexpr Index kMaxDrawnVertices = 5000;
constexpr Cost kMaxDrawnEdges = 300'000;  // Where there is no tree.
constexpr std::string_view kSlot = "@DATA@";

class ReportWriter : public Writer {
 public:
  explicit ReportWriter(Output& out) : out_(out) { out << kReportPage.substr(0, kReportPage.find(kSlot)); }

  void write(const InstanceData& instance, const Solution& s) override {
    out_ << fmt::format(R"([{},{},{},{},{},{},{},{},"{}"])"
                        "\t",
                        json_string(instance.name), instance.names.size(), instance.edges, s.clusters.size(),
                        s.deletions, s.insertions, s.cost, s.lower_bound, to_string(s.graph_class));
    const auto* tree = std::get_if<Cotree>(&instance.shape);
    if (instance.names.size() > kMaxDrawnVertices || (tree == nullptr && instance.edges > kMaxDrawnEdges)) {
      out_ << "null\n";
    } else if (tree != nullptr) {
      write_drawing(instance, s, "tree", encode(*tree));
    } else if (const Graph graph = to_graph(instance.shape); s.graph_class != GraphClass::kGeneral) {
      write_drawing(instance, s, "tree", encode(cograph_components(graph).canonical(instance.key)));
    } else {
      std::vector<Cost> ends;
      graph.for_each_edge([&](Vertex u, Vertex v) { ends.insert(ends.end(), {u, v}); });
      write_drawing(instance, s, "edges", ends);
    }
  }

  void finish(const Totals& totals) override {
    out_ << fmt::format(R"({{"genes":{},"unread":{},"skipped":{}}})", totals.genes, totals.input_unread,
                        totals.skipped.size())
         << kReportPage.substr(kReportPage.find(kSlot) + kSlot.size());
  }

 private:
  // In postfix: a vertex, or -(2 * children + 1) for a join and -(2 * children) for a union.
  static std::vector<Cost> encode(const Cotree& tree) {
    std::vector<Cost> codes;
    for (const Cotree::Node& node : tree.nodes()) {
      codes.push_back(node.kind == Cotree::Kind::kLeaf
                          ? node.value
                          : -2 * Cost{node.value} - (node.kind == Cotree::Kind::kJoin ? 1 : 0));
    }
    return codes;
  }

  void write_drawing(const InstanceData& instance, const Solution& solution, std::string_view kind,
                     const std::vector<Cost>& codes) {
    Labels group(instance.names.size());
    for (Index i = 0; i < solution.clusters.size(); ++i) {
      for (const Vertex v : solution.clusters[i]) group[v] = i;
    }
    out_ << fmt::format(R"({{"{}":[{}],"groups":[{}],"names":[)", kind, fmt::join(codes, ","),
                        fmt::join(group, ","));
    for (Vertex v = 0; v < group.size(); ++v) out_ << (v > 0 ? "," : "") << json_string(instance.names[v]);
    out_ << "]}\n";
  }

  Output& out_;
};

}  // namespace

std::unique_ptr<Writer> report_writer(Output& out, const Problem& /*problem*/) {
  return std::make_unique<ReportWriter>(out);
}

}  // namespace cliquify
