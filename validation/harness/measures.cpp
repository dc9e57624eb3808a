#include "validation/harness/measures.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

#include "validation/metrics/errors.hpp"

namespace splineref::validation {
namespace {

Wide shortest_step(const std::vector<Wide>& knots) {
  Wide shortest = knots[1] - knots[0];
  for (std::size_t i = 2; i < knots.size(); ++i) {
    shortest = std::min(shortest, knots[i] - knots[i - 1]);
  }
  return shortest;
}

// How many values and derivatives differ at all.
double differences(const Curve& a, const Curve& b, const std::vector<Wide>& at) {
  double count = 0;
  for (const Wide& x : at) {
    for (int order = 0; order <= 3; ++order) {
      count += a.derivative(x, order) == b.derivative(x, order) ? 0 : 1;
    }
  }
  return count;
}

}  // namespace

double worse(double a, double b) {
  return std::isnan(b) || b > a ? b : a;
}

double worst_of(std::initializer_list<double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0, worse);
}

double in_eps(const Wide& gap, const Wide& scale, Precision precision) {
  return gap == 0 ? 0 : static_cast<double>(abs(gap / scale) / epsilon(precision));
}

double against_print(const Wide& value, const std::string& print) {
  const std::size_t point = print.find('.');
  const std::size_t places = point == std::string::npos ? 0 : print.size() - point - 1;
  return static_cast<double>(2 * abs(value - Wide(print)) * pow(Wide(10), places));
}

std::string decimals(const Wide& value, int places) {
  return value.str(places, std::ios_base::fixed);
}

Wide secant(const Problem& problem, std::size_t i) {
  return (problem.y[i + 1] - problem.y[i]) / (problem.x[i + 1] - problem.x[i]);
}

Wide greatest(const std::vector<Wide>& values) {
  Wide most = 0;
  for (const Wide& value : values) {
    if (isnan(value)) {
      return value;  // which a comparison would drop
    }
    most = std::max(most, abs(value));
  }
  return most;
}

Wide derivative_scale(const Trial& t, const Curve& curve, int order) {
  Wide scale = greatest(sample(curve, t.probes, std::min(order, 1)));
  for (int k = 2; k <= order; ++k) {
    scale = std::max(scale / shortest_step(t.knots), greatest(sample(curve, t.probes, k)));
  }
  return scale;
}

double curve_error(const Trial& t, const Curve& computed, const Curve& truth, int highest) {
  double worst = 0;
  for (int order = 0; order <= highest; ++order) {
    const Wide scale = order < 2 ? Wide(0) : derivative_scale(t, truth, order);
    worst = worse(worst, error_in_eps(sample(computed, t.probes, order),
                                      sample(truth, t.probes, order), t.precision, scale)
                             .max);
  }
  return worst;
}

double oracle_error(Trial& t, int highest) {
  return curve_error(t, t.fit(), t.oracle(), highest);
}

Trial::Measure against_oracle(int highest) {
  return [highest](Trial& t) { return oracle_error(t, highest); };
}

double conditioned_error(Trial& t) {
  const double error = oracle_error(t, 0);
  t.note("error in eps", error);
  t.note("condition", t.condition());
  return error / t.condition();
}

double integral_error(Trial& t, const IntegralLimits& limits, const Wide& least_height) {
  const auto& truth = t.once("integrals", [&] {
    std::vector<Wide> integrals(limits.size());
    std::ranges::transform(limits, integrals.begin(),
                           [&](const auto& pair) { return t.oracle().integral(pair[0], pair[1]); });
    return integrals;
  });
  const Wide height = std::max(least_height, derivative_scale(t, t.oracle(), 0));
  double worst = 0;
  for (std::size_t k = 0; k < limits.size(); ++k) {
    const auto& [from, to] = limits[k];
    worst = worse(worst,
                  in_eps(t.fit().integral(from, to) - truth[k], height * (to - from), t.precision));
  }
  return worst;
}

double printed_error(Trial& t, PrintedAlgorithm algorithm) {
  const auto error_in = [&](printed::Arithmetic arithmetic) {
    return curve_error(t, algorithm(t.problem, arithmetic), t.oracle(), 0);
  };
  const double lost = t.once("printed, rounded", [&] { return error_in(t.precision); });
  if (std::isfinite(lost)) {
    t.note("error of the printed algorithm in eps", lost);
  } else {
    t.note("the printed algorithm overflows", 1);
  }
  return t.once("printed", [&] { return error_in(printed::unrounded); });
}

Trial::Measure against_oracle(int highest, PrintedAlgorithm algorithm) {
  return [=](Trial& t) { return worse(oracle_error(t, highest), printed_error(t, algorithm)); };
}

