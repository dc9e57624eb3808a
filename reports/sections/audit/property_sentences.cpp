// The names of the properties, and what was seen of them in English.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include "reports/sections/audit/sentences.hpp"

namespace splineref::reports {
namespace {

using audit::decimal_text;
using audit::highest_degree;
using audit::Property;
using audit::PropertyKind;

struct PropertyWords {
  std::string_view name;
  std::string_view statement;
  std::string_view expected = "expected";
  std::string_view received = "received";
};

constexpr std::array<PropertyWords, 10> property_words{{
    {"interpolates", "passes through every point"},
    {"c1", "has a continuous slope"},
    {"c2", "has a continuous second derivative"},
    {"reproduces", "reproduces polynomials up to degree"},
    {"order", "converges at order"},
    {"monotone", "is monotone between each two points", "held monotone"},
    {"local", "changes only in nearby intervals when one y changes", "before", "after"},
    {"linear", "is linear in y", "sum of the curves", "curve of the sum"},
    {"mirror", "gives the mirrored curve for the mirrored table", "as it stands",
     "changed, and changed back"},
    {"scaling", "gives the same curve in any units of x and y", "as it stands",
     "changed, and changed back"},
}};

bool takes_number(PropertyKind kind) {
  return kind == PropertyKind::reproduces || kind == PropertyKind::order;
}

Property property_named(std::string_view word) {
  const std::string_view head = word.substr(0, word.find('='));
  const auto index =
      std::ranges::find(property_words, head, &PropertyWords::name) - property_words.begin();
  Property property{static_cast<PropertyKind>(index)};
  if (index == std::ssize(property_words) || takes_number(property.kind) == (head == word)) {
    throw std::invalid_argument(
        "expected interpolates, c1, c2, reproduces=DEGREE, order=Q, monotone, local, linear, "
        "mirror or scaling, not '" +
        std::string(word) + "'");
  }
  if (takes_number(property.kind)) {
    const char* const end = word.data() + word.size();
    const auto read = std::from_chars(word.data() + head.size() + 1, end, property.number);
    const double number = property.number;
    const bool is_order = property.kind == PropertyKind::order;
    if (read.ec != std::errc() || read.ptr != end || !(number <= highest_degree) ||
        !(is_order ? number >= 1 : number >= 0 && number == std::floor(number))) {
      throw std::invalid_argument(std::string(word) + ": expected " +
                                  (is_order ? "an order from 1" : "a whole degree from 0") +
                                  " to " + std::to_string(highest_degree));
    }
  }
  return property;
}

// With six digits, or as many more as tell the two apart.
std::pair<std::string, std::string> distinct_texts(double one, double other) {
  int digits = 6;
  while (digits < 17 && one != other && decimal_text(one, digits) == decimal_text(other, digits)) {
    ++digits;
  }
  const auto text = [&](double value) {
    return std::isfinite(value) ? decimal_text(value, digits) : "null";
  };
  return {text(one), text(other)};
}

struct ObservationWords {
  const audit::Observation& seen;

  std::string where() const { return " at x = " + decimal_text(seen.at[seen.worst]); }

  std::string mismatch() const {
    if (seen.at.empty()) {
      return "gives a value that is not finite";
    }
    const auto [received, expected] =
        distinct_texts(seen.received[seen.worst], seen.expected[seen.worst]);
    return "gives " + received + " in place of " + expected + where();
  }

  std::string operator()(std::monostate /*none*/) const { return mismatch(); }

  std::string operator()(const audit::Jump& jump) const {
    const std::string quantity(name(static_cast<audit::Quantity>(jump.order)));
    const std::string place = " at x = " + decimal_text(jump.x);
    const auto [right, other] = distinct_texts(jump.right, jump.other);
    return jump.reported
               ? "reports the " + quantity + " " + other + place + ", where its own values have " +
                     right
               : "has a " + quantity + " that jumps from " + other + " to " + right + place;
  }

