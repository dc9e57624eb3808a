// How time and peak memory grow. Each benchmark is named method/size and reports `bytes`, the most
// heap that the fit held at once beyond the caller's table.
#include <cstdlib>
#include <new>

#include <benchmark/benchmark.h>
#include <malloc.h>
#include <splineref/splineref.hpp>

#include "validation/benchmarks/workload.hpp"

namespace {

std::size_t heap_now = 0;
std::size_t heap_peak = 0;

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t bytes) {
  void* memory = std::malloc(bytes);
  if (memory == nullptr) {
    throw std::bad_alloc();
  }
  heap_now += malloc_usable_size(memory);
  heap_peak = std::max(heap_peak, heap_now);
  return memory;
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
  heap_now -= malloc_usable_size(memory);
  std::free(memory);
}

void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
  operator delete(memory);
}

namespace splineref::benchmarks {
namespace {

template <class Fit>
void measure_fit(benchmark::State& state, const Fit& fit) {
  const std::size_t before = heap_peak = heap_now;
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(fit().intervals());
  }
  state.counters["bytes"] = static_cast<double>(heap_peak - before);
}

void add_interpolation(const char* name, Spline<double> (*fit)(const Workload&)) {
  benchmark::RegisterBenchmark(name,
                               [=](benchmark::State& state) {
                                 const Workload work =
                                     make_workload(state.range(0), Spacing::uneven, 0);
                                 measure_fit(state, [&] { return fit(work); });
                               })
      ->Arg(1'000'000)
      ->Arg(10'000'000);
}

void add_least_squares() {
  benchmark::RegisterBenchmark(
      "least squares",
      [](benchmark::State& state) {
        const Workload work = make_workload(1'000, Spacing::uneven, state.range(0));
        Doubles y(work.random_queries.size());
        std::ranges::transform(work.random_queries, y.begin(),
                               [](double x) { return std::sin(x); });
        measure_fit(state, [&] { return least_squares(work.random_queries, y, work.x); });
      })
      ->Arg(1'000'000)
      ->Arg(10'000'000);
}

void add_sizes() {
  using W = const Workload&;
  add_interpolation("cubic", [](W w) { return cubic(w.x, w.y); });
  add_interpolation("optimal", [](W w) { return optimal(w.x, w.y); });
  add_interpolation("cubic, then the limiter", [](W w) { return monotone(cubic(w.x, w.y)); });
  add_interpolation("pchip", [](W w) { return pchip(w.x, w.y); });
  add_interpolation("hyperbolic per length",
                    [](W w) { return hyperbolic(w.x, w.y, per_length(2)); });
  add_interpolation("rational 10", [](W w) { return rational(w.x, w.y, 10); });
  add_interpolation("rational -0.5", [](W w) { return rational(w.x, w.y, -0.5); });
  add_least_squares();
}

}  // namespace
}  // namespace splineref::benchmarks

int main(int argc, char** argv) {
  splineref::benchmarks::add_sizes();
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
