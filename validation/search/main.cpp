// Searches for the worst inputs of each variant, confirms them with the oracle, and prints them as
// entries for studies/worst_cases.cpp. scripts/search builds and runs it.
#include <algorithm>
#include <array>
#include <charconv>
#include <exception>
#include <iostream>
#include <string>
#include <vector>

#include <fnmatch.h>

#include "validation/search/climb.hpp"
#include "validation/studies/accuracy.hpp"

namespace splineref::validation {
namespace {

std::string literal(double number) {
  std::array<char, 32> room{};
  const std::string digits(room.data(), std::to_chars(room.begin(), room.end(), number).ptr);
  return digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits;
}

std::string entry_for(const Variant& variant, const Summit& summit) {
  const PlainProblem& problem = summit.problem;
  std::string entry = "{.variant = \"" + variant.name + "\", .at = " + literal(summit.at);
  const auto add_list = [&](const std::string& key, const std::vector<double>& numbers) {
    for (const double& number : numbers) {
      entry += (&number == numbers.data() ? ", ." + key + " = {" : ", ") + literal(number);
    }
    entry += numbers.empty() ? "" : "}";
  };
  const auto add_end = [&](const std::string& key, const reference::BasicEnd<double>& end) {
    std::string kind(name(end.kind));
    std::ranges::replace(kind, '-', '_');
    if (end.kind != EndKind::natural) {
      entry += ", ." + key + " = {EndKind::" + kind +
               (has_value(end.kind) ? ", " + literal(end.value) : "") +
               (end.kind == EndKind::general ? ", " + literal(end.coupling) : "") + "}";
    }
  };
  const auto add_choice = [&]<class Choice>(const std::string& start, Choice choice) {
    entry += choice == Choice{} ? "" : ", ." + start + std::string(name(choice));
  };
  add_list("x", problem.x);
  add_list("y", problem.y);
  add_end("left", problem.left_end());
  add_end("right", problem.right_end());
  add_list("tension",
           problem.tension_per_length ? std::vector{*problem.tension_per_length} : problem.tension);
  problem.visit(
      [&](const BasicInterpolation<double>& fit) {
        add_list("slopes", fit.slopes);
        add_choice("limiter = Limiter::", fit.limiter);
        add_choice("end_rule = EndRule::", fit.end_rule);
      },
      [&](const BasicLeastSquaresFit<double>& fit) {
        add_list("knots", fit.knots);
        add_list("weights", fit.weights);
      },
      [&](const BasicSmoothingFit<double>& fit) { add_list("weights", fit.weights); });
  return entry + "},";
}

// Whether the limit holds.
bool search(const Variant& variant, ClimbOptions options) {
  std::vector<PlainProblem> models;
  models.reserve(cases_per_round);
  for (std::size_t number = 0; number < cases_per_round; ++number) {
    models.push_back(reference::converted<double>(hard_case(variant, number).problem));
  }
  options.plain_eps = held_to_plain_eps(variant);
  const Summit summit = climb(models, options);
  const DerivativeErrors errors =
      case_errors(our_fitters(Precision::binary64), variant,
                  searched_case(reference::converted<Wide>(summit.problem), summit.at));
  double judged = 0;
  for (std::size_t order = 0; order < errors.size(); ++order) {
    if (errors.at(order) && (order > 0) == options.derivatives) {
      judged = std::max(judged, errors.at(order)->judged);
    }
  }
  std::cout.precision(3);
  std::cout << "// " << variant.name << (options.derivatives ? ", derivatives: " : ", values: ")
            << judged << " by the oracle, " << summit.error << " in the climb, " << options.trials
            << " trials\n"
            << entry_for(variant, summit) << '\n'
            << std::flush;
  return judged <= accuracy_limit;
}

int run(std::vector<std::string> words) {
  const std::vector<std::string> defaults{"*", "200000", "1", "7"};
  if (words.size() > defaults.size()) {
    throw std::invalid_argument("too many arguments");
  }
  words.insert(words.end(), defaults.begin() + std::ssize(words), defaults.end());
  const auto count = [&](std::size_t k, std::size_t least) {
    if (words[k].find_first_not_of("0123456789") != std::string::npos ||
        std::stoull("0" + words[k]) < least) {
      throw std::invalid_argument("'" + words[k] + "' is not a count of " + std::to_string(least) +
                                  " or more");
    }
    return std::stoull("0" + words[k]);
  };
  const ClimbOptions values{
      .trials = count(1, 100), .most_points = count(3, 4), .seed = count(2, 0)};
  ClimbOptions derivatives = values;
  derivatives.derivatives = true;
  derivatives.trials /= 4;
  bool held = true;
  bool matched = false;
  for (const Variant& variant : variants()) {
    if (fnmatch(words[0].c_str(), variant.name.c_str(), 0) == 0) {
      matched = true;
      held = search(variant, values) && held;
      held = search(variant, derivatives) && held;
    }
  }
  if (!matched) {
    throw std::invalid_argument("no variant matches '" + words[0] + "'");
  }
  return held ? 0 : 1;
}

}  // namespace
}  // namespace splineref::validation

int main(int count, char** words) {
  try {
    return splineref::validation::run({words + 1, words + count});
  } catch (const std::exception& error) {
    std::cerr << error.what() << "\nusage: scripts/search [GLOB [TRIALS [SEED [MOST_POINTS]]]]\n";
    return 2;
  }
}