  std::string operator()(const audit::Power& power) const {
    return mismatch() + (power.root < 0 ? ", for y = (x + " : ", for y = (x - ") +
           decimal_text(std::abs(power.root)) + ")^" + std::to_string(power.degree);
  }

  std::string operator()(const audit::Refinement& mesh) const {
    const bool periodic = seen.requests.front().problem.is_periodic();
    return "converges at order " + decimal_text(mesh.order, 2) + ": on " +
           std::to_string(mesh.steps) + (mesh.even ? " even" : " graded") + " steps it " +
           mismatch() + (periodic ? ", for y = sin(2 pi x + 1)" : ", for y = exp(2x)") +
           ", and with half as many its error is " + decimal_text(std::exp2(mesh.order), 3) +
           " times as great";
  }

  std::string operator()(const audit::Rise& rise) const {
    const double value = seen.received[seen.worst];
    const auto [received, bound] = distinct_texts(value, seen.expected[seen.worst]);
    const bool between = (value - rise.from) * (value - rise.to) <= 0;
    return (between ? "turns back from " + bound + " to " : "gives ") + received + where() +
           ", where the data go from " + decimal_text(rise.from) + " to " + decimal_text(rise.to);
  }

  std::string operator()(const audit::MovedValue& moved) const {
    return mismatch() + ", once the y at x = " + decimal_text(moved.x) + " has become " +
           decimal_text(moved.y);
  }

  std::string operator()(const audit::AddedStep& step) const {
    return mismatch() + (seen.at.empty() ? ", for this y or for " : ", for the sum of y and ") +
           audit::decimal_list(step.y);
  }

  std::string operator()(audit::Mirroring /*none*/) const {
    return mismatch() + ", when the table is read from right to left";
  }

  std::string operator()(const audit::Rescaling& scaling) const {
    return mismatch() + (scaling.of_x ? ", when x" : ", when y") + " is multiplied by 2^" +
           std::to_string(scaling.power);
  }
};

}  // namespace

std::vector<Property> properties_named(std::string_view list) {
  std::vector<Property> properties;
  for (std::size_t from = 0; from <= list.size();) {
    const std::size_t to = std::min(list.find(',', from), list.size());
    const Property property = property_named(list.substr(from, to - from));
    if (std::ranges::count(properties, property) == 0) {
      properties.push_back(property);
    }
    from = to + 1;
  }
  return properties;
}

std::string name_of(const Property& property) {
  return std::string(property_words.at(static_cast<std::size_t>(property.kind)).name) +
         (takes_number(property.kind) ? "=" + decimal_text(property.number) : "");
}

std::string statement_of(const Property& property) {
  return std::string(property_words.at(static_cast<std::size_t>(property.kind)).statement) +
         (takes_number(property.kind) ? " " + decimal_text(property.number) : "");
}

std::string complaint_of(const audit::Observation& seen) {
  return std::visit(ObservationWords{seen}, seen.circumstance);
}

std::string trouble_of(const audit::PropertyAudit& result) {
  if (!result.trouble) {
    return "";
  }
  const bool refused = result.trouble->kind == audit::ReplyKind::refusal;
  return (refused ? "refuses a valid table: " : "") + result.trouble->message;
}

std::string remark_of(const audit::PropertyResult& result) {
  if (result.order && result.holds()) {
    return std::isinf(*result.order) ? "The error falls to rounding at once."
                                     : "Observed: " + decimal_text(*result.order, 2) + ".";
  }
  return result.holds_on_monotone_data
             ? "It holds on monotone data, which is all that --monotone-data sends."
             : "";
}

std::pair<std::string, std::string> curve_names(PropertyKind kind) {
  const PropertyWords& words = property_words.at(static_cast<std::size_t>(kind));
  return {std::string(words.expected), std::string(words.received)};
}

}  // namespace splineref::reports
