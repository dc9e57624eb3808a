// A spline as C99. In the texts below, @ stands for the name, REAL for the type, and $ for the f
// that ends the name of a function of floats.
#include <cmath>
#include <stdexcept>

#include <fmt/format.h>

#include "reports/formats/export/export.hpp"
#include "reports/io/escape.hpp"

namespace splineref::reports {
namespace {

using reference::Extrapolation;
using validation::CodeTable;

constexpr std::string_view search_by_halving = R"(
static int @_interval(REAL x) {
  int i = 0;
  for (int count = @_intervals; count > 1; count -= count / 2) {
    i += x >= @_x[i + count / 2] ? count / 2 : 0;
  }
  return i;
}
)";

constexpr std::string_view search_on_even_steps = R"(
// The steps are even, so this needs no search. The loops correct the guess beside a knot.
static int @_interval(REAL x) {
  const REAL guess = (x - @_x[0]) * (@_intervals / (@_x[@_intervals] - @_x[0]));
  int i = guess >= @_intervals - 1 ? @_intervals - 1 : guess > 0 ? (int)guess : 0;
  while (i > 0 && x < @_x[i]) {
    --i;
  }
  while (i < @_intervals - 1 && x >= @_x[i + 1]) {
    ++i;
  }
  return i;
}
)";

constexpr std::string_view hyperbolic_shape = R"(
// (sinh z - z)/z^3
static REAL @_excess(REAL z) {
  REAL sum = 1;
  if (z > 2 || z < -2) {
    return (sinh$(z) - z) / (z * z * z);
  }
  for (int k = 25; k > 3; k -= 2) {
    sum = 1 + sum * z * z / (REAL)(k * (k - 1));
  }
  return sum / 6;
}

// (sinh pt - t sinh p)/(sinh p - p) or its slope, in forms that neither cancel nor overflow.
static REAL @_shape(REAL p, REAL t, REAL u, int slope) {
  if (p <= 2) {
    const REAL half = p * t / 2;
    const REAL ratio = 1 + half * half * @_excess(half);
    return slope ? t * t * ratio * ratio / (2 * @_excess(p)) - 1
                 : t * t * t * @_excess(p * t) / @_excess(p) - t;
  }
  const REAL e = exp$(-p), rising = exp$(-p * u), falling = exp$(-p * (1 + t));
  const REAL divisor = 1 - e * (e + 2 * p);
  return slope ? p * (rising + falling - 2 * e) / divisor - 1
               : (rising - falling - 2 * p * t * e) / divisor - t;
}
)";

constexpr std::string_view rational_shape = R"(
// t^3/(pu + 1) - t, or its slope.
static REAL @_shape(REAL p, REAL t, REAL u, int slope) {
  const REAL divisor = p * u + 1;
  return slope ? t * t * (3 + p * t / divisor) / divisor - 1 : t * t * t / divisor - t;
}
)";

constexpr std::string_view piece_opening = R"(  const int i = @_interval(x);
  const REAL h = @_x[i + 1] - @_x[i], t = (x - @_x[i]) / h;
  const REAL rise = @_y[i + 1] - @_y[i];
)";

constexpr std::string_view straight_piece = "  return slope ? rise / h : @_y[i] + t * rise;\n";

// CodeTable::value() and its bound on the rounding follow this, operation for operation.
constexpr std::string_view cubic_piece = R"(  const REAL u = 1 - t, a = @_left[i], b = @_right[i];
  return slope ? (rise - a * (3 * u * u - 1) + b * (3 * t * t - 1)) / h
               : @_y[i] + t * (rise - u * (a * (1 + u) + b * (1 + t)));
)";

constexpr std::string_view taut_piece = R"(  const REAL u = (@_x[i + 1] - x) / h;
  const REAL a = @_left[i] * @_shape(@_tension[i], u, t, slope);
  const REAL b = @_right[i] * @_shape(@_tension[i], t, u, slope);
  return slope ? (rise - a + b) / h : @_y[i] + (t * rise + a + b);
)";

constexpr std::string_view is_outside = "  if (x < @_x[0] || x > @_x[@_intervals]) {\n";

constexpr std::string_view periodic_ends = R"(    const REAL period = @_x[@_intervals] - @_x[0];
    const REAL offset = fmod$(x - @_x[0], period);
    x = @_x[0] + (offset < 0 ? offset + period : offset);
  }
)";

constexpr std::string_view constant_ends =
    R"(    return slope ? 0 : @_y[x < @_x[0] ? 0 : @_intervals];
  }
)";

constexpr std::string_view tangent_opening =
    R"(    const int left = x < @_x[0], end = left ? 0 : @_intervals;
    const REAL beyond = x - @_x[end], tangent = @_at(@_x[end], 1);
)";

constexpr std::string_view linear_ends =
    R"(    return slope ? tangent : @_y[end] + beyond * tangent;
  }
)";

constexpr std::string_view quadratic_ends =
    R"(    const REAL step = left ? @_x[1] - @_x[0] : @_x[end] - @_x[end - 1];
    const REAL turn = @_end_curvatures[!left] * (beyond / step) / step;
    return slope ? tangent + turn : @_y[end] + beyond * (tangent + turn / 2);
  }
)";

