// A recursive-descent parser:
//
//   sum     = product {("+" | "-") product}
//   product = signed {("*" | "/") signed}
//   signed  = ("+" | "-") signed | atom [("^" | "**") signed]
//   atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
#include "reference/functions/formula.hpp"

#include <algorithm>
#include <utility>

namespace splineref::reference {
namespace {

enum class CallForm {
  plain,
  reciprocal,     // 1/g(u)
  of_reciprocal,  // g(1/u)
  over_sine,      // g(u)/sin(u)
  of_two,         // g(u, v), or of more, from left to right
  with_order,     // g(n, u)
};

struct NamedFunction {
  std::string_view name;
  Operation operation;
  CallForm form = CallForm::plain;
  int order = 0;
};

// clang-format off
constexpr NamedFunction named_functions[]{
    {"abs", Operation::abs},
    {"min", Operation::min, CallForm::of_two}, {"max", Operation::max, CallForm::of_two},
    {"sqrt", Operation::sqrt}, {"exp", Operation::exp},
    {"log", Operation::log}, {"ln", Operation::log}, {"log1p", Operation::log1p},
    {"sin", Operation::sin}, {"cos", Operation::cos}, {"tan", Operation::tan},
    {"csc", Operation::sin, CallForm::reciprocal}, {"sec", Operation::cos, CallForm::reciprocal},
    {"cot", Operation::cos, CallForm::over_sine},
    {"asin", Operation::asin}, {"acos", Operation::acos}, {"atan", Operation::atan},
    {"acsc", Operation::asin, CallForm::of_reciprocal},
    {"asec", Operation::acos, CallForm::of_reciprocal},
    {"acot", Operation::atan, CallForm::of_reciprocal},
    {"sinh", Operation::sinh}, {"cosh", Operation::cosh}, {"tanh", Operation::tanh},
    {"csch", Operation::sinh, CallForm::reciprocal}, {"sech", Operation::cosh, CallForm::reciprocal},
    {"coth", Operation::tanh, CallForm::reciprocal},
    {"asinh", Operation::asinh}, {"acosh", Operation::acosh}, {"atanh", Operation::atanh},
    {"acsch", Operation::asinh, CallForm::of_reciprocal},
    {"asech", Operation::acosh, CallForm::of_reciprocal},
    {"acoth", Operation::atanh, CallForm::of_reciprocal},
    {"erf", Operation::erf}, {"erfc", Operation::erfc},
    {"gamma", Operation::gamma}, {"lgamma", Operation::lgamma},
    {"besselj", Operation::bessel_j, CallForm::with_order},
    {"bessely", Operation::bessel_y, CallForm::with_order},
    {"besseli", Operation::bessel_i, CallForm::with_order},
    {"besselk", Operation::bessel_k, CallForm::with_order},
    {"jn", Operation::bessel_j, CallForm::with_order},
    {"yn", Operation::bessel_y, CallForm::with_order},
    {"j0", Operation::bessel_j}, {"j1", Operation::bessel_j, CallForm::plain, 1},
    {"y0", Operation::bessel_y}, {"y1", Operation::bessel_y, CallForm::plain, 1},
};
// clang-format on

constexpr std::string_view decimal_digits = "0123456789";
constexpr std::string_view name_letters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";

// NOLINTBEGIN(misc-no-recursion): deepest_nesting bounds it
class FormulaParser {
 public:
  explicit FormulaParser(std::string_view text) : text_(text) {}

  std::vector<Formula::Step> steps() && {
    if (text_.size() > longest_formula) {
      throw BadFormula("a formula may have " + std::to_string(longest_formula) + " characters",
                       longest_formula);
    }
    sum();
    if (skip_spaces(); at_ < text_.size()) {
      fail_after_operand("this bracket was not opened", ')', "expected an operator");
    }
    return std::move(steps_);
  }

 private:
  using Index = std::size_t;

  [[noreturn]] void fail(const std::string& cause) const { throw BadFormula(cause, at_); }

  [[noreturn]] void fail_after_operand(const char* cause, char at_this, const char* otherwise) {
    if (next_is(name_letters) || next_is("(")) {
      fail("expected an operator; a product needs its *, as in 2*x");
    }
    fail(next_is({&at_this, 1}) ? cause : otherwise);
  }

  bool next_is(std::string_view letters) const {
    return at_ < text_.size() && letters.find(text_[at_]) != std::string_view::npos;
  }

  std::string_view take_all(std::string_view letters) {
    const std::size_t start = at_;
    while (next_is(letters)) {
      ++at_;
    }
    return text_.substr(start, at_ - start);
  }

  void skip_spaces() { take_all(" \t"); }

  bool take(std::string_view sign) {
    skip_spaces();
    const bool found = text_.substr(at_).starts_with(sign);
    at_ += found ? sign.size() : 0;
    return found;
  }

  void close_bracket() {
    if (!take(")")) {
      fail_after_operand("expected ), not a further argument", ',', "expected )");
    }
  }

  Index add(Formula::Step step) {
    steps_.push_back(std::move(step));
    return steps_.size() - 1;
  }
  Index add(Operation operation, Index first, Index second) {
    return add({operation, first, second, steps_[first].varies || steps_[second].varies});
  }
  Index add(Operation operation, Index operand) { return add(operation, operand, operand); }
  Index reciprocal(Index operand) {
    return add(Operation::divide, add({.operation = Operation::number, .digits = "1"}), operand);
  }

