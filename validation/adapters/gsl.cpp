// GSL: the natural and the periodic cubic, Akima and Steffen.
#include <array>
#include <memory>
#include <stdexcept>

#include <gsl/gsl_errno.h>
#include <gsl/gsl_spline.h>

#include "serve.hpp"

namespace {

const gsl_interp_type* gsl_type(const adapter::Request& request) {
  if (request.method == "cubic" && request.has_ends("natural")) {
    return gsl_interp_cspline;
  }
  if (request.method == "cubic" && request.has_ends("periodic")) {
    return gsl_interp_cspline_periodic;
  }
  if (request.method == "akima") {
    return gsl_interp_akima;
  }
  return request.method == "steffen" ? gsl_interp_steffen : nullptr;
}

adapter::Values answer(const adapter::Request& request) {
  const gsl_interp_type* type = gsl_type(request);
  const std::size_t size = request.x.size();
  // Each type documents its least size.
  if (type == nullptr || !request.is_plain() || (size >= 2 && size < type->min_size)) {
    return adapter::unsupported;
  }
  if (request.y.size() != size) {
    throw std::invalid_argument("x and y differ in length");
  }
  const std::unique_ptr<gsl_spline, void (*)(gsl_spline*)> spline(gsl_spline_alloc(type, size),
                                                                  gsl_spline_free);
  const int status =
      spline ? gsl_spline_init(spline.get(), request.x.data(), request.y.data(), size) : GSL_EINVAL;
  if (status != GSL_SUCCESS) {
    throw std::invalid_argument(gsl_strerror(status));
  }
  const std::array evaluators{gsl_spline_eval, gsl_spline_eval_deriv, gsl_spline_eval_deriv2};
  return request.at_each(
      [&](double x) { return evaluators.at(request.derivative)(spline.get(), x, nullptr); });
}

}  // namespace

int main() {
  gsl_set_error_handler_off();
  adapter::serve(answer);
}
