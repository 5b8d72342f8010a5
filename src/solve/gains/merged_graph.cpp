#include "solve/gains/merged_graph.hpp"

#include <algorithm>

#include "solve/base/incumbent.hpp"
#include "solve/base/thresholds.hpp"
#include "solve/gains/tuning.hpp"

namespace cliquify {
namespace {

Cost sum_of_gains(Cost one, Cost other) {
  return one == kForbidden || other == kForbidden ? kForbidden : one + other;
}

// A matrix brings stronger rules and cuts, but they would fill in the pairs of a graph that is mostly
// neutral.
bool suits_a_matrix(std::size_t vertices, std::size_t slots, bool neutral) {
  if (vertices > size_thresholds.most_for_matrix) return false;
  if (neutral) return vertices * vertices <= gains_tuning::kNeutralMatrixDensity * slots;
  return vertices <= size_thresholds.most_for_whole_window ||
         vertices * vertices <= gains_tuning::kMatrixDensity * slots;
}

// By number, and without the vertices whose group is kNone.
Clusters members_of(const Labels& groups) {
  Clusters members;
  for (Index v = 0; v < groups.size(); ++v) {
    if (groups[v] == kNone) continue;
    if (groups[v] >= members.size()) members.resize(groups[v] + 1);
    members[groups[v]].push_back(v);
  }
  return members;
}

}  // namespace

// Fills in the rows of a graph whose vertices are groups of another's, and takes their inner gains off its
// cost.
class MergedGraph::Contraction {
 public:
  Contraction(MergedGraph& result, const Clusters& groups, const Labels& group_of)
      : result_(result), groups_(groups), group_of_(group_of), sums_(groups.size()) {}

  // False if a group holds a forbidden pair.
  template <class Source>
  bool run(const Source& source, bool as_matrix, std::size_t slots, Meter& meter) {
    for (const auto& members : groups_) {
      Cost& size = result_.sizes_.emplace_back(0);
      for (const Index u : members) size += source.vertex_size(u);
      result_.total_size_ += size;
    }
    if (as_matrix) {
      result_.neighbours_ = linked_ = identity(groups_.size());
      result_.gains_.reserve(groups_.size() * groups_.size());
    } else {
      result_.begin_.push_back(0);
      result_.neighbours_.reserve(slots);
      result_.gains_.reserve(slots);
    }
    for (Index group = 0; group < groups_.size(); ++group) {
      const Cost inside = add_up(source, group, meter);
      if (inside == kForbidden) return false;
      result_.cost_apart -= inside;
      write_row(group);
    }
    return true;
  }

 private:
  struct Sum {
    Cost gain = 0;
    Cost products = 0;  // Of the sizes, over the listed pairs.
    bool linked = false;
  };

  // Returns the gain inside the group.
  template <class Source>
  Cost add_up(const Source& source, Index group, Meter& meter) {
    const bool as_list = !result_.is_matrix();
    Cost inside = 0;
    Cost unlisted = 0;
    Cost size_so_far = 0;
    for (const Index u : groups_[group]) {
      const Cost size = source.vertex_size(u);
      unlisted += size_so_far * size;
      size_so_far += size;
      source.for_each_listed(u, [&](Index v, Cost gain) {
        meter.count(1);
        const Index other = group_of_[v];
        if (other == kNone || (other == group && v >= u)) return;
        const Cost product = size * source.vertex_size(v);
        if (other == group) {
          inside = sum_of_gains(inside, gain);
          unlisted -= product;
          return;
        }
        Sum& sum = sums_[other];
        if (as_list && !sum.linked) linked_.push_back(other);
        sum = {sum_of_gains(sum.gain, gain), sum.products + product, true};
      });
      meter.spend(1);
    }
    return sum_of_gains(inside, result_.unlisted(unlisted));
  }

  void write_row(Index group) {
    if (!result_.is_matrix() && !std::ranges::is_sorted(linked_)) std::ranges::sort(linked_);
    for (const Index other : linked_) {
      const Sum sum = std::exchange(sums_[other], {});
      const Cost unlisted = other == group ? 0 : result_.sizes_[group] * result_.sizes_[other] - sum.products;
      result_.gains_.push_back(sum_of_gains(sum.gain, result_.unlisted(unlisted)));
    }
    if (result_.is_matrix()) return;
    result_.neighbours_.insert(result_.neighbours_.end(), linked_.begin(), linked_.end());
    result_.begin_.push_back(result_.gains_.size());
    linked_.clear();
  }

