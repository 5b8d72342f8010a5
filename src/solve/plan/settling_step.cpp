// Breaks large components into pieces, by settling the clusters that can be proved on their own.
#include <algorithm>

#include "solve/base/thresholds.hpp"
#include "solve/local/rounds.hpp"
#include "solve/plan/even_parts.hpp"
#include "solve/plan/steps.hpp"
#include "solve/settle/pieces.hpp"
#include "solve/settle/settling.hpp"
#include "solve/settle/tuning.hpp"

namespace cliquify {
namespace {

bool is_worth_settling(const Part& part) {
  return lists_pairs(part.shape) && part.vertices.size() >= size_thresholds.least_to_settle;
}

class SettlingStep {
 public:
  SettlingStep(const Objective& objective, const Options& options, const Limits& limits)
      : objective_(objective),
        options_(options),
        limits_(limits),
        settling_(limits.share(time_share::kSettling)) {}

  Settled run(std::vector<Part>& parts) {
    std::vector<Part> open = std::exchange(parts, {});
    for (std::size_t whole_parts = open.size(); !open.empty();) {
      const bool is_piece = open.size() > whole_parts;  // Pieces go on top of the parts that still wait.
      whole_parts -= is_piece ? 0 : 1;
      Part part = std::move(open.back());
      open.pop_back();
      std::optional<std::vector<Part>> pieces =
          is_worth_settling(part) ? break_up(part, is_piece) : std::nullopt;
      if (!pieces) {
        parts.push_back(std::move(part));
        continue;
      }
      for (Part& piece : *pieces) {
        // A piece that is much smaller is worth a new search, which may find what held its clusters back.
        const bool again = static_cast<double>(piece.vertices.size()) <
                           settle_tuning::kFruitfulSettling * static_cast<double>(part.vertices.size());
        if (piece.best.cost == 0) {
          keep_clique(piece);
        } else {
          (again ? open : parts).push_back(std::move(piece));
        }
      }
    }
    parts = smallest_first(std::move(parts));
    return std::move(all_);
  }

 private:
  // A connected piece that costs nothing is one cluster.
  void keep_clique(Part& piece) { all_.clusters.push_back(std::move(piece.vertices)); }

  // Empty if nothing was settled, or if there was no time to make use of it.
  std::optional<std::vector<Part>> break_up(Part& part, bool is_piece) {
    if (settling_.expired()) return std::nullopt;
    try {
      const std::optional<PlainPart> plain = PlainPart::of(part, objective_, settling_);
      if (plain && plain->part.graph_class != GraphClass::kGeneral)
        return std::nullopt;  // It has quicker methods.
      const ListedGains graph = gains_of(part.shape, objective_);
      if (is_piece) improve_once(graph, options_.seed, settling_, part.best);
      Settled settled = settle_clusters(graph, part.best, options_.certificate, settling_);
      if (settled.clusters.empty()) return std::nullopt;
      std::vector<Part> pieces = pieces_left(part, settled.clusters, objective_, limits_);
      keep(std::move(settled), part);
      return pieces;
    } catch (const Stopped&) {
      return std::nullopt;
    }
  }

  void keep(Settled settled, const Part& part) {
    const auto rename = [&](std::vector<Vertex>& vertices) {
      for (Vertex& v : vertices) v = part.vertices[v];
    };
    for (auto& cluster : settled.clusters) rename(all_.clusters.emplace_back(std::move(cluster)));
    for (auto& proof : settled.proofs) rename(all_.proofs.emplace_back(std::move(proof)).vertices);
    all_.cost += settled.cost;
  }

  const Objective& objective_;
  const Options& options_;
  const Limits& limits_;
  const Limits settling_;
  Settled all_;
};

}  // namespace

Parts settle_large_parts(Division& division, const StepContext& context) {
  const Method method = context.options.method;
  const bool general = method == Method::kAuto || method == Method::kGeneral;
  if (!general || std::ranges::none_of(division.parts, is_worth_settling)) return Parts::kSame;
  division.settled = SettlingStep(context.objective, context.options, context.limits).run(division.parts);
  context.log.step([&] {
    return fmt::format("{} cluster(s) settled, {} part(s) left", division.settled.clusters.size(),
                       division.parts.size());
  });
  return Parts::kNew;
}

}  // namespace cliquify
