// The pins are programs written against the releases. Between them they use every name of the
// library outside `detail`, but for two constructors whose arguments only a fitter can make. Their
// numbers are those that the release gave. Later releases must compile them unchanged, and agree
// to rounding.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include <boost/test/unit_test.hpp>
#include <splineref/spline.hpp>

namespace released {

namespace sr = splineref;
using List = std::vector<double>;

// Either release may be 32 eps from the truth, relative to the largest number.
inline void same(const List& now, const List& then) {
  BOOST_TEST_REQUIRE(now.size() == then.size());
  const double size = std::abs(std::ranges::max(then, {}, [](double v) { return std::abs(v); }));
  for (std::size_t i = 0; i < now.size(); ++i) {
    BOOST_TEST(std::abs(now[i] - then[i]) <= 64 * std::numeric_limits<double>::epsilon() * size,
               "got " << now[i] << " for " << then[i]);
  }
}

inline List near_ends(const sr::Spline<double>& s) {
  return {s(0.5), s(6)};
}

struct Tables {
  List x{0, 1, 3, 4, 7};
  List y{0, 2, -1, 1, 0};
  List rising{0, 0.125, 0.25, 6, 7};
  List many_x{7, 0, 1, 1, 2, 3, 4, 5, 6, 6.5};
  List many_y{7, 0, 0, 0.5, 1, 5, 6, 6, 7, 6};
  List weights{1, 2, 1, 2, 1, 2, 1, 2, 1, 2};
  List knots{0, 3, 7};
};

}  // namespace released