  MergedGraph& result_;
  const Clusters& groups_;
  const Labels& group_of_;
  std::vector<Sum> sums_;
  std::vector<Index> linked_;  // The groups in the present row.
};

MergedGraph::MergedGraph(Index vertices, Cost unit)
    : merged_into(identity(vertices)),
      names(merged_into),
      neighbours_(merged_into),
      gains_(std::size_t{vertices} * vertices, 0),
      sizes_(vertices, 1),
      members_(vertices, 1),
      total_size_(vertices),
      unit_(unit) {}

MergedGraph MergedGraph::from_graph(const ListedGains& graph, const Labels& groups, Meter& meter) {
  const Clusters members = members_of(groups);
  MergedGraph result;
  result.cost_apart = graph.total_gain();
  result.merged_into = groups;
  result.names = identity(members.size());
  for (const auto& group : members) result.members_.push_back(size32(group));
  result.unlisted_ = graph.unlisted();
  result.unit_ = graph.typical_edit();
  result.was_neutral_ = graph.mostly_neutral();
  const std::size_t slots = graph.listed().all_neighbours().size();
  const bool as_matrix = graph.unlisted() > 0 || suits_a_matrix(members.size(), slots, result.was_neutral_);
  ensure(Contraction(result, members, groups).run(graph, as_matrix, slots, meter),
         "twins hold a forbidden pair");
  return result;
}

// It leaves merged_into to the caller.
std::optional<MergedGraph> MergedGraph::contracted(const Clusters& groups, const Labels& group_of,
                                                   Meter& meter) const {
  MergedGraph result;
  result.cost_apart = cost_apart;
  result.unlisted_ = unlisted_;
  result.unit_ = unit_;
  result.was_neutral_ = was_neutral_;
  std::size_t slots = 0;
  for (const auto& group : groups) {
    result.names.push_back(names[group[0]]);
    Index& members = result.members_.emplace_back(0);
    for (const Index v : group) {
      members += members_[v];
      slots += degree(v);
    }
  }
  const bool as_matrix = is_matrix() || suits_a_matrix(groups.size(), slots, was_neutral_);
  if (!Contraction(result, groups, group_of).run(*this, as_matrix, slots, meter)) return std::nullopt;
  return result;
}

std::optional<MergedGraph> MergedGraph::merged(const Labels& groups, Meter& meter) const {
  std::optional<MergedGraph> result = contracted(members_of(groups), groups, meter);
  if (!result) return result;
  result->merged_into = merged_into;
  for (Index& label : result->merged_into)
    label = label < size() ? groups[label] : label - size() + result->size();
  return result;
}

MergedGraph MergedGraph::without(const Removal& removal, const Labels& kept, Meter& meter) const {
  MergedGraph result = contracted(members_of(kept), kept, meter).value_or(MergedGraph());
  result.cost_apart -= removal.gain;
  Labels label_of(merged_into.size(), kNone);  // By cluster.
  for (Index v = 0; v < size(); ++v) {
    if (kept[v] != kNone) label_of[removal.clusters[v]] = kept[v];
  }
  result.merged_into = widened(removal.clusters);
  Index next = result.size();
  for (Index& label : result.merged_into) {
    if (label_of[label] == kNone) label_of[label] = next++;
    label = label_of[label];
  }
  return result;
}

MergedGraph MergedGraph::piece(const std::vector<Index>& vertices, Labels& scratch, Meter& meter) const {
  Clusters groups;
  for (const Index v : vertices) {
    scratch[v] = size32(groups);
    groups.push_back({v});
  }
  MergedGraph result = contracted(groups, scratch, meter).value_or(MergedGraph());
  for (const Index v : vertices) scratch[v] = kNone;
  result.merged_into = result.names = identity(vertices.size());
  result.cost_apart = 0;
  result.for_each_gaining([&](Index, Index, Cost gain) { result.cost_apart += gain; });
  return result;
}

// Past the last slot if the pair is not listed.
std::size_t MergedGraph::slot_of(Index u, Index v) const {
  if (is_matrix()) return first_slot(u) + v;
  const std::span<const Index> row = neighbours(u);
  const auto at = std::ranges::lower_bound(row, v);
  return at != row.end() && *at == v ? begin_[u] + (at - row.begin()) : gains_.size();
}

Cost MergedGraph::between(Index u, Index v) const {
  const std::size_t slot = slot_of(u, v);
  return slot < gains_.size() ? gains_[slot] : unlisted(sizes_[u] * sizes_[v]);
}

Cost MergedGraph::cost_of(const Labels& labels) const {
  Cost gain = 0;
  Cost products = 0;  // Over the unlisted pairs in clusters.
  std::vector<Cost> size_so_far(size(), 0);
  for (Index u = 0; u < size(); ++u) {
    products += size_so_far[labels[u]] * sizes_[u];
    size_so_far[labels[u]] += sizes_[u];
    for_each_listed(u, [&](Index v, Cost own) {
      if (v >= u || labels[u] != labels[v]) return;
      gain = sum_of_gains(gain, own);
      products -= sizes_[u] * sizes_[v];
    });
  }
  gain = sum_of_gains(gain, unlisted(products));
  return gain == kForbidden ? kMaxCost : cost_apart - gain;
}

Labels MergedGraph::narrowed(const Labels& labels) const {
  Labels own(size());
  std::vector<Index> first(labels.size(), kNone);  // By cluster.
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (merged_into[v] < size()) own[merged_into[v]] = labels[v];
  }
  for (Index v = 0; v < size(); ++v) own[v] = first[own[v]] = std::min(first[own[v]], v);
  return own;
}

