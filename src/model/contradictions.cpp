#include "model/contradictions.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>

#include "model/wording.hpp"

namespace cliquify {
namespace {

// Two vertices, and a row that holds both.
struct ChainLink {
  Index row;
  Vertex from;
  Vertex to;
};
using RowChain = std::vector<ChainLink>;

class ChainSearch {
 public:
  explicit ChainSearch(const InstanceData& instance)
      : rows_(instance.constraints), rows_of_(instance.names.size()) {
    for (Index row = 0; row < rows_.size(); ++row) {
      if (rows_.bond(row) != Bond::kTogether) continue;
      for (const Vertex v : rows_[row]) rows_of_[v].push_back(row);
    }
  }

  // The shortest between any two of these distinct vertices, if it has fewer rows than `limit`; else empty. A
  // search spreads from all of them at once, and the shortest chain has a row in which two of the regions
  // meet.
  RowChain shortest(std::span<const Vertex> ends, std::size_t limit) {
    reached_ = {};
    std::vector<Vertex> queue(ends.begin(), ends.end());
    for (const Vertex v : ends) reached_[v] = {v, 0, {}};
    std::unordered_set<Index> used;
    std::optional<ChainLink> meeting;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const Vertex u = queue[next];
      const Reached from = reached_[u];
      if (2 * from.rows + 1 >= limit) break;
      for (const Index row : rows_of_[u]) {
        if (!used.insert(row).second) continue;
        for (const Vertex v : rows_[row]) {
          const auto [at, is_new] = reached_.try_emplace(v, Reached{from.end, from.rows + 1, {row, u, v}});
          if (is_new) queue.push_back(v);
          if (at->second.end == from.end || from.rows + 1 + at->second.rows >= limit) continue;
          limit = from.rows + 1 + at->second.rows;
          meeting = {row, u, v};
        }
      }
    }
    return meeting ? chain_through(*meeting) : RowChain();
  }

 private:
  struct Reached {
    Vertex end;
    std::size_t rows;
    ChainLink by;
  };

  RowChain chain_through(const ChainLink& meeting) {
    RowChain chain{meeting};
    while (reached_[chain.back().from].rows > 0) chain.push_back(reached_[chain.back().from].by);
    std::ranges::reverse(chain);
    while (reached_[chain.back().to].rows > 0) {
      const ChainLink& link = reached_[chain.back().to].by;
      chain.push_back({link.row, link.to, link.from});
    }
    return chain;
  }

  const ConstraintRows& rows_;
  Clusters rows_of_;
  std::unordered_map<Vertex, Reached> reached_;
};

std::string describe_link(const InstanceData& instance, const ChainLink& link) {
  const ConstraintRows& rows = instance.constraints;
  return "\n  " + std::string(rows.place(link.row)) + ": " + excerpt(instance.names[link.from]) + " and " +
         excerpt(instance.names[link.to]) +
         (rows.bond(link.row) == Bond::kTogether ? " are together" : " are apart");
}

std::string describe_links(const InstanceData& instance, const RowChain& chain) {
  std::string text;
  for (const ChainLink& link : chain) text += describe_link(instance, link);
  return text;
}

// The vertices of a row that share a unit with another of them.
std::vector<Vertex> clashing(std::span<const Vertex> row, const Units& units, std::vector<Index>& count) {
  for (const Vertex v : row) ++count[units.of()[v]];
  std::vector<Vertex> found;
  std::ranges::copy_if(row, std::back_inserter(found), [&](Vertex v) { return count[units.of()[v]] > 1; });
  for (const Vertex v : row) count[units.of()[v]] = 0;
  std::ranges::sort(found);
  return found;
}

}  // namespace

void require_consistent(const InstanceData& instance) {
  const ConstraintRows& rows = instance.constraints;
  if (rows.empty()) return;
  const Units units(rows, identity(instance.names.size()));
  std::vector<Index> count(units.size(), 0);
  std::optional<ChainSearch> search;
  RowChain best;
  Index broken = kNone;
  for (Index row = 0; row < rows.size(); ++row) {
    if (rows.bond(row) != Bond::kApart) continue;
    const std::vector<Vertex> ends = clashing(rows[row], units, count);
    if (ends.empty()) continue;
    if (const auto twice = std::ranges::adjacent_find(ends); twice != ends.end())
      throw Error(std::string(rows.place(row)) + ": " + excerpt(instance.names[*twice]) +
                  " cannot be apart from itself");
    if (!search) search.emplace(instance);
    RowChain chain = search->shortest(ends, best.empty() ? kNone : best.size());
    if (chain.empty()) continue;
    best = std::move(chain);
    broken = row;
  }
  if (best.empty()) return;
  best.push_back({broken, best.front().from, best.back().to});
  throw Error(instance.name + ": the constraints contradict each other:" + describe_links(instance, best));
}

std::string describe_chain(const InstanceData& instance, Vertex one, Vertex other) {
  return describe_links(instance, ChainSearch(instance).shortest(std::array{one, other}, kNone));
}

}  // namespace cliquify
