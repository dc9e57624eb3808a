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
  wide,       // steps e^u, with u drawn evenly from 0 to 4: a factor of 55
  clustered,  // all knots but the last lie in a millionth of the range, and so do the queries
};

enum class Values {
  smooth,  // sin(x/3), with noise drawn evenly from 0 to 0.1
  rough,   // drawn evenly from 0 to 1
};

inline Workload make_workload(std::size_t knots, Spacing spacing = Spacing::uneven,
                              std::size_t queries = query_count, Values values = Values::smooth,
                              std::size_t table = 0) {
  std::mt19937_64 engine(knots + table);
  const auto uniform = [&] { return std::ldexp(static_cast<double>(engine() >> 11), -53); };
  Workload work{Doubles(knots), Doubles(knots), Doubles(queries), {}};
  for (std::size_t i = 1; i < knots; ++i) {
    work.x[i] = work.x[i - 1] +
                (spacing == Spacing::wide ? std::exp(4 * uniform()) : 0.1 + 1.8 * uniform());
    work.y[i] = values == Values::rough ? uniform() : std::sin(work.x[i] / 3) + uniform() / 10;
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
