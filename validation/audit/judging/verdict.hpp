// Judges one reply.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "validation/audit/cases/cases.hpp"

namespace splineref::validation::audit {

// From best to worst. The three in the middle are warnings.
enum class Verdict { skipped, sound, slow, inaccurate, fragile, wrong };

std::string_view name(Verdict verdict);

struct Outcome {
  Case asked;
  Reply reply;
  Verdict verdict = Verdict::skipped;
  // Relative to the scale, if there were values to compare. At most 1, which NaN counts as.
  std::optional<double> error{};
  double excess = 0;      // the error in eps over the sensitivity, which is what has a limit
  std::size_t worst = 0;  // the index of the point with that error
  // The end knots, if any, at which s″ is that of the extrapolated side. The error leaves them out.
  std::vector<std::size_t> extrapolated_ends{};

  bool broke_down() const {
    return reply.kind == ReplyKind::breakdown || reply.kind == ReplyKind::silence;
  }
  Quantity quantity() const { return asked.request.quantity(); }
  // Whether a reply with values signals a bad table by NaN.
  bool signals_nan() const;
  // These two are for an outcome with an error.
  bool is_off_at(std::size_t point) const;
  // Whether a step in single precision, or short printing, could explain the error.
  bool could_be_rounding() const;
};

// For Outcome::excess.
double limit_of(Grade grade, Format format);

// The same limit, as an absolute error.
double tolerance_of(const Case& asked);

// Of a relative error: from 0 to 16.
double correct_digits(double error);

Outcome judge_reply(Case asked, Reply reply);

}  // namespace splineref::validation::audit
