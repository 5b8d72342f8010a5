// One edited pair a line, as PACE wants. A pair of weight 0 is never edited. If any name of an instance holds
// a blank, a tab separates the two.
#include <algorithm>

#include "io/write/quoting.hpp"
#include "io/write/writer.hpp"
#include "model/clustering.hpp"

namespace cliquify {
namespace {

class EditsWriter : public Writer {
 public:
  explicit EditsWriter(Output& out) : out_(out) {}

  void write(const InstanceData& instance, const Solution& solution) override {
    if (solution.cost == 0) return;
    const Graph graph = to_graph(instance.shape);
    const Labels labels = to_labels(solution.clusters, graph.vertex_count());
    const std::vector<Vertex> order = instance.by_key();
    const std::vector<Index> rank = inverse(order);
    std::vector<std::string> cells;  // By rank.
    std::string_view separator = " ";
    for (const Vertex v : order) {
      if (cells.emplace_back(table_cell(instance.names[v])).find(' ') != std::string::npos) separator = "\t";
    }
    std::vector<const std::vector<Vertex>*> cluster_of(order.size());
    for (const auto& cluster : solution.clusters) cluster_of[labels[cluster[0]]] = &cluster;
    std::vector<Vertex> neighbour_of(order.size(), kNone);
    std::vector<Index> others;
    const auto* weighted = std::get_if<SignedGraph>(&instance.shape);
    const auto repels = [&](Vertex u, Vertex v) {
      return neighbour_of[v] != u && (weighted == nullptr || weighted->weight(u, v) < 0);
    };
    for (const Vertex u : order) {
      others.clear();
      for (const Vertex v : graph.neighbours(u)) {
        neighbour_of[v] = u;
        if (rank[v] > rank[u] && labels[v] != labels[u]) others.push_back(rank[v]);
      }
      for (const Vertex v : *cluster_of[labels[u]]) {
        if (rank[v] > rank[u] && repels(u, v)) others.push_back(rank[v]);
      }
      std::sort(others.begin(), others.end());
      for (const Index other : others) out_ << cells[rank[u]] << separator << cells[other] << "\n";
    }
  }

 private:
  Output& out_;
};

}  // namespace

std::unique_ptr<Writer> edits_writer(Output& out, const WriteContext& /*context*/) {
  return std::make_unique<EditsWriter>(out);
}

}  // namespace cliquify
