// The pricing loop's vector form against its scalar form, on one whole (max,+) convolution.
#include <benchmark/benchmark.h>

#include "solve/pricing/vector_loops.hpp"

namespace cliquify {
namespace {

void convolve(benchmark::State& state, void (*loop)(Cost*, const Cost*, std::size_t, Cost, Cost)) {
  const auto size = static_cast<std::size_t>(state.range(0));
  Random random(1);
  std::vector<Cost> values(size);
  for (Cost& value : values) value = random.below(1 << 20);
  std::vector<Cost> best(2 * size);
  while (state.KeepRunning()) {
    std::fill(best.begin(), best.end(), 0);
    for (std::size_t i = 0; i < size; ++i)
      loop(&best[i], values.data(), size, values[i], static_cast<Cost>(i));
    benchmark::DoNotOptimize(best.data());
  }
}

BENCHMARK_CAPTURE(convolve, scalar, max_plus_row_scalar)->Arg(32)->Arg(256)->Arg(2048);
BENCHMARK_CAPTURE(convolve, vector, max_plus_row)->Arg(32)->Arg(256)->Arg(2048);

}  // namespace
}  // namespace cliquify

BENCHMARK_MAIN();