constexpr std::string_view declarations = R"(#include <math.h>

#ifdef __cplusplus
extern "C" {
#endif
REAL @(REAL x);
REAL @_derivative(REAL x);
#ifdef __cplusplus
}
#endif
)";

constexpr std::string_view definitions = R"(}

REAL @(REAL x) {
  return @_at(x, 0);
}

REAL @_derivative(REAL x) {
  return @_at(x, 1);
}
)";

// A backslash at the end of a line would join the next to it, and so would the trigraph for one.
std::string c_comment(std::string_view text) {
  std::string line = "//";
  for (const char c : " " + printable(text)) {
    line += c == '?' && line.ends_with('?') ? " ?" : std::string(1, c);
  }
  line.erase(line.find_last_not_of(' ') + 1);
  return line + (line.ends_with('\\') ? ".\n" : "\n");
}

std::string c_array(std::string_view name, const std::vector<double>& numbers, bool is_float) {
  if (numbers.empty()) {
    return "";
  }
  std::string text = fmt::format("\nstatic const REAL @_{}[{}] = {{", name, numbers.size());
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const std::string digits = is_float ? fmt::format("{}", static_cast<float>(numbers[i]))
                                        : fmt::format("{}", numbers[i]);
    text += fmt::format("{}{}{}$,", i % 4 == 0 ? "\n  " : " ", digits,
                        digits.find_first_of(".e") == std::string::npos ? ".0" : "");
  }
  return text + "\n};\n";
}

// h²·s″ at each end, which stays in range where s″ may not.
std::vector<double> end_curvatures(const CodeTable& table) {
  const auto at_end = [&](const std::vector<double>& bends, std::size_t i) {
    const auto unit = [](std::initializer_list<double> numbers) { return std::vector(numbers); };
    const validation::Fitted piece = validation::restored(
        {.shape = table.shape,
         .lists = {.knots = unit({0, 1}),
                   .tension = table.tension.empty() ? table.tension : unit({table.tension[i]}),
                   .values = unit({0, 0}),
                   .left_bends = unit({0}),
                   .right_bends = unit({bends.empty() ? 0 : bends[i]})}});
    const double curvature = piece->derivative(1.0, 2, reference::Side::left);
    if (!(table.is_float ? std::isfinite(static_cast<float>(curvature))
                         : std::isfinite(curvature))) {
      throw std::invalid_argument("the curvature at an end overflows");
    }
    return curvature;
  };
  return {at_end(table.left_bends, 0), at_end(table.right_bends, table.knots.size() - 2)};
}

std::string beyond_the_ends(Extrapolation mode) {
  const std::string outside(is_outside);
  switch (mode) {
    case Extrapolation::error:
    case Extrapolation::nan:
      return outside + "    return NAN;\n  }\n";
    case Extrapolation::constant:
      return outside + std::string(constant_ends);
    case Extrapolation::linear:
      return outside + std::string(tangent_opening) + std::string(linear_ends);
    case Extrapolation::quadratic:
      return outside + std::string(tangent_opening) + std::string(quadratic_ends);
    case Extrapolation::periodic:
      return outside + std::string(periodic_ends);
    case Extrapolation::extend:
      break;
  }
  return "";
}

}  // namespace

std::string c_source(const CodeTable& table, Extrapolation mode, const std::string& name,
                     const std::vector<std::string>& head) {
  std::string code(declarations);
  code += fmt::format("\nenum {{ @_intervals = {} }};\n", table.knots.size() - 1);
  for (const auto& [label, numbers] : {std::pair{"x", &table.knots},
                                       {"y", &table.values},
                                       {"left", &table.left_bends},
                                       {"right", &table.right_bends},
                                       {"tension", &table.tension}}) {
    code += c_array(label, *numbers, table.is_float);
  }
  if (mode == Extrapolation::quadratic) {
    code += c_array("end_curvatures", end_curvatures(table), table.is_float);
  }
  code += table.has_even_steps() ? search_on_even_steps : search_by_halving;
  if (table.shape != Shape::cubic) {
    code += table.shape == Shape::hyperbolic ? hyperbolic_shape : rational_shape;
  }
  code += "\nstatic REAL @_at(REAL x, int slope) {\n" + beyond_the_ends(mode);
  code += piece_opening;
  code += table.shape != Shape::cubic ? taut_piece
          : table.left_bends.empty()  ? straight_piece
                                      : cubic_piece;
  code += definitions;

  std::string text;
  for (const std::string& line : head) {
    text += c_comment(line);
  }
  for (std::string_view rest = code; !rest.empty(); rest.remove_prefix(1)) {
    if (rest.starts_with("REAL")) {
      text += table.is_float ? "float" : "double";
      rest.remove_prefix(3);
    } else if (rest[0] == '@') {
      text += name;
    } else if (rest[0] != '$' || table.is_float) {
      text += rest[0] == '$' ? 'f' : rest[0];
    }
  }
  return text;
}

}  // namespace splineref::reports
