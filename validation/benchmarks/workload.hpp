// The tables and queries of the benchmarks.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <random>
#include <vector>

namespace splineref::benchmarks {

using Doubles = std::vector<double>;

inline constexpr std::size_t query_count = 1'000'000;

struct Workload {
  Doubles x;
  Doubles y;
  Doubles random_queries;
  Doubles sorted_queries;
};

enum class Spacing {
  uneven,     // steps drawn evenly from 0.1 to 1.9; queries even over the range
  clustered,  // all knots but the last lie in a millionth of the range, and so do the queries
};

inline Workload make_workload(std::size_t knots, Spacing spacing = Spacing::uneven,
                              std::size_t queries = query_count) {
  std::mt19937_64 engine(knots);
  const auto uniform = [&] { return std::ldexp(static_cast<double>(engine() >> 11), -53); };
  Workload work{Doubles(knots), Doubles(knots), Doubles(queries), {}};
  for (std::size_t i = 1; i < knots; ++i) {
    work.x[i] = work.x[i - 1] + 0.1 + 1.8 * uniform();
    work.y[i] = std::sin(work.x[i] / 3) + uniform() / 10;
  }
  const double reach = spacing == Spacing::clustered ? work.x[knots - 2] : work.x.back();
  if (spacing == Spacing::clustered) {
    work.x.back() *= 1e6;
  }
  for (double& query : work.random_queries) {
    query = reach * uniform();
  }
  work.sorted_queries = work.random_queries;
  std::ranges::sort(work.sorted_queries);
  return work;
}

}  // namespace splineref::benchmarks
