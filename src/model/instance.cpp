#include "model/instance.hpp"

#include <algorithm>

namespace cliquify {
namespace {

// Only namesakes need a look at their species.
void order_vertices(InstanceData& data) {
  NameOrder order = order_by_name(data.names);
  data.by_name = std::move(order.ids);
  data.key = inverse(data.by_name);
  std::vector<Vertex> run;
  for (std::size_t r = 0; r < order.repeats.size(); r += run.size() - 1) {
    const Index begin = order.repeats[r] - 1;
    run.assign(1, data.by_name[begin]);
    for (std::size_t i = r; i < order.repeats.size() && order.repeats[i] == begin + run.size(); ++i) {
      data.repeats.push_back(run.emplace_back(data.by_name[order.repeats[i]]));
    }
    std::sort(run.begin(), run.end(),
              [&](Vertex a, Vertex b) { return data.species_of(a) < data.species_of(b); });
    for (Index i = 0; i < run.size(); ++i) {
      const bool tied = i > 0 && data.species_of(run[i]) == data.species_of(run[i - 1]);
      data.key[run[i]] = tied ? data.key[run[i - 1]] : begin + i;
    }
  }
}

}  // namespace

Index vertex_count(const Shape& shape) {
  return std::visit([](const auto& s) { return s.vertex_count(); }, shape);
}

Cost edge_count(const Shape& shape) {
  return std::visit([](const auto& s) { return s.edge_count(); }, shape);
}

Graph to_graph(const Shape& shape, const Deadline& deadline) {
  if (const auto* tree = std::get_if<Cotree>(&shape)) return tree->to_graph(deadline);
  if (const auto* expression = std::get_if<Expression>(&shape)) return expression->to_graph(deadline);
  return std::get<Graph>(shape);
}

std::string_view InstanceData::unqualified_name(Vertex v) const {
  const std::string prefix = std::string(species_of(v)) + "|";
  return names[v].substr(names[v].starts_with(prefix) ? prefix.size() : 0);
}

std::vector<Vertex> InstanceData::by_key() const {
  std::vector<Vertex> order = by_name;
  if (!repeats.empty()) {
    std::stable_sort(order.begin(), order.end(), [&](Vertex a, Vertex b) { return key[a] < key[b]; });
  }
  return order;
}

InstanceData make_instance(std::string name, Names names, Shape shape, Species species) {
  if (const std::string fault = size_fault(names.size(), 0); !fault.empty()) throw Error(name + ": " + fault);
  InstanceData data;
  data.name = std::move(name);
  data.names = std::move(names);
  data.species = std::move(species);
  order_vertices(data);
  if (auto* expression = std::get_if<Expression>(&shape)) {
    *expression = expression->normalised();
    if (expression->width() <= 1) shape = expression->to_cotree();
  }
  if (auto* tree = std::get_if<Cotree>(&shape)) *tree = tree->canonical(data.key);
  data.shape = std::move(shape);
  data.edges = edge_count(data.shape);
  return data;
}

}  // namespace cliquify
