// A part that is proved by stars. A centre with t neighbours that are not adjacent to each other needs t - 1
// edits among those pairs, and stars with at most one vertex in common share no pair.
#include <algorithm>

#include "check/proof/part_checks.hpp"

namespace cliquify {
namespace {

// Bounds a hostile certificate's time. The solver's own packing takes at most half as many.
constexpr Cost kStepsPerEdge = 1000;
constexpr Cost kLeastSteps = 100'000'000;

class Stars {
 public:
  explicit Stars(Subject& subject)
      : subject_(subject),
        graph_(subject.graph()),
        steps_left_(kLeastSteps + kStepsPerEdge * graph_.edge_count()) {}

  // Returns the edits that the star needs.
  Cost add(ProofLines& lines) {
    const Index star = size32(stars_);
    stars_.emplace_back();
    const Vertex centre = subject_.read_vertex(lines);
    if (std::exchange(centre_, centre) != centre) {
      for (const Index earlier : member(centre).stars) stars_[earlier].centre_seen = centre;
      spend(size32(member(centre).stars));
    }
    Cost leaves = 0;
    for (; lines.more(); ++leaves) add_leaf(subject_.read_vertex(lines), star);
    require(leaves >= 2, "a star has fewer than two leaves");
    stars_[star].centre_seen = centre;
    member(centre).stars.push_back(star);
    return leaves - 1;
  }

 private:
  struct Member {
    std::vector<Index> stars;
    Index leaf_of = kNone;  // The last star.
  };
  struct Star {
    Vertex centre_seen = kNone;  // It has the present centre, if this is that.
    Index met_by = kNone;        // The last star of which it has a leaf.
  };

  Member& member(Vertex v) {
    Index& position = subject_.notes()[v];
    if (position == kNone) {
      position = size32(members_);
      members_.emplace_back();
    }
    return members_[position];
  }

  void spend(Cost steps) {
    require((steps_left_ -= steps) >= 0, "its stars take too long to check");
    subject_.meter.spend(steps);
  }

  void add_leaf(Vertex leaf, Index star) {
    require(member(leaf).leaf_of != star, "a star has a leaf twice");
    const std::vector<Index>& positions = subject_.notes();
    bool meets_centre = false;
    for (const Vertex v : graph_.neighbours(leaf)) {
      meets_centre = meets_centre || v == centre_;
      require(!subject_.in_part(v) || members_[positions[v]].leaf_of != star,
              "two leaves of a star are adjacent");
    }
    require(meets_centre, "a leaf is not adjacent to its star's centre");
    Member& own = member(leaf);
    for (const Index earlier : own.stars) {
      require(stars_[earlier].centre_seen != centre_ && std::exchange(stars_[earlier].met_by, star) != star,
              "two stars share a pair");
    }
    spend(graph_.degree(leaf) + size32(own.stars));
    own.stars.push_back(star);
    own.leaf_of = star;
  }

  Subject& subject_;
  const Graph& graph_;
  Cost steps_left_;
  std::vector<Member> members_;  // By the subject's notes.
  std::vector<Star> stars_;
  Vertex centre_ = kNone;
};

}  // namespace

PartBound check_stars(ProofLines& lines, Subject& subject) {
  Stars stars(subject);
  Cost edits = 0;
  for (lines.advance(); lines.at("star"); lines.advance()) edits += stars.add(lines);
  const Rules& rules = subject.rules;
  return {Wide{edits} * (rules.cliques_only ? rules.remove : std::min(rules.insert, rules.remove))};
}

}  // namespace cliquify
