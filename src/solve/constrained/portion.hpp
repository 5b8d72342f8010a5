// Some components that are solved together, as a graph of their own. Where it lists only some of its banned
// pairs, its optimum is a lower bound; the bans that this breaks are then listed too, and it is solved again.
#pragma once

#include "solve/constrained/bans.hpp"
#include "solve/plan/graph_solver.hpp"

namespace cliquify {

class Portion {
 public:
  /// The shape's vertices have these numbers in the graph that it is part of. The request's limits play no
  /// part.
  Portion(std::vector<Vertex> vertices, Shape shape, BanSets sets, Request request);

  /// Lists the banned pairs within each of these sets. Without that, they are listed when they are broken.
  void list_all(const Clusters& sets);
  /// Of its own vertices. It is mended first.
  void offer(const Labels& labels);
  /// Before any other bound.
  void bound_by_ban_sets(const Limits& limits);
  /// Finds a good clustering, and no bound.
  void search_quickly(const Limits& limits);
  /// `report` gets its own cost and bound.
  void solve(const Limits& limits, const Scoreboard::Report& report);

  /// Whether it is worth solving again.
  [[nodiscard]] bool is_open() const { return open_; }
  [[nodiscard]] bool lists_all() const { return all_listed_; }
  [[nodiscard]] const std::vector<Vertex>& vertices() const { return vertices_; }
  [[nodiscard]] Cost size() const { return graph_.names.size() + graph_.edges; }
  /// Its clustering breaks no ban. The proofs go by vertices(), and all else by its own numbers.
  [[nodiscard]] Found& found() { return found_; }
  /// Those that the proofs rest on, by vertices(), besides the shape's own.
  [[nodiscard]] std::vector<Edge> bans_of_proofs() const;

 private:
  [[nodiscard]] std::vector<Vertex> most_attached_first(const Labels& labels) const;
  void offer_allowed(Labels labels);
  void list_bans(const std::vector<Edge>& bans);
  bool take_and_list_broken(Labels labels);

  std::vector<Vertex> vertices_;
  InstanceData graph_;
  BanSets sets_;
  Request request_;  // Its start is the latest clustering, mended.
  Found found_;
  std::vector<Edge> listed_;  // In the order in which they were.
  std::size_t listed_for_proofs_ = 0;
  bool all_listed_ = false;
  bool open_ = true;
};

}  // namespace cliquify
