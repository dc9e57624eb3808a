// The sections on the oracle, on exact identities and on correct rounding.
#include "reports/sections/report/sections.hpp"

namespace splineref::reports {

Section oracle_section(const ReportInput& /*input*/) {
  return {"The oracle",
          {Prose{"Running a fitter again with more digits shows its rounding and nothing else, "
                 "since a wrong formula is wrong in both precisions. So the right answers come "
                 "from an oracle. It writes the conditions that define a spline as equations "
                 "in a general basis, and solves them in high precision, for the very numbers "
                 "that the fitter received. Where a method is defined by a formula, as the "
                 "slopes of PCHIP are, the oracle is a second transcription of that formula. "
                 "The checks here are of the oracle itself."},
           Prose{"The same equations are also solved in interval arithmetic, with exact fractions "
                 "where a rule branches at a tie. That gives enclosures: bounds which are proved "
                 "to hold the true spline, provided that the conditions are the method's "
                 "definition and that MPFI rounds outwards. The oracle is measured against the "
                 "further bound."}}};
}

Section identities_section(const ReportInput& /*input*/) {
  return {"Exact identities",
          {Prose{"Here the shipped fitters run with exact rationals for their scalar, so nothing "
                 "is rounded and an identity holds or fails outright. Each finding counts the "
                 "equations that fail on seeded tables with uneven knots. A method that needs a "
                 "root or an exponential cannot be checked in this way."}}};
}

Section rounding_section(const ReportInput& /*input*/) {
  return {
      "Correct rounding",
      {Prose{"Here the fitters take doubles, work in double-double and round each value once. "
             "The oracle's enclosures say which double is nearest to the true spline. The "
             "measure is 0 if every value is that double. Otherwise it is the greatest distance "
             "of a missed value from a tie between two doubles, in units of "
             "$2^{-100}$ of the curve's size."}}};
}

}  // namespace splineref::reports
