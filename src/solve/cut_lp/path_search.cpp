#include "solve/cut_lp/path_search.hpp"

#include <algorithm>

namespace cliquify {

const std::vector<Index>& PathSearch::find(const Edge& ends, const Bounds& bounds) {
  ++search_;
  work_ = 1;
  path_.clear();
  for (const int side : {0, 1}) {
    const Index end = side == 0 ? ends.first : ends.second;
    marks_[end][side] = {search_, kNone, 0, 0};
    fronts_[side].queue.assign(1, end);
    fronts_[side].next = 0;
    fronts_[side].links = graph_.links(end).size();
  }
  while (work_ < bounds.steps && fronts_[0].links > 0 && fronts_[1].links > 0 &&
         next_hops(0) + next_hops(1) + 2 <= bounds.vertices) {
    const Index met = expand(fronts_[0].links <= fronts_[1].links ? 0 : 1, bounds.length, bounds.shortcut);
    if (met == kNone) continue;
    for (Index v = met; v != kNone; v = marks_[v][0].parent) path_.push_back(v);
    std::ranges::reverse(path_);
    for (Index v = marks_[met][1].parent; v != kNone; v = marks_[v][1].parent) path_.push_back(v);
    if (path_.size() > lp_tuning::kMaxCycle) path_.clear();
    break;
  }
  return path_;
}

// Returns a vertex through which the path is short enough, or kNone.
Index PathSearch::expand(int side, float limit, float shortcut) {
  Front& front = fronts_[side];
  const Index u = front.queue[front.next++];
  const std::span<const LengthGraph::Link> links = graph_.links(u);
  front.links -= links.size();
  const Mark from = marks_[u][side];
  const std::size_t first = random_.below(links.size());
  for (std::size_t i = 0; i < links.size(); ++i, ++work_) {
    const auto [v, length] = links[first + i < links.size() ? first + i : first + i - links.size()];
    const float distance = from.distance + length;
    if (distance >= limit) continue;
    Mark& mark = marks_[v][side];
    if (mark.search == search_ && distance > mark.distance - shortcut) continue;
    mark = {search_, u, distance, from.hops + 1};
    const Mark& other = marks_[v][1 - side];
    if (other.search == search_ && distance + other.distance < limit) return v;
    front.queue.push_back(v);
    front.links += graph_.links(v).size();
  }
  return kNone;
}

}  // namespace cliquify
