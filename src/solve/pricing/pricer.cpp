#include "solve/pricing/pricer.hpp"

#include "solve/pricing/pricing_pass.hpp"

namespace cliquify {
namespace {

// As fine a grid as 64 bits allow, with room for prices far above any gain.
Cost narrow_scale(const Objective& objective) {
  Cost scale = 1;
  while (scale < pricing_tuning::kFinestScale &&
         objective.unreachable() <= kMaxCost / pricing_tuning::kHeadroom / scale)
    scale *= 2;
  return scale;
}

}  // namespace

Pricer::Pricer(const StateSpace& space, Meter& meter)
    : terms(space), space_(space), scale_(narrow_scale(space.objective())) {
  const auto needed =
      static_cast<Cost>(std::bit_ceil(std::uint64_t{space.unit_count()})) * pricing_tuning::kStepsPerUnit;
  if (scale_ >= std::min(needed, pricing_tuning::kFinestScale)) {
    capacity_ = 0x1p60;
    pass_ = std::make_unique<PricingPassIn<Cost>>(space, terms, scale_, meter);
  } else {
    scale_ = std::clamp(needed, pricing_tuning::kFinestScale, kMaxProofScale);
    capacity_ = 0x1p96;  // The hull multiplies a surplus by a size.
    pass_ = std::make_unique<PricingPassIn<Wide>>(space, terms, scale_, meter);
  }
}

Pricer::~Pricer() = default;

Wide Pricer::best_surplus() { return pass_->best_surplus(); }

std::vector<Path> Pricer::best_clusters(Wide floor, std::size_t count) {
  return pass_->best_clusters(floor, count);
}

Path Pricer::best_cluster() { return std::move(best_clusters(best_surplus() - 1, 1).at(0)); }

// All the prices, and the greatest surplus for each cluster: as many as there may be, or as few if it is
// negative. With p free that is one for each unit, which also covers the clusters that the pruning has cut.
Wide Pricer::most_gain() {
  const Objective& objective = space_.objective();
  const Wide surplus = best_surplus();
  Wide gain = surplus *
              (surplus > 0 ? std::min(objective.max_clusters, space_.unit_count()) : objective.min_clusters);
  for (const Index leaf : space_.leaves()) {
    assert(terms.stock(leaf) == space_.tree().units(leaf));
    gain += terms.price(leaf) * space_.tree().units(leaf);
  }
  return gain;
}

std::vector<Wide> Pricer::proving_prices() {
  const Wide for_cut_clusters = space_.objective().free() ? best_surplus() : 0;
  std::vector<Wide> prices;
  for (const Index leaf : space_.leaves())
    prices.push_back(terms.price(leaf) + for_cut_clusters + Wide{scale_} * space_.unit_gain(leaf));
  return prices;
}

}  // namespace cliquify
