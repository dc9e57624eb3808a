// Proved bounds on the greatest distance between a formula and a spline. proofs.md has the
// argument.
#pragma once

#include <string_view>
#include <vector>

#include "reference/functions/formula.hpp"
#include "reference/problem/options.hpp"
#include "reference/problem/precision.hpp"

namespace splineref::reference {

enum class PieceShape { cubic, hyperbolic, rational };

// With t = (x − from)/(to − from) and u = 1 − t, it is exactly
//
//     s = value + t·rise + left_bend·ψ(u) + right_bend·ψ(t),
//
// where ψ is t³ − t, (sinh pt − t·sinh p)/(sinh p − p) or t³/(p·u + 1) − t, for the tension p.
struct SplinePiece {
  Wide from;
  Wide to;
  Wide value;
  Wide rise;
  Wide left_bend;
  Wide right_bend;
  PieceShape shape = PieceShape::cubic;
  Wide tension = 0;
};

// How well the greatest error is known.
enum class Certainty {
  enclosed,    // its bounds are within enclosure_width of each other
  negligible,  // its upper bound is below what was asked
  sampled,     // only its lower bound is of use
  unbounded,   // it appears to grow without limit towards a point
};

constexpr std::string_view name(Certainty certainty) {
  return spelling::of(certainty, std::array{"enclosed", "negligible", "sampled", "unbounded"});
}

inline constexpr double enclosure_width = 1e-3;

struct ErrorBounds {
  double lower = 0;  // the error reaches this at `at`
  double upper = 0;  // and nowhere exceeds this, which may be infinite
  double at = 0;
  Certainty certainty = Certainty::sampled;
  double rms = 0;
  bool rms_is_enclosed = false;    // to enclosure_width
  std::vector<double> by_piece{};  // the greatest error that was found in each

  // The one figure to quote.
  double greatest() const { return certainty == Certainty::sampled ? lower : upper; }
};

struct BoundRequest {
  Wide from;  // the range, which the pieces must cover
  Wide to;
  int derivative = 0;                         // 0 to 3
  Precision precision = Precision::binary64;  // of the spline
  Wide negligible = 0;                        // an error that is not worth enclosing
  bool relative = false;  // over |f|, which must have no zero; for the values only
  bool quick = false;     // stop at a tenth of enclosure_width, and do not enclose the RMS
};

// Of |f⁽ᵏ⁾ − s⁽ᵏ⁾|, wherever both exist.
ErrorBounds error_bounds(const Formula& f, const std::vector<SplinePiece>& pieces,
                         const BoundRequest& request);

}  // namespace splineref::reference