double knot_error(Trial& t) {
  const Wide scale = greatest(t.problem.y);
  double worst = 0;
  for (std::size_t i = 0; i < t.knots.size(); ++i) {
    for (const Side side : {Side::left, Side::right}) {
      const Wide gap = t.fit().one_sided(t.knots[i], 0, side) - t.problem.y[i];
      worst = worse(worst, in_eps(gap, scale, t.precision));
    }
  }
  return worst;
}

Trial::Measure exact_at_knots(Trial::Measure measure) {
  return [measure = std::move(measure)](Trial& t) {
    require(knot_error(t) == 0, "the spline misses a data point");
    return measure(t);
  };
}

double jump(Trial& t, int order) {
  const Fit& s = t.fit();
  const Wide scale = greatest(sample(s, t.probes, order));
  double worst = 0;
  for (std::size_t i = 1; i + 1 < t.knots.size(); ++i) {
    const Wide& x = t.knots[i];
    const Wide gap = s.one_sided(x, order, Side::right) - s.one_sided(x, order, Side::left);
    worst = worse(worst, in_eps(gap, scale, t.precision));
  }
  return worst;
}

double discontinuity(Trial& t, int highest) {
  double worst = 0;
  for (int order = 0; order <= highest; ++order) {
    worst = worse(worst, jump(t, order));
  }
  return worst;
}

Trial::Measure continuous_up_to(int highest) {
  return [highest](Trial& t) { return discontinuity(t, highest); };
}

double end_error(Trial& t) {
  const auto gap_at = [&](const Wide& x, const End& end) {
    const int order = end.kind == EndKind::slope ? 1 : 2;
    const Wide asked = end.kind == EndKind::natural ? Wide(0) : end.value;
    return in_eps(t.fit().derivative(x, order) - asked, derivative_scale(t, t.fit(), order),
                  t.precision);
  };
  return worse(gap_at(t.knots.front(), t.problem.left_end()),
               gap_at(t.knots.back(), t.problem.right_end()));
}

double distant_changes(Trial& t, std::size_t reach) {
  const std::size_t last = t.knots.size() - 1;
  double count = 0;
  for (const std::size_t moved : {std::size_t{0}, last / 2, last}) {
    const Wide& from = t.knots[moved - std::min(moved, reach)];
    const Wide& to = t.knots[std::min(moved + reach, last)];
    std::vector<Wide> distant = t.probes;
    std::erase_if(distant, [&](const Wide& x) { return x >= from && x <= to; });
    count += differences(t.fit(), t.fit_with([&](Problem& p) { p.y[moved] = 1e100; }), distant);
  }
  return count;
}

double values_out_of_range(Trial& t) {
  double count = 0;
  for (std::size_t i = 0; i + 1 < t.knots.size(); ++i) {
    const auto [low, high] = std::minmax(t.problem.y[i], t.problem.y[i + 1]);
    const Wide h = t.knots[i + 1] - t.knots[i];
    // Rounding strays where the curve is flat against a knot, so the points crowd towards both.
    for (Wide part = h / 3; part > h * epsilon(t.precision); part *= sqrt(sqrt(part / h)) / 3) {
      for (const Wide& x : {t.knots[i] + part, t.knots[i + 1] - part}) {
        const Wide value = t.fit()(x);
        count += value >= low && value <= high ? 0 : 1;
      }
    }
  }
  return count;
}

double order_in_tension(Trial& t, const Curve& limit, const Wide& tension) {
  const auto gap_at = [&](const Wide& p) {
    return curve_error(t, t.fit_with([&](Problem& problem) { problem.tension = {p}; }), limit, 0);
  };
  return std::log2(gap_at(2 * tension) / gap_at(tension));
}

Curve polygon(const Problem& problem) {
  const auto value = [problem](const Wide& at, int /*order*/, Side /*side*/) {
    const std::vector<Wide>& x = problem.x;
    const std::size_t i = std::upper_bound(x.begin() + 1, x.end() - 1, at) - (x.begin() + 1);
    return problem.y[i] + secant(problem, i) * (at - x[i]);
  };
  return {value, {}};
}

std::string refusal(const std::function<void()>& attempt) {
  try {
    attempt();
  } catch (const std::invalid_argument& error) {
    return error.what();
  } catch (const std::domain_error& error) {
    return error.what();
  }
  throw std::runtime_error("bad input was accepted");
}

std::vector<double> numbers_in(const std::string& message) {
  std::vector<double> found;
  const char* end = message.data() + message.size();
  for (const char* at = message.data(); at < end;) {
    if (*at >= '0' && *at <= '9') {
      at = std::from_chars(at, end, found.emplace_back()).ptr;
    } else {
      ++at;
    }
  }
  return found;
}

}  // namespace splineref::validation
