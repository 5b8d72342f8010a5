#include "solve/cut_lp/sparse_bound.hpp"

#include "solve/cut_lp/stall_watch.hpp"
#include "solve/cut_lp/tuning.hpp"

namespace cliquify {
namespace {

class SparseBound final : public Bounder {
 public:
  SparseBound(const ListedGains& graph, CutProof start, std::uint64_t seed, const Limits& limits,
              Incumbent& best)
      : gains_(graph), start_(std::move(start)), random_(seed), limits_(limits), best_(best) {}

  double step() override {
    Meter meter(limits_);
    if (relaxation_) {
      raise_bound(*relaxation_, meter);
    } else {
      start(meter);
    }
    return lp_tuning::kColdStep * static_cast<double>(meter.work());
  }

  [[nodiscard]] bool hopeless() const override { return true; }
  void finish() override {}

 private:
  void start(Meter& meter) {
    relaxation_.emplace(gains_, best_.labels, meter);
    relaxation_->add_cuts(std::exchange(start_, {}), identity(gains_.size()), gains_, meter);
  }

  void raise_bound(Relaxation& relaxation, Meter& meter) {
    require_memory(relaxation.bytes());
    relaxation.improve(gains_, random_, limits_.crew, meter);
    const Dual dual = relaxation.evaluate(gains_, meter);
    if (best_.proof != nullptr && dual.cost_bound() > best_.bound)
      *best_.proof = {dual.cost_bound(), relaxation.cuts(dual)};
    best_.prove(dual.cost_bound());
    if (!best_.optimal() && watch_.stalled(dual, best_.cost)) throw Stopped{StopReason::kSize};
    if (relaxation.cluttered()) relaxation.merge(identity(gains_.size()), gains_, meter);
  }

  ListedGains gains_;
  CutProof start_;
  Random random_;
  const Limits& limits_;
  Incumbent& best_;
  std::optional<Relaxation> relaxation_;
  StallWatch watch_{lp_tuning::kLargeStall};
};

}  // namespace

std::unique_ptr<Bounder> sparse_bound(const ListedGains& graph, CutProof start, std::uint64_t seed,
                                      const Limits& limits, Incumbent& best) {
  return std::make_unique<SparseBound>(graph, std::move(start), seed, limits, best);
}

}  // namespace cliquify
