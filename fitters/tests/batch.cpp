// A batch gives the bits of single calls, on each path that this machine can run.
#include <bit>
#include <cstdint>
#include <iostream>

#include "fitters/tests/tables.hpp"

namespace splineref::tests {
namespace {

using detail::InstructionSet;

// Sorted, reversed, shuffled, and sorted with strays: runs, blocks, and every change between them.
std::vector<Doubles> query_orders(const Doubles& knots, const Doubles& strays) {
  std::mt19937 engine(7);
  Doubles sorted = knots;
  for (int k = 0; k < 3001; ++k) {
    const std::size_t i = engine() % std::min<std::size_t>(knots.size() - 1, k % 2 == 0 ? 20 : -1);
    sorted.push_back(knots[i] + (knots[i + 1] - knots[i]) * static_cast<double>(engine()) / 0x1p32);
  }
  for (std::size_t i = 0; i < std::min<std::size_t>(knots.size() - 1, 20); ++i) {
    const double middle = (knots[i] + knots[i + 1]) / 2;  // where one run gives way to the next
    sorted.insert(sorted.end(),
                  {std::nextafter(middle, -infinity), middle, std::nextafter(middle, infinity)});
  }
  std::ranges::sort(sorted);
  Doubles shuffled = sorted;
  for (std::size_t k = shuffled.size(); k > 1; --k) {
    std::swap(shuffled[k - 1], shuffled[engine() % k]);
  }
  std::vector<Doubles> orders{sorted, {sorted.rbegin(), sorted.rend()}, shuffled, sorted, shuffled,
                              {}};
  for (const double stray : strays) {
    orders[3][engine() % sorted.size()] = stray;
    orders[4][engine() % sorted.size()] = stray;
  }
  for (std::size_t k = 1; k + 1 < sorted.size(); k += 37) {
    std::swap(orders[3][k], orders[3][sorted.size() - k]);
  }
  return orders;
}

template <class Real>
std::size_t bits_that_differ(const Spline<Real>& s, const Doubles& at, InstructionSet path,
                             int order = 0) {
  const std::vector<Real> points(at.begin(), at.end());
  std::vector<Real> apart(points.size());
  std::vector<Real> in_place = points;
  const auto alone = [&](const Real& x) { return s.derivative(x, order); };
  // Each set's own kernels, also where evaluate() would take those of another.
  const std::array choices{
      detail::choose_kernels<0>(s.pieces(), path), detail::choose_kernels<1>(s.pieces(), path),
      detail::choose_kernels<2>(s.pieces(), path), detail::ChosenKernels<Real>{}};
  const auto own = choices.at(static_cast<std::size_t>(order));
  detail::evaluate_batch(s.pieces(), own, in_place, in_place, alone);
  detail::evaluate_batch(s.pieces(), detail::choose_kernels(s.pieces(), order, path), points, apart,
                         alone);
  using Bits = std::array<std::uint32_t, sizeof(Real) / sizeof(std::uint32_t)>;
  std::size_t count = 0;
  for (std::size_t k = 0; k < points.size(); ++k) {
    const Real single = alone(points[k]);
    for (const Real& value : {apart[k], in_place[k], order == 0 ? s(points[k]) : single}) {
      count += static_cast<std::size_t>(std::bit_cast<Bits>(value) != std::bit_cast<Bits>(single));
    }
  }
  return count;
}

// Every kernel: each form of piece, with and without what it keeps for each interval.
template <class Real>
void check_every_kernel(InstructionSet path) {
  Sample sample = ragged_sample(8, 30);
  std::ranges::for_each(sample.x, [](double& x) { x -= 8; });  // runs on both sides of 0
  const auto column = [](const Doubles& numbers, std::size_t count) {
    std::vector<Real> thirds;  // which fill every digit
    thirds.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
      thirds.push_back(static_cast<Real>(numbers[i % numbers.size()]) / 3);
    }
    return thirds;
  };
  const Coefficients<Real> plain{.knots = {sample.x.begin(), sample.x.end()},
                                 .values = column(sample.y, 30),
                                 .left_bends = column({1, -2, 0, 0.5}, 29),
                                 .right_bends = column({-1, 0, 4}, 29)};
  std::vector<Coefficients<Real>> all(3, plain);
  all[1].monotone = true;
  all[2].rises = column(sample.y, 29);
  for (const Doubles& tension : {Doubles{0}, {4}, {17}, {31}, {3000}, {2, 100, 11}}) {
    for (const Shape shape : {Shape::hyperbolic, Shape::rational}) {
      all.push_back(plain);
      all.back().shape = shape;
      all.back().tension = column(tension, tension.size() == 1 ? 1 : 29);
    }
  }
  all.push_back(all.back());
  all.back().tension = column({-2.99}, 1);
  all.back().residues = column({1e-6, 0}, 29);
  const std::vector<Doubles> orders = query_orders(sample.x, {});
  for (const Coefficients<Real>& coefficients : all) {
    const bool has_kernel = std::is_floating_point_v<Real> || coefficients.shape == Shape::cubic;
    for (int order = 0; order <= 3 && has_kernel; ++order) {
      for (const Doubles& points : {orders[0], orders[2]}) {
        BOOST_TEST(bits_that_differ(Spline<Real>(coefficients), points, path, order) == 0,
                   "spline " << &coefficients - all.data() << ", order " << order);
      }
    }
  }
}

// Most knots share a few buckets, so that nearly every guess of the index is too low.
void check_crowded_knots(InstructionSet path) {
  Sample sample = ragged_sample(5, 5000);
  for (std::size_t i = 3000; i < sample.x.size(); ++i) {
    sample.x[i] += i < 4990 ? 1e7 : 3e7;
  }
  const Spline<double> s = cubic(sample.x, sample.y);
  for (const Doubles& points : query_orders(sample.x, {})) {
    BOOST_TEST(bits_that_differ(s, points, path) == 0);
  }
}

void check_path(InstructionSet path) {
  if (detail::best_instruction_set() < path) {
    std::cout << "SKIPPED: this processor or this build lacks these instructions\n";
    return;
  }
  check_crowded_knots(path);
  check_every_kernel<double>(path);
  check_every_kernel<float>(path);
  check_every_kernel<DoubleDouble>(path);
  // A value that underflows beside −0.
  const std::vector<DoubleDouble> falling{0, -0.0, DoubleDouble(-1) / 3};
  const Spline<DoubleDouble> flat = pchip(std::vector<DoubleDouble>{-1, 0, 1}, falling);
  BOOST_TEST(bits_that_differ(flat, Doubles(32, 1e-200), path) == 0);
  for (const Fitter& fitter : fitters()) {
    for (const std::size_t size : {2, 3, 40, 20'000}) {
      Sample sample = ragged_sample(3, size);
      for (double& y : sample.y) {
        y = std::exp(9 * y);  // neighbours of very different size make the monotone clamp act
      }
      const Spline<double> s = fitter.fit(sample.x, sample.y).extrapolated(Extrapolation::linear);
      const Doubles strays{not_a_number,  infinity,     -infinity,
                           s.front() - 1, s.back() + 1, s.back()};
      for (const Doubles& points : query_orders(sample.x, strays)) {
        BOOST_TEST(bits_that_differ(s, points, path) == 0,
                   fitter.name << " on " << size << " knots");
      }
    }
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(batch)

BOOST_AUTO_TEST_CASE(portable_path_equals_single_calls) {
  check_path(InstructionSet::portable);
}

BOOST_AUTO_TEST_CASE(avx2_path_equals_single_calls) {
  check_path(InstructionSet::avx2);
}

BOOST_AUTO_TEST_CASE(avx512_path_equals_single_calls) {
  check_path(InstructionSet::avx512);
}

// A call tries the interval of the call before, which may have been on a longer spline.
BOOST_AUTO_TEST_CASE(a_single_call_does_not_depend_on_the_one_before) {
  const Sample sample = ragged_sample(2, 12);
  const Sample longer = ragged_sample(3, 99);
  const Spline<double> other = cubic(longer.x, longer.y);
  for (const Fitter& fitter : fitters()) {
    const Spline<double> s = fitter.fit(sample.x, sample.y);
    std::size_t wrong = 0;
    for (const double x : eighths(sample.x)) {
      for (int order = 0; order <= 2; ++order) {
        const double expected = s.pieces().derivative(x, order, Side::right);
        for (const double before : longer.x) {
          other(before);
          wrong += static_cast<std::size_t>(s.derivative(x, order) != expected);
        }
      }
    }
    BOOST_TEST(wrong == 0, fitter.name);
  }
}

BOOST_AUTO_TEST_CASE(a_point_outside_throws_as_it_does_alone) {
  const Sample sample = ragged_sample(1, 9);
  const Spline<double> s = cubic(sample.x, sample.y);
  Doubles points(1000, sample.x[2]);
  points[700] = 1e3;
  const std::string alone = refusal<std::domain_error>([&] { s(1e3); });
  BOOST_TEST(alone.starts_with("x = 1000 is outside"));
  BOOST_TEST(refusal<std::domain_error>([&] { s.evaluate(points, points); }) == alone);
}

BOOST_AUTO_TEST_CASE(the_index_agrees_with_bisection_on_any_mesh) {
  const auto mesh = [](std::size_t size, double (*knot)(double)) {
    Doubles x(size);
    for (std::size_t i = 0; i < size; ++i) {
      x[i] = knot(static_cast<double>(i));
    }
    return x;
  };
  for (const Doubles& x : {mesh(5000, [](double i) { return std::pow(1.01, i); }),
                           mesh(5000, [](double i) { return -std::pow(1.01, -i); }),
                           mesh(5000, [](double i) { return i < 2500 ? i : 1e12 + i; }),
                           mesh(300, [](double i) { return i * 0.1; }),
                           mesh(300'000, [](double i) { return std::sqrt(i); }),
                           mesh(300, [](double i) { return i * 5e-324; })}) {
    const Spline<double> s = pchip(x, x);
    std::size_t wrong = 0;
    for (std::size_t i = 0; i + 1 < x.size(); ++i) {
      wrong += static_cast<std::size_t>(s.pieces().find(x[i]) != i);
      wrong += static_cast<std::size_t>(s.pieces().find(std::nextafter(x[i + 1], x[i])) != i);
    }
    BOOST_TEST(wrong == 0);
  }
}

BOOST_AUTO_TEST_CASE(the_index_tells_apart_knots_that_differ_in_their_low_words) {
  std::vector<DoubleDouble> x;
  for (int high = 1; high <= 20; ++high) {
    for (const double low : {-0x1p-70, 0.0, 0x1p-80, 0x1p-70}) {
      x.emplace_back(static_cast<double>(high), low);
    }
  }
  const Spline<DoubleDouble> s = linear(x, x);
  for (std::size_t i = 0; i + 1 < x.size(); ++i) {
    BOOST_TEST(s.pieces().find(x[i]) == i);
    BOOST_TEST(s.pieces().find(x[i + 1] - 0x1p-90) == i);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::tests
