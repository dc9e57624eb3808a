#include "validation/audit/judging/verdict.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace splineref::validation::audit {
namespace {

// Libraries state a least size of up to five points. Refusing those is only a warning.
constexpr std::size_t refusable_points = 5;

bool is_lost_value(double value) {
  return !std::isfinite(value);
}

// A program that takes an end knot to lie outside gives the s″ of its extrapolation there: zero if
// that is a line, and the other end's if it is periodic.
std::vector<std::size_t> extrapolated_ends_in(const Outcome& outcome) {
  const Case& asked = outcome.asked;
  const std::vector<double>& at = asked.request.at;
  std::vector<std::size_t> ends;
  if (outcome.quantity() != Quantity::curvature) {
    return ends;
  }
  const std::vector<double>& knots = asked.request.problem.breakpoints();
  for (std::size_t i = 0; i < at.size(); ++i) {
    if ((at[i] != knots.front() && at[i] != knots.back()) || !outcome.is_off_at(i)) {
      continue;
    }
    const double received = outcome.reply.values[i];
    const auto other = std::ranges::find(at, at[i] == knots.front() ? knots.back() : knots.front());
    const bool wraps = asked.request.problem.is_periodic() && other != at.end() &&
                       abs(received - asked.truth[other - at.begin()]) <= tolerance_of(asked);
    if (received == 0 || wraps) {
      ends.push_back(i);
    }
  }
  return ends;
}

void measure_reply(Outcome& outcome) {
  const Case& asked = outcome.asked;
  const std::vector<double>& values = outcome.reply.values;
  double error = 0;
  if (values.size() != asked.truth.size()) {
    error = std::numeric_limits<double>::infinity();  // a root too many or too few
  } else {
    outcome.extrapolated_ends = extrapolated_ends_in(outcome);
    Wide greatest = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Wide gap = is_lost_value(values[i]) ? Wide(std::numeric_limits<double>::infinity())
                                                : abs(values[i] - asked.truth[i]);
      if (gap > greatest && std::ranges::count(outcome.extrapolated_ends, i) == 0) {
        greatest = gap;
        outcome.worst = i;
      }
    }
    error = static_cast<double>(greatest / asked.scale);
  }
  outcome.error = std::min(error, 1.0);
  outcome.excess = std::min(error / asked.sensitivity, 1.0) / epsilon_of(asked.format);
}

// A tension of 0.01 costs the textbook formulas four digits, so it makes any table hard. With half
// of its digits left, the answer is still the declared spline.
bool loses_to_low_tension(const Outcome& outcome) {
  const auto low = [](double tension) { return tension > 0 && tension <= 0.01; };
  return std::ranges::any_of(outcome.asked.request.problem.tension, low) &&
         outcome.excess <= 1 / std::sqrt(epsilon_of(outcome.asked.format));
}

void judge_values(Outcome& outcome) {
  const Grade grade = outcome.asked.family.grade;
  if (outcome.quantity() == Quantity::roots &&
      std::ranges::none_of(outcome.reply.values, is_lost_value)) {
    std::ranges::sort(outcome.reply.values);
  }
  measure_reply(outcome);
  if (outcome.excess <= limit_of(grade, outcome.asked.format)) {
    outcome.verdict = Verdict::sound;
  } else if (grade == Grade::hard || loses_to_low_tension(outcome)) {
    outcome.verdict = Verdict::inaccurate;
  } else {
    outcome.verdict = grade == Grade::ordinary ? Verdict::wrong : Verdict::fragile;
  }
}

void judge_accepted_bad_table(Outcome& outcome) {
  const Case& asked = outcome.asked;
  bool harmless = asked.nan_will_do && outcome.signals_nan();
  if (!asked.truth.empty()) {
    Outcome compared = outcome;
    measure_reply(compared);
    harmless = compared.excess <= limit_of(Grade::ordinary, asked.format);
  }
  outcome.verdict = harmless ? Verdict::sound : Verdict::fragile;
}

// Some libraries refuse by aborting.
void judge_missing_values(Outcome& outcome) {
  const Case& asked = outcome.asked;
  const bool owed =
      asked.request.problem.x.size() > refusable_points && asked.family.grade == Grade::ordinary;
  outcome.verdict = owed ? Verdict::wrong : Verdict::fragile;
  outcome.excess = 1 / epsilon_of(asked.format);
}

}  // namespace

std::string_view name(Verdict verdict) {
  constexpr std::array names{"skipped", "sound", "slow", "inaccurate", "fragile", "wrong"};
  return names.at(static_cast<std::size_t>(verdict));
}

// A stable method errs by a small multiple of the sensitivity, so on a hard problem 1000 times it
// shows an unstable one. On other problems the limit only tells whether this is the same spline.
double limit_of(Grade grade, Format format) {
  return grade == Grade::hard ? 1000
                              : std::floor(same_spline_tolerance(format) / epsilon_of(format));
}

double tolerance_of(const Case& asked) {
  return static_cast<double>(asked.scale) * epsilon_of(asked.format) * asked.sensitivity *
         limit_of(asked.family.grade, asked.format);
}

// A NaN in the table may spoil only the values near it. Beyond the knots every value must be NaN.
bool Outcome::signals_nan() const {
  return asked.request.problem.extrapolation == Extrapolation::nan
             ? std::ranges::all_of(reply.values, is_lost_value)
             : std::ranges::any_of(reply.values, is_lost_value);
}

bool Outcome::is_off_at(std::size_t point) const {
  return !(abs(reply.values[point] - asked.truth[point]) <= tolerance_of(asked));
}

// Single precision costs a few times 1e-7, more for each derivative, and the rounding of x costs as
// much again for each step that x lies from zero.
bool Outcome::could_be_rounding() const {
  const std::vector<double>& x = asked.request.problem.breakpoints();
  double steps = 1;
  for (std::size_t i = 1; i < x.size(); ++i) {
    steps = std::max(steps, std::abs(x[i]) / (x[i] - x[i - 1]));
  }
  return asked.format == Format::binary64 &&
         excess * epsilon_of(asked.format) <= std::max(2e-5, 2e-6 * steps);
}

double correct_digits(double error) {
  return error == 0 ? 16 : std::clamp(std::log10(1 / error), 0.0, 16.0);
}

Outcome judge_reply(Case asked, Reply reply) {
  Outcome outcome{std::move(asked), std::move(reply)};
  const bool bad = outcome.asked.family.grade == Grade::bad;
  switch (outcome.reply.kind) {
    case ReplyKind::values:
      (bad ? judge_accepted_bad_table : judge_values)(outcome);
      break;
    case ReplyKind::refusal:
      if (bad) {
        outcome.verdict = Verdict::sound;
      } else {
        judge_missing_values(outcome);
      }
      break;
    case ReplyKind::breakdown:
      judge_missing_values(outcome);
      break;
    case ReplyKind::silence:
      outcome.verdict = Verdict::slow;
      break;
    case ReplyKind::not_asked:
      outcome.verdict = outcome.reply.stopped_at.empty() ? Verdict::slow : Verdict::skipped;
      break;
    case ReplyKind::unsupported:
      break;
  }
  return outcome;
}

}  // namespace splineref::validation::audit
