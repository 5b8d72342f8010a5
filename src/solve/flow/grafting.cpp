#include "solve/flow/grafting.hpp"

namespace cliquify {
namespace {

// A cluster with a number: its size below a node, or its slope there.
struct Share {
  Index cluster;
  Cost amount;
};
using Shares = std::vector<Share>;

// What a clustering has below one node.
struct Profile {
  Shares pieces;  // Largest first.
  Cost gain = 0;
};

void sort_descending(Shares& shares) {
  std::ranges::sort(shares, [](const Share& a, const Share& b) {
    return std::pair(a.amount, a.cluster) > std::pair(b.amount, b.cluster);
  });
}

class Grafting {
 public:
  Grafting(const StateSpace& space, Labels host, const Labels& donor, Meter& meter)
      : space_(space),
        tree_(space.tree()),
        meter_(meter),
        labels_(std::move(host)),
        donor_labels_(donor),
        place_(labels_.size(), kNone),
        renamed_(labels_.size()),
        host_(profiles(labels_)),
        donor_(profiles(donor)) {}

  // Children first, each seeing what has become of the subtrees before it.
  Labels run() {
    struct Visit {
      Index node;
      Shares slopes;
      int children_done = 0;
    };
    for (std::vector<Visit> path{{tree_.root(), {}}}; !path.empty();) {
      auto& [u, slopes, children_done] = path.back();
      if (!tree_.is_leaf(u) && children_done < 2) {
        const bool left = children_done++ == 0;
        const Index child = left ? tree_[u].left : u - 1;
        path.push_back({child, slopes_below(slopes, child, left ? u - 1 : tree_[u].left)});
        continue;
      }
      if (!tree_.is_leaf(u)) host_[u] = combined(u, host_);
      take_if_better(u, slopes);
      path.pop_back();
    }
    rename_below_vertex_count();
    return std::move(labels_);
  }

 private:
  // Adds `times` each share to the sum, and returns the product of the two lists.
  Cost add(Shares& sum, const Shares& more, Cost times) {
    meter_.spend(sum.size() + more.size());
    for (Index i = 0; i < sum.size(); ++i) place_[sum[i].cluster] = i;
    Cost product = 0;
    for (const auto& [cluster, amount] : more) {
      if (place_[cluster] == kNone) {
        place_[cluster] = size32(sum);
        sum.push_back({cluster, 0});
      }
      product += sum[place_[cluster]].amount * amount;
      sum[place_[cluster]].amount += times * amount;
    }
    for (const Share& share : sum) place_[share.cluster] = kNone;
    return product;
  }

  Profile combined(Index node, const std::vector<Profile>& all) {
    Profile both = all[tree_[node].left];
    both.gain += all[node - 1].gain + space_.pair_gain(node) * add(both.pieces, all[node - 1].pieces, 1);
    sort_descending(both.pieces);
    return both;
  }

  Profile at_leaf(Index leaf, const Labels& labels) {
    Shares units;
    for (Index i = 0; i < tree_[leaf].size; i += tree_[leaf].unit)
      units.push_back({labels[tree_.vertices(leaf)[i]], tree_[leaf].unit});
    Profile profile;
    profile.gain = space_.pair_gain(leaf) * add(profile.pieces, units, 1);
    sort_descending(profile.pieces);
    return profile;
  }

  std::vector<Profile> profiles(const Labels& labels) {
    std::vector<Profile> all;
    double bytes = 0;
    for (Index u = 0; u < tree_.node_count(); ++u) {
      all.push_back(tree_.is_leaf(u) ? at_leaf(u, labels) : combined(u, all));
      require_memory(bytes += static_cast<double>(4 * sizeof(Share) * all.back().pieces.size()));
    }
    return all;
  }

  // Steepest first. Of the clusters with no piece there, it keeps only as many as the donor could use.
  Shares slopes_below(Shares slopes, Index child, Index sibling) {
    add(slopes, host_[sibling].pieces, space_.pair_gain(space_.parent(child)));
    sort_descending(slopes);
    for (const Share& piece : host_[child].pieces) place_[piece.cluster] = 0;
    std::size_t strangers = 0;
    std::erase_if(slopes, [&](const Share& slope) {
      return place_[slope.cluster] == kNone &&
             (slope.amount <= 0 || ++strangers > donor_[child].pieces.size());
    });
    for (const Share& piece : host_[child].pieces) place_[piece.cluster] = kNone;
    return slopes;
  }

  void take_if_better(Index node, const Shares& slopes) {
    const auto attracts = [&](std::size_t rank) { return rank < slopes.size() && slopes[rank].amount > 0; };
    Profile offered = donor_[node];
    Cost value = offered.gain;
    for (std::size_t rank = 0; rank < offered.pieces.size() && attracts(rank); ++rank)
      value += offered.pieces[rank].amount * slopes[rank].amount;
    Shares scratch = slopes;
    if (value <= host_[node].gain + add(scratch, host_[node].pieces, 0)) return;
    for (std::size_t rank = 0; rank < offered.pieces.size(); ++rank) {
      Index& cluster = offered.pieces[rank].cluster;
      const Index host = attracts(rank) ? slopes[rank].cluster : new_cluster();
      renamed_[std::exchange(cluster, host)] = host;
    }
    meter_.spend(tree_[node].size);
    for (const Vertex v : tree_.vertices(node)) labels_[v] = renamed_[donor_labels_[v]];
    host_[node] = std::move(offered);
  }

  Index new_cluster() {
    place_.push_back(kNone);
    return size32(place_) - 1;
  }

  void rename_below_vertex_count() {
    Index count = 0;
    for (Index& label : labels_) {
      if (place_[label] == kNone) place_[label] = count++;
      label = place_[label];
    }
  }

  const StateSpace& space_;
  const Expression& tree_;
  Meter& meter_;
  Labels labels_;
  const Labels& donor_labels_;
  std::vector<Index> place_;    // By cluster; all kNone between uses.
  std::vector<Index> renamed_;  // By the donor's cluster.
  std::vector<Profile> host_;   // By node.
  std::vector<Profile> donor_;
};

}  // namespace

bool can_graft(const StateSpace& space) {
  return space.objective().free() && !space.objective().deletion_only && space.tree().width() == 1;
}

Labels graft(const StateSpace& space, Labels host, const Labels& donor, Meter& meter) {
  return Grafting(space, std::move(host), donor, meter).run();
}

}  // namespace cliquify
