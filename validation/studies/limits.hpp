// Where formulas reach their limits: vanishing and growing tension, the printed α, and marching.
#pragma once

#include "validation/methods/subject.hpp"
#include "validation/studies/polyline.hpp"

namespace splineref::validation {

// The greatest gap to the limiting curve against the tension, on a table with values near 1.
struct TensionRate {
  Polyline gaps;
  double rate;  // the gap goes as tension^rate
};

// For "hyperbolic" or "rational".
TensionRate approach_to_cubic(const Subject& subject, Method method);
TensionRate approach_to_polygon(const Subject& subject, Method method);

// The relative error of α against p, and at least ε/4. NaN where there is no finite result.
struct AlphaErrors {
  Polyline printed;
  Polyline stable;
};

AlphaErrors alpha_errors(const Subject& subject);

// The error of s″ at each of 100 evenly spaced knots, as a part of the greatest s″: the worst
// of a few tables.
struct MarchingErrors {
  Polyline marched;  // from the right s′ and s″ at the first knot
  Polyline solved;   // the subject's cubic
  double growth;     // from one knot to the next
  int gives_out;     // the first knot with no correct digit
};

MarchingErrors marching_blow_up(const Subject& subject);

}  // namespace splineref::validation
