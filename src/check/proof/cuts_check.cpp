// A part that is proved by weights on cuts alone. A pair that no cut holds adds nothing to the bound, so the
// memory follows the cuts. docs/certificates.md has the argument.
#include <algorithm>

#include "check/proof/cut_list.hpp"
#include "check/proof/part_checks.hpp"

namespace cliquify {
namespace {

// The least that a pair costs, apart or together, if it also pays its share when it is together.
Wide worth(Cost weight, Cost share, Cost scale, const Rules& rules) {
  if (rules.bars(weight)) return 0;
  const Wide gain = Wide{rules.gain(weight)} * scale;
  return std::max<Wide>(gain, 0) - std::max<Wide>(gain - share, 0);
}

}  // namespace

PartBound check_cuts(ProofLines& lines, Subject& subject) {
  const Cost scale = lines.number(1, Cost{1} << 32);
  std::vector<Vertex> vertices;  // The cuts go by their positions here.
  const CutList cuts(lines, subject, [&] {
    const Vertex v = subject.read_vertex(lines);
    Index& position = subject.notes()[v];
    if (position == kNone) {
      position = size32(vertices);
      vertices.push_back(v);
    }
    return position;
  });
  Wide sum = -cuts.right_sides();
  std::vector<Cost> taken(vertices.size(), 0);
  std::vector<Index> partners;  // One may be listed twice, and has nothing left to count the second time.
  for (Index u = 0; u < vertices.size(); ++u) {
    partners.clear();
    cuts.for_each_share(u, subject.meter, [&](Index v, Cost share) {
      if (v < u) return;
      if (taken[v] == 0) partners.push_back(v);
      taken[v] += share;
    });
    for (const Index v : partners)
      sum +=
          worth(subject.weight(vertices[u], vertices[v]), std::exchange(taken[v], 0), scale, subject.rules);
  }
  return {(sum + scale - 1) / scale};
}

}  // namespace cliquify
