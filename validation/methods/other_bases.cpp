#include "validation/methods/other_bases.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "validation/methods/code_table.hpp"

namespace splineref::validation {
namespace {

// The conversions then add nothing that double can see, and do not overflow on the way.
using Extended = long double;

// c[0] + c[1]·t + c[2]·t² + c[3]·t³
struct CubicInT {
  CubicInT(const CodeTable& table, std::size_t i)
      : from(table.knots[i]), width(Extended{table.knots[i + 1]} - from) {
    const Extended a = table.left_bends.empty() ? 0 : table.left_bends[i];
    const Extended b = table.left_bends.empty() ? 0 : table.right_bends[i];
    c = {table.values[i], Extended{table.values[i + 1]} - table.values[i] - 2 * a - b, 3 * a,
         b - a};
    size = std::abs(c[0]) + std::abs(Extended{table.values[i + 1]}) + std::abs(a) + std::abs(b);
  }

  // The symmetric function, linear in each argument, that is s(x) where all three are x. Those at
  // three knots in a row are the B-spline coefficients (de Boor and Fix, 1973).
  Extended blossom(Extended x1, Extended x2, Extended x3) const {
    const Extended p = (x1 - from) / width;
    const Extended q = (x2 - from) / width;
    const Extended r = (x3 - from) / width;
    return c[0] + c[1] * (p + q + r) / 3 + c[2] * (p * q + q * r + r * p) / 3 + c[3] * p * q * r;
  }

  Extended from;
  Extended width;
  std::array<Extended, 4> c{};
  Extended size;
};

CodeTable polynomial_pieces(const FittedSpline& spline) {
  CodeTable table(spline, false);
  if (table.underflows) {
    throw std::invalid_argument("its values underflow in double; scale y");
  }
  if (table.shape != Shape::cubic) {
    throw std::invalid_argument(
        "its pieces under tension are no polynomials; --export c holds them");
  }
  return table;
}

// Each coefficient comes from the widest piece that it acts on, which extrapolates least.
BSplineForm with_multiplicity(const CodeTable& table, std::size_t times) {
  const std::vector<double>& x = table.knots;
  BSplineForm form{3, {}, {}};
  std::vector<std::size_t> indices;  // in x, of each knot
  for (std::size_t i = 0; i < x.size(); ++i) {
    indices.insert(indices.end(), i == 0 || i + 1 == x.size() ? 4 : times, i);
    form.knots.resize(indices.size(), x[i]);
  }
  for (std::size_t j = 0; j + 4 < indices.size(); ++j) {
    std::size_t widest = indices[j];
    for (std::size_t i = widest + 1; i < indices[j + 4]; ++i) {
      widest = x[i + 1] - x[i] > x[widest + 1] - x[widest] ? i : widest;
    }
    const std::vector<double>& t = form.knots;
    form.coefficients.push_back(
        static_cast<double>(CubicInT(table, widest).blossom(t[j + 1], t[j + 2], t[j + 3])));
  }
  return form;
}

// Whether each piece gives the coefficients that act on it, seen through de Boor's recurrence at
// four points. A fit's own bends are right to some 16 eps of the pieces nearby.
bool holds_every_piece(const BSplineForm& form, const CodeTable& table, std::size_t times) {
  const std::size_t count = table.knots.size() - 1;
  for (std::size_t i = 0; i < count; ++i) {
    const CubicInT piece(table, i);
    const Extended size = piece.size + CubicInT(table, i - (i > 0 ? 1 : 0)).size +
                          CubicInT(table, std::min(i + 1, count - 1)).size;
    const double* t = &form.knots[i * times];
    for (int third = 0; third <= 3; ++third) {
      const Extended x = piece.from + piece.width * third / 3;
      std::array<Extended, 4> c{};
      std::copy_n(&form.coefficients[i * times], 4, c.begin());
      for (std::size_t round = 1; round <= 3; ++round) {
        for (std::size_t j = 3; j >= round; --j) {
          c[j] = c[j - 1] + (c[j] - c[j - 1]) * (x - t[j]) / (Extended{t[j + 4 - round]} - t[j]);
        }
      }
      if (!(std::abs(c[3] - piece.blossom(x, x, x)) <=
            16 * std::numeric_limits<double>::epsilon() * size)) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace

PowerForm power_form(const FittedSpline& spline) {
  const CodeTable table = polynomial_pieces(spline);
  const int degree = table.left_bends.empty() ? 1 : 3;
  PowerForm form{table.knots, std::vector<std::vector<double>>(degree + 1)};
  for (std::size_t i = 0; i + 1 < table.knots.size(); ++i) {
    const CubicInT piece(table, i);
    Extended power = 1;
    for (int j = 0; j <= degree; ++j, power *= piece.width) {
      const auto coefficient = static_cast<double>(piece.c.at(j) / power);
      const Extended lost = std::abs(coefficient * power - piece.c.at(j));
      if (!std::isnormal(static_cast<double>(power)) ||
          !(lost <= 4 * std::numeric_limits<double>::epsilon() * piece.size)) {
        throw std::invalid_argument(
            "its coefficients in powers of x overflow or underflow in double; scale x or y, or "
            "export it as bspline or c");
      }
      form.rows[degree - j].push_back(coefficient);
    }
  }
  return form;
}

BSplineForm b_spline_form(const FittedSpline& spline) {
  const CodeTable table = polynomial_pieces(spline);
  if (table.left_bends.empty()) {
    BSplineForm polygon{1, table.knots, table.values};
    polygon.knots.insert(polygon.knots.begin(), table.knots.front());
    polygon.knots.push_back(table.knots.back());
    return polygon;
  }
  for (const std::size_t times : {1U, 2U}) {
    if (BSplineForm form = with_multiplicity(table, times); holds_every_piece(form, table, times)) {
      return form;
    }
  }
  return with_multiplicity(table, 3);  // each piece's own Bézier points
}

}  // namespace splineref::validation
