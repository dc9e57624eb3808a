// How a row of the speed table is made. Each source in rows/ adds its own:
//
//   const Rows my_rows([] { add_row("fit, mine", {2'000}, fitting(my_fit), peer_fits()); });
#pragma once

#include <compare>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include <benchmark/benchmark.h>

#include "validation/benchmarks/workload.hpp"

namespace splineref::benchmarks {

struct Case {
  std::size_t knots;
  Spacing spacing = Spacing::uneven;
  Values values = Values::smooth;
  std::size_t tables = 1;  // which share the million queries

  friend auto operator<=>(const Case&, const Case&) = default;
};

using Workloads = std::vector<Workload>;

// An iteration takes each table once. Sets the counter `units` to its number of knots or queries.
using Timed = std::function<void(benchmark::State&, const Workloads&)>;

// Rows with the same case and `work` share one timing of these.
struct Peers {
  std::string work;
  std::vector<std::pair<std::string, Timed>> contenders;
};

// The row gives our time, and its ratio to the fastest peer's.
void add_row(const std::string& task, const Case& which, const Timed& ours, const Peers& peers);

struct Rows {
  explicit Rows(void (*add)()) noexcept;
};

struct Queries {
  const char* name;
  Doubles Workload::* points;
};
inline constexpr Queries sorted{"sorted", &Workload::sorted_queries};
inline constexpr Queries scattered{"random", &Workload::random_queries};

// The natural cubic in double: of GSL alone, or of every peer that can do the work.
Peers peer_fits();
Peers gsl_fit();
Peers peer_values(const Queries& queries);
Peers gsl_values(const Queries& queries, int order = 0);
Peers gsl_integral();

template <class Fit>
Timed fitting(Fit fit) {
  return [=](benchmark::State& state, const Workloads& tables) {
    for ([[maybe_unused]] auto _ : state) {
      for (const Workload& work : tables) {
        auto spline = fit(work);
        benchmark::DoNotOptimize(spline(work.x[1]));
      }
    }
    state.counters["units"] = static_cast<double>(tables.size() * tables[0].x.size());
  };
}

// Times evaluate(spline, points, values). Then agrees(spline, x, value) must hold for a sample,
// where `agrees` is what check(work) returns.
template <class Real = double, class Fit, class Evaluate, class Check>
Timed evaluating(const Queries& queries, Fit fit, Evaluate evaluate, Check check) {
  return [=](benchmark::State& state, const Workloads& tables) {
    std::vector<decltype(fit(tables[0]))> splines;
    std::vector<std::vector<Real>> points;
    for (const Workload& work : tables) {
      splines.push_back(fit(work));
      points.emplace_back((work.*queries.points).begin(), (work.*queries.points).end());
    }
    std::vector<std::vector<Real>> values = points;
    for ([[maybe_unused]] auto _ : state) {
      for (std::size_t i = 0; i < tables.size(); ++i) {
        evaluate(splines[i], points[i], values[i]);
      }
      benchmark::ClobberMemory();
    }
    state.counters["units"] = static_cast<double>(tables.size() * points[0].size());
    for (std::size_t i = 0; i < tables.size(); ++i) {
      const auto agrees = check(tables[i]);
      for (std::size_t k = 0; k < points[i].size(); k += 997) {
        if (!agrees(splines[i], points[i][k], values[i][k])) {
          state.SkipWithError("the answers disagree");
          return;
        }
      }
    }
  };
}

// The check of our own rows: a value is that of a single call.
inline auto as_alone(int order) {
  return [order](const Workload& /*work*/) {
    return [order](const auto& spline, auto x, auto value) {
      return spline.derivative(x, order) == value;
    };
  };
}

template <class Real = double, class Fit>
Timed batch(const Queries& queries, Fit fit, int order = 0) {
  const auto evaluate = [order](const auto& spline, const auto& points, auto& values) {
    spline.evaluate(points, values, order);
  };
  return evaluating<Real>(queries, fit, evaluate, as_alone(order));
}

inline constexpr auto one_by_one = [](auto& spline, const Doubles& points, Doubles& values) {
  for (std::size_t k = 0; k < points.size(); ++k) {
    values[k] = spline(points[k]);
  }
};

// Over the whole of the first table. The time is for each interval.
template <class Fit>
Timed integrating(Fit fit) {
  return [=](benchmark::State& state, const Workloads& tables) {
    const Workload& work = tables[0];
    auto spline = fit(work);
    for ([[maybe_unused]] auto _ : state) {
      benchmark::DoNotOptimize(spline.integral(work.x.front(), work.x.back()));
    }
    state.counters["units"] = static_cast<double>(work.x.size() - 1);
  };
}

}  // namespace splineref::benchmarks
