// Our fitters beside GSL, ALGLIB and Boost.Math; the rows are in rows/. ratios.py runs this and
// turns the times into ratios.
// usage: against_peers [--benchmark_…] [REGEX]      times the rows that match, and their peers
#include <cmath>
#include <limits>
#include <map>
#include <regex>
#include <set>

#include <splineref/cubic.hpp>

#include "validation/benchmarks/peers.hpp"
#include "validation/benchmarks/rows.hpp"

namespace splineref::benchmarks {
namespace {

std::vector<void (*)()>& row_makers() {
  static std::vector<void (*)()> all;
  return all;
}

std::regex& wanted_rows() {
  static std::regex pattern("");
  return pattern;
}

const Workloads& workloads_of(const Case& which) {
  static std::map<Case, Workloads> made;
  Workloads& tables = made[which];
  while (tables.size() < which.tables) {
    tables.push_back(make_workload(which.knots, which.spacing, query_count / which.tables,
                                   which.values, tables.size()));
  }
  return tables;
}

void register_once(const std::string& name, const Case& which, const Timed& timed) {
  static std::set<std::string> known;
  if (known.insert(name).second) {
    benchmark::RegisterBenchmark(
        name.c_str(), [=](benchmark::State& state) { timed(state, workloads_of(which)); });
  }
}

template <class Peer>
constexpr auto peer = [](const Workload& work) { return Peer(work.x, work.y); };

// The values are near 1 and the steps at least 0.1. Two sound results may each be 16 ε off.
constexpr double peer_tolerance = 32 * std::numeric_limits<double>::epsilon();

auto as_our_cubic(int order) {
  return [order](const Workload& work) {
    return [order, ours = cubic(work.x, work.y)](const auto& /*peer*/, double x, double value) {
      return std::abs(value - ours.derivative(x, order)) <= peer_tolerance * std::pow(10, order);
    };
  };
}

}  // namespace

Rows::Rows(void (*add)()) noexcept {
  row_makers().push_back(add);
}

void add_row(const std::string& task, const Case& which, const Timed& ours, const Peers& peers) {
  const std::string data = std::string(which.values == Values::rough ? ", rough y" : "") +
                           (which.spacing == Spacing::wide ? ", wide steps" : "");
  const std::string label = task + data;
  if (!std::regex_search(label, wanted_rows())) {
    return;
  }
  const std::string work = std::to_string(which.knots)
                               .append(";")
                               .append(peers.work)
                               .append(data)
                               .append(which.spacing == Spacing::clustered ? ", clustered" : "");
  register_once(std::string("ours;").append(label).append(";").append(work), which, ours);
  for (const auto& [name, timed] : peers.contenders) {
    register_once(std::string("peer;").append(name).append(";").append(work), which, timed);
  }
}

Peers gsl_fit() {
  return {"GSL's fit", {{"GSL", fitting(peer<GslSpline>)}}};
}

Peers peer_fits() {
  return {"fit", {gsl_fit().contenders[0], {"ALGLIB", fitting(peer<AlglibSpline>)}}};
}

Peers gsl_values(const Queries& queries, int order) {
  const auto evaluate = [order](GslSpline& spline, const Doubles& points, Doubles& values) {
    if (order == 0) {
      one_by_one(spline, points, values);
    } else if (order == 1) {
      std::ranges::transform(points, values.begin(),
                             [&](double x) { return spline.derivative(x); });
    } else {
      std::ranges::transform(points, values.begin(), [&](double x) { return spline.curvature(x); });
    }
  };
  return {std::string(queries.name).append(", order ").append(std::to_string(order)),
          {{"GSL", evaluating(queries, peer<GslSpline>, evaluate, as_our_cubic(order))}}};
}

Peers peer_values(const Queries& queries) {
  return {queries.name,
          {gsl_values(queries).contenders[0],
           {"ALGLIB", evaluating(queries, peer<AlglibSpline>, one_by_one, as_our_cubic(0))},
           {"Boost", evaluating(queries, peer<BoostSpline>, one_by_one, as_our_cubic(0))}}};
}

Peers gsl_integral() {
  const auto timed = [](benchmark::State& state, const Workloads& tables) {
    integrating(peer<GslSpline>)(state, tables);
    const Workload& work = tables[0];
    const double gap = peer<GslSpline>(work).integral(0, work.x.back()) -
                       cubic(work.x, work.y).integral(0, work.x.back());
    if (!(std::abs(gap) <= peer_tolerance * work.x.back())) {
      state.SkipWithError("the answers disagree");
    }
  };
  return {"integral", {{"GSL", timed}}};
}

}  // namespace splineref::benchmarks

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  using namespace splineref;
  benchmark::Initialize(&argc, argv);
  if (argc == 2 && argv[1][0] != '-') {
    benchmarks::wanted_rows() = std::regex(argv[--argc]);
  }
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 2;
  }
  for (const auto add : benchmarks::row_makers()) {
    add();
  }
  constexpr std::array instruction_sets{"16-byte vectors", "AVX2", "AVX-512"};
  benchmark::AddCustomContext(
      "instructions",
      instruction_sets.at(static_cast<std::size_t>(detail::best_instruction_set())));
#if defined(__clang__)
  benchmark::AddCustomContext("compiler", "clang " + std::to_string(__clang_major__));
#else
  benchmark::AddCustomContext("compiler", "g++ " __VERSION__);
#endif
  benchmark::RunSpecifiedBenchmarks();
}
