// Boost.Math: the cubic on even steps, and Hermite with given slopes. Its pchip and makima have end
// rules of their own, and are none of our methods.
#include <stdexcept>

#include <boost/math/interpolators/cardinal_cubic_b_spline.hpp>
#include <boost/math/interpolators/cubic_hermite.hpp>

#include "serve.hpp"

namespace {

namespace interpolators = boost::math::interpolators;

// Whether the differences of that order are all exactly zero.
bool differences_vanish(std::vector<double> values, int order) {
  for (; order > 0 && !values.empty(); --order) {
    for (std::size_t i = 0; i + 1 < values.size(); ++i) {
      values[i] = values[i + 1] - values[i];
    }
    values.pop_back();
  }
  return !values.empty() && values == std::vector<double>(values.size());
}

adapter::Values cardinal(const adapter::Request& request) {
  const std::vector<double>& y = request.y;
  // Given no end slopes, Boost estimates them by differences of fourth order, which are exact for a
  // cubic. On such a table, and only there, it promises the not-a-knot spline: the cubic itself.
  const bool estimated = request.has_ends("not-a-knot") && differences_vanish(y, 4);
  if (!differences_vanish(request.x, 2) || !(estimated || request.has_ends("slope"))) {
    return adapter::unsupported;
  }
  if (y.size() != request.x.size()) {
    throw std::invalid_argument("x and y differ in length");
  }
  const interpolators::cardinal_cubic_b_spline<double> spline(
      y.data(), y.size(), request.x[0], request.x[1] - request.x[0],
      estimated ? NAN : request.left.value, estimated ? NAN : request.right.value);
  return request.at_each([&](double x) {
    if (request.derivative == 0) {
      return spline(x);
    }
    return request.derivative == 1 ? spline.prime(x) : spline.double_prime(x);
  });
}

adapter::Values hermite(const adapter::Request& request) {
  if (request.derivative > 1) {
    return adapter::unsupported;
  }
  using Column = std::vector<double>;
  const interpolators::cubic_hermite<Column> spline(Column(request.x), Column(request.y),
                                                    Column(request.slopes));
  return request.at_each(
      [&](double x) { return request.derivative == 0 ? spline(x) : spline.prime(x); });
}

adapter::Values answer(const adapter::Request& request) {
  if (request.is_plain() && request.method == "cubic") {
    return cardinal(request);
  }
  return request.is_plain() && !request.slopes.empty() ? hermite(request) : adapter::unsupported;
}

}  // namespace

int main() {
  adapter::serve(answer);
}
