#include "reference/problem/fields.hpp"

namespace splineref::reference {
namespace {

struct FieldText {
  Precision precision;

  std::string operator()(Switch /*on*/) const { return ""; }
  std::string operator()(std::string_view word) const { return std::string(word); }
  std::string operator()(const Wide& number) const { return exact_text(number, precision); }
  std::string operator()(const std::optional<Wide>& number) const {
    return number ? (*this)(*number) : "fixed";
  }

  template <class Item>
  std::string operator()(const std::vector<Item>& items) const {
    std::string text;
    for (const Item& item : items) {
      text += (text.empty() ? "" : ",") + (*this)(item);
    }
    return text;
  }

  std::string operator()(const End& end) const {
    const std::string coupling = end.kind == EndKind::general ? (*this)(end.coupling) + "," : "";
    return std::string(name(end.kind)) +
           (has_value(end.kind) ? "=" + coupling + (*this)(end.value) : "");
  }
};

Field smoothness_field(const BasicSmoothness<Wide>& amount) {
  if (amount.rule == SmoothingRule::lambda) {
    return {"smooth", amount.value};
  }
  return {"smooth", amount.rule == SmoothingRule::gcv
                        ? "gcv"
                        : "df=" + exact_text(amount.value, Precision::digits50)};
}

}  // namespace

std::vector<Field> fields_of(const Problem& problem) {
  std::vector<Field> fields{{"method", name(problem.method)},
                            {"left", problem.left_end()},
                            {"right", problem.right_end()},
                            {"x", problem.x, true},
                            {"y", problem.y, true}};
  const auto add_list = [&](std::string_view key, const auto& list, bool is_column = false) {
    if (!list.empty()) {
      fields.push_back({key, list, is_column});
    }
  };
  const auto add_choice = [&]<class Choice>(std::string_view key, Choice choice) {
    if (choice != Choice{}) {
      fields.push_back({key, name(choice)});
    }
  };
  if (problem.has_slopes()) {
    add_list("slopes", problem.interpolation().slopes, true);
  }
  if (problem.limiter() == Limiter::monotone) {
    fields.push_back({"monotone", Switch{}});
  } else {
    add_choice("limiter", problem.limiter());
  }
  add_choice("end_rule", problem.end_rule());
  add_list("tension", problem.tension);
  if (problem.tension_per_length) {
    fields.push_back({"tension_per_length", *problem.tension_per_length});
  }
  add_list("max_deviation", problem.max_deviation);
  if (problem.max_iterations) {
    fields.push_back({"max_iterations", Wide(*problem.max_iterations)});
  }
  add_choice("search", problem.search);
  problem.visit(
      [](const Interpolation& /*fit*/) {},
      [&](const LeastSquaresFit& fit) {
        if (fit.chooses_knots) {
          fields.push_back(
              {"knots", fit.knot_count ? "auto=" + std::to_string(*fit.knot_count) : "auto"});
        } else {
          add_list("knots", fit.knots);
        }
        if (fit.smoothness) {
          fields.push_back(smoothness_field(*fit.smoothness));
        }
        add_list("weights", fit.weights, true);
      },
      [&](const SmoothingFit& fit) {
        fields.push_back(smoothness_field(fit.amount));
        add_list("weights", fit.weights, true);
      });
  add_choice("extrapolate", problem.extrapolation);
  return fields;
}

std::string field_text(const Field& field, Precision precision) {
  return std::visit(FieldText{precision}, field.value);
}

}  // namespace splineref::reference