  Index sum() {
    Index left = product();
    for (bool plus = false; (plus = take("+")) || take("-");) {
      left = add(plus ? Operation::add : Operation::subtract, left, product());
    }
    return left;
  }

  Index product() {
    Index left = signed_power();
    for (bool times = false; (times = take("*")) || take("/");) {
      left = add(times ? Operation::multiply : Operation::divide, left, signed_power());
    }
    return left;
  }

  // -x^2 is −(x²), and 2^3^2 is 2⁹.
  Index signed_power() {
    if (++depth_ > deepest_nesting) {
      fail("a formula may nest " + std::to_string(deepest_nesting) + " deep");
    }
    Index result = 0;
    if (take("-")) {
      result = add(Operation::negate, signed_power());
    } else if (take("+")) {
      result = signed_power();
    } else {
      result = atom();
      if (take("^") || take("**")) {
        result = add(Operation::power, result, signed_power());
      }
    }
    --depth_;
    return result;
  }

  Index atom() {
    if (take("(")) {
      const Index inside = sum();
      close_bracket();
      return inside;
    }
    if (next_is(decimal_digits) || next_is(".")) {
      return number();
    }
    const std::size_t start = at_;
    const std::string_view name = take_all(name_letters);
    if (name.empty()) {
      fail(std::string(at_ == text_.size() ? "the formula ends too soon: " : "") +
           "expected a number, x, a function or (");
    }
    if (name == "x") {
      return add({.operation = Operation::x, .varies = true});
    }
    if (name == "pi" || name == "e") {
      return add({name == "pi" ? Operation::pi : Operation::e});
    }
    // NumPy's arcsin is asin.
    const std::string usual(name.starts_with("arc") ? "a" + std::string(name.substr(3)) : name);
    const auto* function = std::ranges::find(named_functions, usual, &NamedFunction::name);
    if (function == std::end(named_functions)) {
      std::string known = "unknown name " + std::string(name) + "; the names are x, pi, e";
      for (const NamedFunction& each : named_functions) {
        known.append(", ").append(each.name);
      }
      throw BadFormula(known, start);
    }
    if (!take("(")) {
      fail("expected ( after " + std::string(name));
    }
    const Index result = call(*function);
    close_bracket();
    return result;
  }

  Index number() {
    const std::size_t start = at_;
    std::string digits = "0" + std::string(take_all(decimal_digits));
    if (next_is(".")) {
      ++at_;
      digits.append(".").append(take_all(decimal_digits)).append("0");
    }
    if (text_.substr(start, at_ - start) == ".") {
      throw BadFormula("a number needs a digit", start);
    }
    if (const std::size_t mark = at_; next_is("eE")) {
      ++at_;
      const bool negative = next_is("-");
      at_ += next_is("+-") ? 1 : 0;
      const std::string_view exponent = take_all(decimal_digits);
      if (exponent.size() > 4) {
        throw BadFormula("an exponent may have four digits", mark);
      }
      at_ = exponent.empty() ? mark : at_;
      digits.append(negative ? "e-0" : "e0").append(exponent);
    }
    return add({.operation = Operation::number, .digits = digits});
  }

  int bessel_order() {
    skip_spaces();
    const std::size_t start = at_;
    const bool negative = take("-");
    const std::string digits(take_all(decimal_digits));
    if (digits.empty() || digits.size() > 3 || std::stoi(digits) > greatest_bessel_order ||
        !take(",")) {
      throw BadFormula("expected a whole order of size up to " +
                           std::to_string(greatest_bessel_order) +
                           " and a comma, as in besselj(2, x)",
                       start);
    }
    return negative ? -std::stoi(digits) : std::stoi(digits);
  }

  Index call(const NamedFunction& function) {
    const int order = function.form == CallForm::with_order ? bessel_order() : function.order;
    Index result = sum();
    switch (function.form) {
      case CallForm::plain:
      case CallForm::with_order:
        result = add(function.operation, result);
        steps_.back().order = order;
        break;
      case CallForm::reciprocal:
        return reciprocal(add(function.operation, result));
      case CallForm::of_reciprocal:
        return add(function.operation, reciprocal(result));
      case CallForm::over_sine: {
        const Index sine = add(Operation::sin, result);
        return add(Operation::divide, add(function.operation, result), sine);
      }
      case CallForm::of_two:
        if (skip_spaces(); !next_is(",")) {
          fail("expected a comma: " + std::string(function.name) + " takes two arguments or more");
        }
        while (take(",")) {
          result = add(function.operation, result, sum());
        }
        break;
    }
    return result;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  int depth_ = 0;
  std::vector<Formula::Step> steps_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

Formula::Formula(std::string_view text) : text_(text), steps_(FormulaParser(text).steps()) {}

Formula Formula::reciprocal() const {
  Formula result = *this;
  result.text_ = "1/(" + text_ + ")";
  result.steps_.push_back({.operation = Operation::number, .digits = "1"});
  result.steps_.push_back({Operation::divide, steps_.size(), steps_.size() - 1, !is_constant()});
  return result;
}

}  // namespace splineref::reference
