// Judges one reply.
#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>

#include "validation/audit/cases.hpp"

namespace splineref::validation::audit {

// From best to worst.
enum class Verdict { skipped, sound, inaccurate, fragile, wrong };

std::string_view name(Verdict verdict);

// "value", "slope" or "curvature"
std::string_view quantity_name(int derivative);

// An error of this many eps is as large as the answer. A greater one, or NaN, counts the same.
inline constexpr double no_correct_digit = 1 / std::numeric_limits<double>::epsilon();

struct Outcome {
  Case asked;
  Reply reply;
  Verdict verdict = Verdict::skipped;
  std::optional<double> error{};  // in eps, if there were values to compare
  double excess = 0;              // the error over the sensitivity, which is what has a limit
  std::size_t worst = 0;          // the index of the point with that error
  std::string complaint{};        // unless it is sound: "refuses it: …"

  bool broke_down() const {
    return reply.kind == ReplyKind::breakdown || reply.kind == ReplyKind::silence;
  }
  // If there were values to compare.
  bool is_off_at(std::size_t point) const;
};

// For Outcome::excess.
double limit_of(Grade grade);

// The same limit, as an absolute error.
double tolerance_of(const Case& asked);

// Of an error in eps: from 0 to 16.
double correct_digits(double error);

Outcome judge_reply(Case asked, Reply reply);

}  // namespace splineref::validation::audit
