// JSON whose keys are the arguments of SciPy's PPoly or BSpline.
#include <stdexcept>

#include "reports/formats/export/export.hpp"
#include "reports/io/json_writer.hpp"
#include "validation/methods/other_bases.hpp"

namespace splineref::reports {
namespace {

void write_reals(JsonWriter& json, const std::vector<double>& numbers) {
  json.list(JsonLayout::spaced, numbers, [&](double number) { json.literal(json_real(number)); });
}

std::string closed_with_extrapolation(JsonWriter& json, reference::Extrapolation mode) {
  using enum reference::Extrapolation;
  switch (mode) {
    case error:
    case nan:
    case extend:
      return json.key("extrapolate").boolean(mode == extend).close().take();
    case periodic:
      return json.key("extrapolate").string("periodic").close().take();
    case constant:
    case linear:
    case quadratic:
      break;
  }
  throw std::invalid_argument("SciPy has no " + std::string(name(mode)) +
                              " extrapolation; give --extrapolate nan, extend or periodic, or "
                              "export it as c");
}

}  // namespace

std::string ppoly_json(const validation::FittedSpline& spline, reference::Extrapolation mode) {
  const validation::PowerForm form = power_form(spline);
  JsonWriter json;
  write_reals(json.object(JsonLayout::lines).key("x"), form.knots);
  json.key("c").list(JsonLayout::lines, form.rows,
                     [&](const std::vector<double>& row) { write_reals(json, row); });
  return closed_with_extrapolation(json, mode);
}

std::string bspline_json(const validation::FittedSpline& spline, reference::Extrapolation mode) {
  const validation::BSplineForm form = b_spline_form(spline);
  JsonWriter json;
  write_reals(json.object(JsonLayout::lines).key("t"), form.knots);
  write_reals(json.key("c"), form.coefficients);
  json.key("k").literal(std::to_string(form.degree));
  return closed_with_extrapolation(json, mode);
}

}  // namespace splineref::reports
