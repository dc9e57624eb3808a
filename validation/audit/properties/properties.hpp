// Judges any interpolant by its properties, with no oracle and from values alone.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "validation/audit/cases/declaration.hpp"
#include "validation/harness/finding.hpp"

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

// Reads "c2,reproduces=3". Throws std::invalid_argument.
std::vector<Property> properties_named(std::string_view list);

// "reproduces=3"
std::string name_of(const Property& property);

// Follows "The program": "has a continuous slope".
std::string statement_of(const Property& property);

// What one table shows of a property.
struct Observation {
  double defect = 0;                // relative to the size of the answers; a shortfall, for `order`
  std::string complaint{};          // follows "the program"
  std::vector<Request> requests{};  // the first has the table
  // What the property asks at each point, and what came.
  std::string expected_name = "expected";
  std::string received_name = "received";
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
  std::string remark{};                  // the order observed, or what a failure is confined to

  bool holds() const { return measured && *measured <= limit; }
};

struct PropertyAudit {
  Declaration asked;  // words the requests, and promises nothing
  std::vector<PropertyResult> results{};
  std::size_t unsupported = 0;  // requests
  std::size_t unanswered = 0;   // refused, crashed on or timed out
  std::string trouble{};        // the first of those, in words
};

// Each failure has a shrunk example.
PropertyAudit audit_properties(const Declaration& asked, std::span<const Property> properties,
                               const Responder& responder);

// Every property, with the highest degree and the highest whole order that hold. Shrinks nothing.
PropertyAudit profile_of(const Declaration& asked, const Responder& responder);

// One for each property, and one that counts the requests left unanswered. `group` begins each id.
std::vector<Finding> findings_of(const PropertyAudit& audit, const std::string& group, bool strict);

}  // namespace splineref::validation::audit
