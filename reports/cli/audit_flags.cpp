#include "reports/cli/audit_flags.hpp"

#include <utility>

#include "reports/cli/flag_values.hpp"
#include "reports/io/escape.hpp"
#include "validation/audit/cases/families.hpp"
#include "validation/audit/judging/variants.hpp"

namespace splineref::reports {
namespace {

// A slope or curvature with no value leaves the value to the audit.
bool free_the_end(std::optional<std::string>& end) {
  const bool free = end == "slope" || end == "curvature";
  if (free) {
    *end += "=0";
  }
  return free;
}

// A trial fit gives the error message for a tension out of range, or for options that conflict.
void require_a_spline(const audit::Declaration& declared) {
  audit::DataPoints table{{0, 1, 2, 3, 4, 5}, {0, 2, 1, 4, 3, 5}};
  while (table.x.size() <= declared.options.tension.size()) {
    table.x.push_back(table.x.back() + 1);
    table.y.push_back(0);
  }
  reference::Random random(0);
  audit::our_answers({"", audit::spelled_out(generated_problem(declared, table, random)), {}});
}

void require_plain_regression(const audit::DoubleProblem& options, const MethodFlags& flags) {
  options.visit(
      [](const audit::DoubleInterpolation& /*fit*/) {},
      [&](const audit::DoubleLeastSquares& fit) {
        if (fit.chooses_knots || flags.smooth || flags.ends || flags.left || flags.right) {
          refuse("--knots",
                 "the audit has least squares only on given knots, with no end condition and no "
                 "penalty");
        }
      },
      [](const audit::DoubleSmoothing& fit) {
        if (fit.amount.rule != reference::SmoothingRule::lambda) {
          refuse("--smooth",
                 "a request carries its lambda, so a search cannot be audited; give a number, or "
                 "`any`");
        }
      });
}

audit::Scope read_scope(const DeclarationFlags& typed) {
  const std::string precision = typed.precision.value_or("double");
  if (precision != "double" && precision != "float") {
    refuse("--precision", "expected double or float, not {}", precision);
  }
  return {precision == "float" ? audit::Format::binary32 : audit::Format::binary64,
          typed.monotone_data, typed.calculus};
}

}  // namespace

std::vector<Flag> declaration_flags(DeclarationFlags& typed) {
  std::vector<Flag> flags = method_flags(typed.method);
  for (Flag& flag : flags) {
    if (flag.name == "--ends") {
      flag.help += ". With no =V, each table has its own value";
    } else if (flag.name == "--tension") {
      flag.help =
          "One tension, or a list that repeats along the intervals (default: many, in turn)";
    } else if (flag.name == "--smooth") {
      flag.help = "The smoothing spline with this lambda, or `any` for many in turn";
    } else if (flag.name == "--knots") {
      flag.help = "Least squares: one family uses these knots, and the others bring their own";
    } else if (flag.name == "--extrapolate") {
      flag.help = "Also ask beyond the knots, in this mode of `fit`";
    } else if (flag.name.starts_with("--max-") || flag.name == "--tension-steps") {
      flag.help = "Refused: a request carries its tension, and no search for one";
    }
  }
  flags.push_back({"--slopes", "", "Requests give the slope at each point", &typed.slopes});
  flags.push_back({"--precision", "double|float",
                   "What the program computes in. Inputs and limits suit it (default double)",
                   &typed.precision});
  flags.push_back({"--monotone-data", "", "Send only tables that rise or fall throughout",
                   &typed.monotone_data});
  flags.push_back({"--calculus", "", "Ask for integrals and roots too", &typed.calculus});
  return flags;
}

audit::Declaration read_declaration(const DeclarationFlags& typed) {
  MethodFlags flags = typed.method;
  const bool free_lambda = flags.smooth == "any";
  flags.smooth = free_lambda ? "1" : flags.smooth;
  const bool free_both = free_the_end(flags.ends);
  audit::Declaration declared{.free_left = free_the_end(flags.left) || free_both,
                              .free_right = free_the_end(flags.right) || free_both,
                              .given_slopes = typed.slopes,
                              .free_lambda = free_lambda,
                              .scope = read_scope(typed)};
  declared.options =
      reference::converted<double>(read_method_flags(flags, reference::Precision::binary64));
  if (declared.options.search != reference::TensionSearch::none) {
    refuse(flags.max_deviation ? "--max-deviation" : "--tension",
           "a request carries its tension, so a search cannot be audited; give a number, or "
           "no tension to have many tried");
  }
  require_plain_regression(declared.options, flags);
  if (typed.slopes) {
    reference::require_trait("--slopes", declared.options.method,
                             &validation::MethodTraits::takes_slopes);
  }
  if (flags.extrapolate) {
    declared.outside = std::exchange(declared.options.extrapolation, {});
  }
  if (typed.monotone_data && declared.options.is_periodic()) {
    refuse("--monotone-data", "periodic data cannot be monotone");
  }
  require_a_spline(declared);
  return declared;
}

std::string declaration_words(DeclarationFlags typed) {
  std::string words;
  for (const Flag& flag : declaration_flags(typed)) {
    if (const auto* on = std::get_if<bool*>(&flag.target)) {
      words += **on ? " " + flag.name : "";
    } else if (const auto& value = *std::get<std::optional<std::string>*>(flag.target)) {
      words += " " + flag.name + " " + shell_quoted(*value);
    }
  }
  return words;
}

Flag timeout_flag(std::optional<std::string>& timeout) {
  return {"--timeout", "SECONDS",
          "The longest wait for one reply, the program's start included (default 10)", &timeout};
}

Seconds reply_limit(const std::optional<std::string>& timeout) {
  if (!timeout) {
    return default_reply_limit;
  }
  const auto seconds =
      static_cast<double>(flag_number("--timeout", *timeout, reference::Precision::binary64));
  if (!(seconds > 0 && seconds <= 86400)) {
    refuse("--timeout", "expected seconds above 0 and up to 86400, not {}", *timeout);
  }
  return Seconds(seconds);
}

}  // namespace splineref::reports
