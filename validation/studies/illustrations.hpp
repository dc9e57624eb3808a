// What the pictures of the five papers, and of noisy data, show.
#pragma once

#include <optional>
#include <vector>

#include "reference/datasets/data_table.hpp"
#include "validation/methods/fitted_spline.hpp"
#include "validation/studies/polyline.hpp"

namespace splineref::validation {

struct AlphaCurve {
  Polyline alpha;      // against p
  Polyline asymptote;  // p − 1
  Polyline printed;    // the paper's table
};

AlphaCurve alpha_curve();

struct TensionStage {
  double p;
  Polyline curve;
  Polyline extraneous;  // the knots at which s″ has the wrong sign
};

struct TensionSweep {
  Polyline data;
  std::vector<TensionStage> stages;  // the cubic, a p that is too small, and the search's choice
  Polyline counts;                   // of extraneous inflections, against p
  double least;                      // the p of the narrowed search
};

TensionSweep tension_sweep();

struct JumpProfile {
  Polyline curvature;
  Polyline jumps;  // of s‴, at the interior knots
  double sum_of_squares;
};

// Two splines through nine points of cos x.
struct JumpComparison {
  Polyline true_curvature;
  JumpProfile natural;
  JumpProfile optimal;
};

JumpComparison jump_comparison();

struct OvershootComparison {
  Polyline data;
  Polyline c2;
  Polyline monotone;
  Polyline c2_slope;
  Polyline monotone_slope;
};

OvershootComparison overshoot_comparison();

// In the plane of z1 and z2, the end values over the average.
struct NonNegativityRegion {
  Band exact;                // Kluge's region (7)
  Polyline disc;             // the rim of (8)
  Polyline printed_ellipse;  // turned by 90°, as the paper says
  Polyline example;          // the place of the paper's figure 1
  Polyline example_curve;    // its quadratic, against x
  Polyline example_minimum;
};

NonNegativityRegion non_negativity_region();

struct BandedFit {
  Polyline curve;
  Band band;  // two standard errors
  Polyline knots;
  std::vector<double> tension;
  std::optional<SearchOutcome> search;
  double standard_error;
  double standard_error_paper;
};

struct LeastSquaresComparison {
  Polyline data;
  BandedFit cubic;
  BandedFit rational;
};

LeastSquaresComparison embankment_comparison();

// Schiess and Kerr's own example, if their table is among these.
std::optional<LeastSquaresComparison> terrain_comparison(
    const std::vector<reference::DataTable>& tables);

// dy/dx on uneven steps.
struct SlopeJumps {
  Polyline local_parameter;
  Polyline cubic;
};

SlopeJumps slope_jumps();

struct PlaneCurves {
  Polyline points;
  Polyline by_index;
  Polyline by_centripetal;
};

PlaneCurves plane_curves();

// A slow wave and a fast one with seeded noise, smoothed by cross-validation.
struct SmoothedSignal {
  Polyline data;
  Polyline truth;
  Polyline curve;
  Band band;        // two standard errors
  Polyline scores;  // GCV against the degrees of freedom
  Polyline chosen;  // its one point among them
  double lambda = 0;
  double noise = 0;
  double estimated_noise = 0;
};

SmoothedSignal smoothed_signal();

// The cubic on knots placed by hand, and on as many chosen ones.
struct KnotComparison {
  bool is_terrain;  // Schiess and Kerr's, if it is among the tables; otherwise our embankment
  Polyline data;
  BandedFit by_hand;
  BandedFit chosen;
};

KnotComparison knot_comparison(const std::vector<reference::DataTable>& tables);

}  // namespace splineref::validation
