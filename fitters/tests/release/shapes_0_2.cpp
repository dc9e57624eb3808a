// What release 0.2.0 added to the shapes.

#include <boost/test/unit_test.hpp>
#include <splineref/shapes/cubic_shape.hpp>
#include <splineref/shapes/hyperbolic_shape.hpp>
#include <splineref/shapes/rational_shape.hpp>

#include "fitters/tests/release/pins.hpp"

namespace released {

BOOST_FIXTURE_TEST_SUITE(release, Tables)

BOOST_AUTO_TEST_CASE(departures) {
  const auto from = sr::Position<double>::at(0.125);
  const auto at = sr::Position<double>::at(0.375);
  using Cubic = sr::CubicShape<double>;
  same({Cubic::change_by_parts(1, -1, 3, at), Cubic::slope_by_parts(-1, 3, at),
        Cubic::departure_slope(1, -2, at), Cubic::departure_curvature(1, -2, at),
        Cubic::departure_curvature<double>(1, -2, from)},
       {0.638671875, 0.984375, 0.984375, -0.75, 3.75});
  const sr::HyperbolicShape<double> hyperbolic(9);
  same({hyperbolic.departure_slope(1, -2, at), hyperbolic.departure_curvature(1, -2, at),
        hyperbolic.departure_mean(1, -2, from, at, 0.125),
        hyperbolic.change<double>(1, 1, -2, from), hyperbolic.departure_slope<double>(1, -2, from),
        hyperbolic.departure_curvature<double>(1, -2, from)},
       {2.6328874102159543, 2.1929237478319594, -0.12402984064750497, -0.17669788653763646,
        0.07072092816852749, 26.30017874204547});
  const sr::RationalShape<double> rational(3);
  same({rational.departure_curvature(1, -2, at), rational.departure_mean(1, -2, from, at, 0.125),
        rational.change<double>(1, 1, -2, from), rational.departure_slope<double>(1, -2, from),
        rational.departure_curvature<double>(1, -2, from)},
       {1.52218597849311, -0.0020108043869333514, -0.013861677115987459, 0.23977506117274805,
        15.28798023545181});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace released
