// The C code that `tabulate` exports for erf, beside libm's. ratios.py makes that code, and links
// it with this.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <random>
#include <vector>

extern "C" double spline(double x);

namespace {

double nanoseconds_a_call(double (*function)(double), const std::vector<double>& at,
                          std::vector<double>& values) {
  const std::clock_t start = std::clock();
  std::ranges::transform(at, values.begin(), function);
  return 1e9 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC /
         static_cast<double>(at.size());
}

}  // namespace

// Prints our time and libm's, for random and then for sorted points.
int main() {
  std::mt19937_64 random(1);
  std::vector<double> at(1'000'000);
  std::ranges::generate(at, [&] { return std::uniform_real_distribution(0.0, 6.0)(random); });
  std::vector<double> ours(at.size());
  std::vector<double> theirs(at.size());
  for (int order = 0; order < 2; ++order, std::ranges::sort(at)) {
    double our_time = HUGE_VAL;
    double their_time = HUGE_VAL;
    for (int round = 0; round < 9; ++round) {
      our_time = std::min(our_time, nanoseconds_a_call(spline, at, ours));
      their_time = std::min(their_time, nanoseconds_a_call(erf, at, theirs));
    }
    if (!std::ranges::equal(ours, theirs,
                            [](double a, double b) { return std::abs(a - b) <= 1e-9; })) {
      return 1;
    }
    std::printf("%g %g\n", our_time, their_time);
  }
}
