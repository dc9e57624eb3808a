// The spline that a program says it computes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "validation/audit/cases/exchange.hpp"
#include "validation/audit/cases/format.hpp"

namespace splineref::validation::audit {

// What the program takes and what is asked of it, whichever spline it computes.
struct Scope {
  Format format = Format::binary64;
  bool monotone_data = false;  // every table rises or falls throughout
  bool calculus = false;       // integrals and roots are asked for too
};

struct Declaration {
  // No data. With no tension, the audit chooses it; a list is repeated along the intervals. The
  // knots of least squares serve one family, and the others bring their own.
  DoubleProblem options{};
  // Whether the audit chooses the end's slope or curvature afresh for each table.
  bool free_left = false;
  bool free_right = false;
  bool given_slopes = false;
  bool free_lambda = false;                // of the smoothing spline, likewise
  std::optional<Extrapolation> outside{};  // if none, nothing is asked beyond the knots
  Scope scope{};

  bool free_tension() const;
};

// With those kinds of end, and their values free.
Declaration with_ends(Declaration declared, EndKind left, EndKind right);

// The method with natural ends or its own, then with each other kind at both ends, values free.
std::vector<Declaration> with_each_kind_of_end(const MethodTraits& method);

// With each end rule, and with each limiter, that its method and its kind of fit take.
std::vector<Declaration> with_each_option(const Declaration& declared);

// The method with given slopes, and by each other kind of fit, as far as it takes those.
std::vector<Declaration> with_each_kind_of_fit(const MethodTraits& method);

// The release in which the protocol gained a word. An adapter need know only those of the first.
enum class Protocol { v0_1, v0_2 };

Protocol since_protocol(Method method);
Protocol since_protocol(Method method, EndKind kind);
// The newest of the optional keys that the problem sends, and the newest of all its words.
Protocol keys_since_protocol(const DoubleProblem& options);
Protocol since_protocol(const DoubleProblem& options);

// False for an end rule that some library has built in, but that none lets its user choose.
bool is_common_option(const DoubleProblem& options);

enum class OptionKind {
  least_squares,  // its value is the knots
  smoothing,
  given_slopes,
  ends,
  left,
  right,
  tension_per_length,
  tension,
  end_rule,
  monotone,
  limiter,
  extrapolate,
};

struct DeclaredOption {
  OptionKind kind;
  std::string value{};  // none if the option takes none, or the audit chooses it
};

// What is declared beside the method, with numbers to that many digits.
std::vector<DeclaredOption> options_of(const Declaration& declared, int digits = 6);

// "cubic-natural": the part of a finding's id that keeps the audits of one program apart.
std::string name_of(const Declaration& declared);

// The problem as the protocol states it: one tension for each interval, and none per length.
DoubleProblem spelled_out(DoubleProblem problem);

DoubleProblem rounded_to(Format format, const DoubleProblem& problem);

bool is_monotone(const std::vector<double>& y);

// The fewest points on which the method's conditions determine the spline. On fewer, each library
// has its own convention.
std::size_t fewest_points(const DoubleProblem& options);

// At most that many significant digits.
std::string decimal_text(double value, int digits = 6);
std::string decimal_list(const std::vector<double>& values, int digits = 6);
double to_digits(double value, int digits);

}  // namespace splineref::validation::audit
