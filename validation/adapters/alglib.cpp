// ALGLIB: the cubic with natural, slope, curvature or periodic ends, and Hermite with given slopes.
// Its Akima and monotone splines have end rules of their own, and are none of our methods.
#include <array>
#include <stdexcept>

#include <libalglib/interpolation.h>

#include "serve.hpp"

namespace {

alglib::real_1d_array alglib_array(const std::vector<double>& values) {
  alglib::real_1d_array array;
  if (!values.empty()) {
    array.setcontent(static_cast<alglib::ae_int_t>(values.size()), values.data());
  }
  return array;
}

// A natural end is a curvature of zero.
alglib::ae_int_t boundary_type(const adapter::End& end) {
  if (end.kind == "periodic") {
    return -1;
  }
  return end.kind == "slope" ? 1 : 2;
}

adapter::Values answer(const adapter::Request& request) try {
  const bool cubic = request.method == "cubic" && request.left.kind != "not-a-knot" &&
                     request.right.kind != "not-a-knot";
  if (!request.is_plain() || (!cubic && request.slopes.empty())) {
    return adapter::unsupported;
  }
  if (request.y.size() != request.x.size()) {
    throw std::invalid_argument("x and y differ in length");
  }
  const alglib::real_1d_array x = alglib_array(request.x);
  const alglib::real_1d_array y = alglib_array(request.y);
  alglib::spline1dinterpolant spline;
  if (cubic) {
    alglib::spline1dbuildcubic(x, y, x.length(), boundary_type(request.left), request.left.value,
                               boundary_type(request.right), request.right.value, spline);
  } else {
    alglib::spline1dbuildhermite(x, y, alglib_array(request.slopes), spline);
  }
  return request.at_each([&](double at) {
    std::array<double, 3> derivatives{};
    alglib::spline1ddiff(spline, at, derivatives[0], derivatives[1], derivatives[2]);
    return derivatives.at(request.derivative);
  });
} catch (const alglib::ap_error& error) {
  throw std::invalid_argument(error.msg);
}

}  // namespace

int main() {
  adapter::serve(answer);
}
