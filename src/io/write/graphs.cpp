#include "io/write/graphs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/text.hpp"
#include "io/write/quoting.hpp"

namespace cliquify {
namespace {

std::string nlc_name(std::string_view name) {
  const std::string escaped = escape(name);
  return escaped == name && trim(name) == name && !name.starts_with('"') ? escaped : '"' + escaped + '"';
}

}  // namespace

std::string cotree_text(const Cotree& tree, const Names& names) {
  std::vector<Index> opened(tree.node_count(), 0);  // The brackets before each leaf.
  for (Index u = 0; u < tree.node_count(); ++u) opened[tree[u].first] += tree.is_leaf(u) ? 0 : 1;
  std::string text;
  for (Index u = 0; u < tree.node_count(); ++u) {
    if (tree.is_leaf(u)) {
      text.append(u > 0 ? "," : "").append(opened[u], '(').append(newick_label(names[tree[u].value]));
    } else {
      text += tree[u].kind == Cotree::Kind::kJoin ? ")1" : ")0";
    }
  }
  return text + ';';
}

// From the top down, each class of a node has a label. In a product the two children share labels, so a left
// and a right class may have the same one only if they become the same class.
void write_nlc(const Expression& expression, const Names& names, Output& out) {
  std::vector<Index> label(expression.class_count(), 1);
  const auto label_of = [&](Index node, Index c) -> Index& {
    return label[expression[node].first_class + c];
  };
  for (Index c = 0; c < expression[expression.root()].classes; ++c) label_of(expression.root(), c) = c + 1;
  for (Index u = expression.node_count(); u-- > 0;) {
    if (expression.is_leaf(u)) continue;
    std::vector<std::vector<Index>> pool;  // The labels that become each class; its own comes first.
    std::vector<Index> own(&label_of(u, 0), &label_of(u, 0) + expression[u].classes);
    pool.reserve(own.size());
    for (const Index l : own) pool.push_back({l});
    std::sort(own.begin(), own.end());
    Index spare = 0;
    for (const Index child : {expression[u].left, u - 1}) {
      std::vector<Index> used(pool.size(), 0);
      for (Index c = 0; c < expression[child].classes; ++c) {
        const Index to = expression.classes(child)[c].becomes;
        if (used[to] == pool[to].size()) {
          while (std::binary_search(own.begin(), own.end(), ++spare)) continue;
          pool[to].push_back(spare);
        }
        label_of(child, c) = pool[to][used[to]++];
      }
    }
  }
  out << fmt::format("p nlc {}\n", *std::max_element(label.begin(), label.end()));
  for (Index u = 0; u < expression.node_count(); ++u) {
    if (expression.is_leaf(u)) {
      out << fmt::format("v {} {}\n", nlc_name(names[expression.vertices(u)[0]]), label_of(u, 0));
      continue;
    }
    out << "x";
    for (const auto& [a, b] : expression.joins(u))
      out << fmt::format(" {}-{}", label_of(expression[u].left, a), label_of(u - 1, b));
    std::vector<Edge> renamed;
    for (const Index child : {expression[u].left, u - 1}) {
      for (Index c = 0; c < expression[child].classes; ++c) {
        const Edge change{label_of(child, c), label_of(u, expression.classes(child)[c].becomes)};
        if (change.first != change.second &&
            std::find(renamed.begin(), renamed.end(), change) == renamed.end())
          renamed.push_back(change);
      }
    }
    out << (renamed.empty() ? "" : "\nr");
    for (const auto& [from, to] : renamed) out << fmt::format(" {}>{}", from, to);
    out << "\n";
  }
}

namespace {

// Every pair whose weight is not 0, so that --weights alone reads them back.
void for_each_weight(const InstanceData& instance, const std::function<void(Vertex, Vertex, Cost)>& visit) {
  const auto offer = [&](Vertex u, Vertex v, Cost weight) {
    if (weight != 0) visit(u, v, instance.weights.of(weight));
  };
  const auto* weighted = std::get_if<SignedGraph>(&instance.shape);
  if (weighted != nullptr && weighted->unlisted_weight() == 0) return weighted->for_each_listed(offer);
  const Index count = instance.names.size();
  require_listable(pairs_among(count));
  for (Vertex u = 0; u < count; ++u) {
    for (Vertex v = u + 1; v < count; ++v)
      offer(u, v,
            weighted != nullptr                              ? weighted->weight(u, v)
            : std::get<Graph>(instance.shape).adjacent(u, v) ? 1
                                                             : -1);
  }
}

void write_pace_header(const Graph& graph, Output& out) {
  out << fmt::format("p cep {} {}\n", graph.vertex_count(), graph.edge_count());
}

void write_pace_edges(const Graph& graph, const std::vector<Index>& rank, Output& out) {
  graph.for_each_edge([&](Vertex u, Vertex v) {
    out << fmt::format_int(std::min(rank[u], rank[v]) + 1).c_str() << " "
        << fmt::format_int(std::max(rank[u], rank[v]) + 1).c_str() << "\n";
  });
}

}  // namespace

void write_pace(const Graph& graph, const InstanceData& instance, Output& out) {
  write_pace_header(graph, out);
  const std::vector<Index> rank = inverse(instance.by_name);
  for (const Vertex v : instance.by_name) {
    const std::string number = std::to_string(rank[v] + 1);
    if (instance.names[v] != number) out << "c " << number << " " << escape(instance.names[v]) << "\n";
  }
  write_pace_edges(graph, rank, out);
}

void write_numbered_pace(const Graph& graph, Output& out) {
  write_pace_header(graph, out);
  write_pace_edges(graph, identity(graph.vertex_count()), out);
}

void write_edge_list(const InstanceData& instance, Output& out) {
  if (!instance.repeats.empty()) {
    throw Error(instance.name + ": an edge list cannot keep apart two vertices named " +
                excerpt(instance.names[instance.repeats[0]]) + "; use --to pace");
  }
  std::vector<std::string> cells;
  for (Vertex v = 0; v < instance.names.size(); ++v) {
    const std::string cell = table_cell(instance.names[v]);
    cells.push_back(cell.starts_with('#') || cell.starts_with('%') ? '"' + cell + '"' : cell);
  }
  std::vector<bool> named(cells.size(), false);
  const auto write_row = [&](Vertex u, Vertex v, std::string_view rest) {
    out << cells[u] << "\t" << cells[v] << rest << "\n";
    named[u] = named[v] = true;
  };
  if (instance.weights.given) {
    for_each_weight(instance, [&](Vertex u, Vertex v, Cost weight) {
      write_row(u, v, "\t" + decimal_text(weight, instance.weights.decimals));
    });
    const ConstraintRows& infinite = instance.constraints;  // This command takes no others.
    for (Index row = 0; row < infinite.size(); ++row)
      write_row(infinite[row][0], infinite[row][1],
                infinite.bond(row) == Bond::kTogether ? "\tinf" : "\t-inf");
  } else {
    to_graph(instance.shape).for_each_edge([&](Vertex u, Vertex v) { write_row(u, v, ""); });
  }
  for (Vertex v = 0; v < cells.size(); ++v) {
    if (!named[v]) write_row(v, v, instance.weights.given ? "\t0" : "");
  }
}

}  // namespace cliquify
