// Judges any interpolant by its properties, with no oracle and from values alone.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "validation/audit/cases/declaration.hpp"

namespace splineref::validation::audit {

enum class PropertyKind {
  interpolates,
  c1,
  c2,
  reproduces,
  order,
  monotone,
  local,
  linear,
  mirror,
  scaling,
};

struct Property {
  PropertyKind kind;
  double number = 0;  // the degree of `reproduces`, or the order

  bool operator==(const Property&) const = default;
};

// The greatest degree or order that can be checked.
inline constexpr int highest_degree = 9;

// The circumstances of an observation, for each property that has any.
struct Jump {
  double x;
  int order;  // of the derivative
  double right;
  double other;  // that from the left, or else the one that the program reports
  bool reported;
};
struct Power {  // y = (x − root)^degree
  double root;
  int degree;
};
struct Refinement {
  int steps;
  bool even;
  double order;  // observed against half as many steps
};
struct Rise {  // of the data over the interval with the worst point
  double from;
  double to;
};
struct MovedValue {
  double x;
  double y;
};
struct AddedStep {
  std::vector<double> y;
};
struct Mirroring {};
struct Rescaling {  // by 2^power
  bool of_x;
  int power;
};

using Circumstance = std::variant<std::monostate, Jump, Power, Refinement, Rise, MovedValue,
                                  AddedStep, Mirroring, Rescaling>;

// What one table shows of a property.
struct Observation {
  double defect = 0;  // relative to the size of the answers; a shortfall, for `order`
  Circumstance circumstance{};
  std::vector<Request> requests{};  // the first has the table
  // What the property asks at each point, and what came. Empty for a jump, and if a value that the
  // check builds on is not finite.
  std::vector<double> at{};
  std::vector<double> expected{};
  std::vector<double> received{};
  std::size_t worst = 0;
};

struct PropertyResult {
  Property property;
  double limit = 0;
  std::optional<double> measured{};      // the greatest defect; none if no table was answered
  std::optional<Observation> example{};  // if it fails
  std::optional<double> order{};  // observed; infinite if the error is at once that of rounding
  bool holds_on_monotone_data = false;  // though `monotone` fails on others

  bool holds() const { return measured && *measured <= limit; }
};

struct PropertyAudit {
  Declaration asked;  // what the requests ask for; the program need not compute it
  std::vector<PropertyResult> results{};
  std::size_t unsupported = 0;     // requests
  std::size_t unanswered = 0;      // refused, crashed on or timed out
  std::optional<Reply> trouble{};  // the first of those
};

// Whether the checks apply to that kind of fit.
bool has_properties(const DoubleProblem& options);

// Each failure has a shrunk example.
PropertyAudit audit_properties(const Declaration& asked, std::span<const Property> properties,
                               const Responder& responder);

// Every property, with the highest degree and the highest whole order that hold. Shrinks nothing.
PropertyAudit profile_of(const Declaration& asked, const Responder& responder);

}  // namespace splineref::validation::audit
