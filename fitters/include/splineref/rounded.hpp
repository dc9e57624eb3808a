// Correctly rounded splines: doubles in, doubles out, and double-double between.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include <splineref/double_double.hpp>
#include <splineref/spline.hpp>

namespace splineref {

// Rounded s(cubic(double_double(x), y)) gives the double nearest to the true spline of the data,
// except where that lies within the error of the double-double fit of a tie or of zero.
class Rounded {
 public:
  explicit Rounded(const Spline<DoubleDouble>& spline) : spline_(spline) {}

  // For everything else that a spline offers.
  const Spline<DoubleDouble>& unrounded() const { return spline_; }

  [[nodiscard]] Rounded extrapolated(Extrapolation mode) const {
    return Rounded(spline_.extrapolated(mode));
  }

  // These are as in Spline. An argument may be a double or an integer of up to 64 bits.
  double operator()(const DoubleDouble& x) const { return spline_(x).high(); }

  double derivative(const DoubleDouble& x, int order = 1, Side side = Side::right) const {
    return spline_.derivative(x, order, side).high();
  }

  double integral(const DoubleDouble& from, const DoubleDouble& to) const {
    return spline_.integral(from, to).high();
  }

  void evaluate(std::span<const double> points, std::span<double> values, int order = 0) const {
    points = detail::batch_points(points, values);
    std::array<DoubleDouble, 1024> buffer;
    for (std::size_t done = 0; done < points.size(); done += buffer.size()) {
      const std::span chunk(buffer.data(), std::min(buffer.size(), points.size() - done));
      std::ranges::copy(points.subspan(done, chunk.size()), chunk.begin());
      spline_.evaluate(chunk, chunk, order);
      std::ranges::transform(chunk, &values[done], [](const DoubleDouble& a) { return a.high(); });
    }
  }

  template <class Points, class Values>
    requires detail::OtherRanges<Points, Values, double>
  void evaluate(const Points& points, Values&& values, int order = 0) const {
    detail::with_spans<double>(points, values,
                               [&](auto in, auto out) { evaluate(in, out, order); });
  }

  template <Numbers Points>
    requires(!std::convertible_to<const Points&, DoubleDouble>)
  std::vector<double> operator()(const Points& points) const {
    std::vector<double> values(static_cast<std::size_t>(std::ranges::size(points)));
    evaluate(points, values);
    return values;
  }

 private:
  Spline<DoubleDouble> spline_;
};

}  // namespace splineref
