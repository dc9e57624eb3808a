// The shapes of release 0.1.0, on both halves of an interval.
#include <string_view>

#include <boost/test/unit_test.hpp>
#include <splineref/shapes/cubic_shape.hpp>
#include <splineref/shapes/hyperbolic_shape.hpp>
#include <splineref/shapes/position.hpp>
#include <splineref/shapes/rational_shape.hpp>

#include "fitters/tests/release/pins.hpp"

namespace released {

BOOST_FIXTURE_TEST_SUITE(release, Tables)

using At = sr::Position<double>;

template <class Kind>
List constants_of(const Kind& shape) {
  return {shape.tension(), shape.alpha(), shape.alpha_excess(), shape.beta()};
}

template <class Kind>
List functions_of(const Kind& shape, double t) {
  const At at = At::at(t);
  return {shape.psi(0, at),        shape.psi(1, at),
          shape.psi(2, at),        shape.psi(3, at),
          shape.theta(at),         shape.change(1, -2, 0.5, at),
          shape.inflection(t, -1), shape.mean(At::at(t - 0.125), At::at(t + 0.125), 0.125)};
}

BOOST_AUTO_TEST_CASE(position) {
  const At at = At::between(At::at(0.25), {.t = 0.5, .u = 0.5}).mirrored();
  same({at.t, at.u}, {0.625, 0.375});
}

BOOST_AUTO_TEST_CASE(cubic_shape) {
  using Cubic = sr::CubicShape<double>;
  const At at = At::at(0.75);
  same({Cubic::tension(), Cubic::alpha(), Cubic::alpha_excess(), Cubic::beta()}, {0, 2, 0, 6});
  same({Cubic::psi(0, at), Cubic::theta(at), Cubic::change(1, -2, 0.5, at),
        Cubic::mean(At::at(0.25), at, 0.25), Cubic::inflection(1, -3)},
       {-0.328125, 0.421875, 1.0546875, -0.34375, 0.25});
  same(functions_of(Cubic{}, 0.25),
       {-0.234375, -0.8125, 1.5, 6, 0.015625, 0.7890625, 0.2, -0.23046875});
}

BOOST_AUTO_TEST_CASE(hyperbolic_shape) {
  using Hyperbolic = sr::HyperbolicShape<double>;
  BOOST_TEST((Hyperbolic::allows(0) && !Hyperbolic::allows(-1)));
  BOOST_TEST(std::string_view(Hyperbolic::requirement).starts_with("hyperbolic tension"));
  const Hyperbolic slack(1);
  const Hyperbolic tight(30);
  same({slack.tension(), slack.alpha(), slack.alpha_excess(), slack.beta()},
       {1, 2.099754194137351, 0.09975419413735107, 6.707723670154228});
  same(constants_of(tight), {30, 29.00000000016282, 27.00000000016282, 900.0000000050532});
  same(functions_of(slack, 0.25),
       {-0.235089617520076, -0.8207027062644412, 1.4418413000184809, 5.887020963889786,
        0.014910382479923991, 0.8069273460032921, 0.2152774019785787, -0.23133188794276605});
  same(functions_of(Hyperbolic(5), 0.75),
       {-0.4971391575477028, 0.464693596128178, 7.676226994995563, 38.423614481455296,
        0.2528608424522971, 0.9912598214125677, 0.47162210070966637, -0.47675489895535905});
  same(functions_of(tight, 0.75),
       {-0.7494469156340601, -0.9834074689010864, 0.49777593313584506, 14.933277994075352,
        0.0005530843659400087, 0.8752765418473978, 0.4952052987924712, -0.7468660348630793});
  const At at = At::at(0.875);
  same({tight.theta(at), tight.mean(At::at(0.375), at, 0.25), tight.inflection(1, -3)},
       {0.0235177458512284, -0.6234321507593753, 0.481689795188869});
  same({slack.psi(0, At::at(-4)), slack.psi(1, At::at(5))},
       {-128.93241166197808, 416.86215608570416});
}

BOOST_AUTO_TEST_CASE(rational_shape) {
  using Rational = sr::RationalShape<double>;
  BOOST_TEST((Rational::allows(-0.5) && !Rational::allows(-1)));
  BOOST_TEST(std::string_view(Rational::requirement).starts_with("rational tension"));
  const Rational tight(3);
  same({tight.tension(), tight.alpha(), tight.alpha_excess(), tight.beta()}, {3, 5, 3, 42});
  same(functions_of(tight, 0.25),
       {-0.2451923076923077, -0.9378698224852071, 0.5762403277196178, 3.4418962921466334,
        0.004807692307692308, 1.145260989010989, 0.3572756922646948, -0.24366557779413545});
  same(functions_of(Rational(-0.5), 0.75),
       {-0.26785714285714285, 0.6530612244897955, 3.2536443148688043, 1.2794668887963347,
        0.48214285714285715, 1.0660714285714286, 0.34134648380195776, -0.25939008245872});
  const Rational loose(-1 + 0x1p-26, 0.5);  // with the residue of two large, opposite bends
  same({loose.change(1, 0x1p53, -0x1p53, At::at(0.25)),
        loose.change(1, 0x1p53, -0x1p53, At::at(0.75))},
       {-0.8437499517264486, 1.656249948932481});
  const At at = At::at(0.875);
  same({tight.theta(at), tight.mean(At::at(0.375), at, 0.25), tight.inflection(1, -3),
        tight.departure_slope(1, -2, at), tight.departure_slope(1, -2, at.mirrored())},
       {0.4872159090909091, -0.46693469480568234, 0.386076213109002, -2.4803190809838735,
        0.23977506117274805});
  BOOST_CHECK_THROW(tight.psi(0, At::at(2)), std::domain_error);
}

// Each alone, so that a small number must keep its own digits.
BOOST_AUTO_TEST_CASE(shapes_beside_the_right_knot) {
  using Hyperbolic = sr::HyperbolicShape<double>;
  using Rational = sr::RationalShape<double>;
  const At near = At::at(0x1p-30).mirrored();
  same({Hyperbolic(800).change(1, 1, 1, At::at(0.9999))}, {0.923016346386644});
  same({Hyperbolic(720).change(1, -2, 0.5, near)}, {0.9999996661209694});
  same({Hyperbolic(1e5).change(0, 0, 1, At::at(0.99999))}, {-0.6321105588268835});
  same({Hyperbolic(2).change(0, 1, 1, near)}, {-3.1625272667006754e-09});
  same({Rational(0).change(0, 0, 1, near)}, {-1.8626451466288718e-09});
  same({Rational(1000).change(0, 1, 1, near)}, {-9.3411567237371e-07});
  same({Rational(-0.999).change(0, 1, 0, near)}, {-9.313225746154775e-10});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace released