Labels MergedGraph::widened(const Labels& labels) const {
  Labels wide = merged_into;
  for (Index& label : wide) label = label < size() ? labels[label] : label;
  return wide;
}

double MergedGraph::bytes() const {
  return static_cast<double>(sizeof(Cost) * (gains_.size() + 3 * sizes_.size()) +
                             sizeof(Index) * (neighbours_.size() + merged_into.size()));
}

Cost MergedGraph::largest() const {
  const auto magnitude_of = [](Cost gain) { return gain == kForbidden ? 0 : std::abs(gain); };
  Cost most = 0;
  for (const Cost gain : gains_) most = std::max(most, magnitude_of(gain));
  if (is_matrix()) return most;
  // No unlisted pair loses more than all those of one of its vertices.
  for (Index u = 0; u < size(); ++u) most = std::max(most, magnitude_of(unlisted_with(u)));
  return most;
}

Cost MergedGraph::unlisted_with(Index u) const {
  if (is_matrix() || unlisted_ == 0) return 0;
  Cost others = total_size_ - sizes_[u];
  for (const Index v : neighbours(u)) others -= sizes_[v];
  return unlisted(sizes_[u] * others);
}

// Neutral pairs add nothing in a merge, so where they are many, sizes say little.
float MergedGraph::magnitude(Index u, Index v, Cost gain) const {
  if (was_neutral_) return gains_tuning::neutral_magnitude(unit_, gain);
  const float by_size =
      static_cast<float>(unit_) * static_cast<float>(members_[u]) * static_cast<float>(members_[v]);
  return std::max(by_size, std::abs(static_cast<float>(gain)));
}

bool MergedGraph::rescale(Cost gap) {
  if (gap >= unit_ / gains_tuning::kLighterScale) return false;
  std::vector<Cost> light{gap};
  for (const Cost gain : gains_) {
    if (gain != 0 && -gap <= gain && gain <= gap) light.push_back(std::abs(gain));
  }
  const auto middle = light.begin() + std::ssize(light) / 2;
  std::ranges::nth_element(light, middle);
  unit_ = *middle;
  return true;
}

bool MergedGraph::mostly_neutral() const {
  if (!was_neutral_ || !is_matrix()) return was_neutral_;
  const Cost others = std::ssize(gains_) - std::ranges::count(gains_, 0);
  return size_thresholds.neutral_part * others < std::ssize(gains_);
}

std::vector<Edge> MergedGraph::losing_pairs() const {
  std::vector<Edge> pairs;
  for (Index u = 0; u < size(); ++u) {
    for_each_listed(u, [&](Index v, Cost gain) {
      if (v < u && gain < 0) pairs.emplace_back(u, v);
    });
  }
  return pairs;
}

void MergedGraph::for_each_gaining(const std::function<void(Index, Index, Cost)>& visit) const {
  for (Index u = 0; u < size(); ++u) {
    const std::span<const Index> row = neighbours(u);
    const std::span<const Cost> own = gains(u);
    for (Index i = 0; i < row.size() && row[i] < u; ++i) {
      if (own[i] > 0) visit(u, row[i], own[i]);
    }
  }
}

}  // namespace cliquify
