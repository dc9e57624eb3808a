#include "validation/audit/judging/variants.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <iterator>
#include <limits>

#include "validation/faults/faults.hpp"
#include "validation/methods/fit.hpp"

namespace splineref::validation::audit {
namespace {

using Variants = std::vector<Variant>;

constexpr double no_match = std::numeric_limits<double>::infinity();

Variant method_variant(const Declaration& other) {
  const bool even_steps = other.options.method == Method::local_parameter;
  return {
      description_of(other) + (even_steps ? ", which is the cubic with even steps assumed" : ""),
      model_of(other), other};
}

// The declared ends if the method takes them, then each pairing of ends that need no value, or
// else have the slope zero. Pairings of unlike ends come last.
std::vector<Declaration> with_each_end(const Declaration& declared, const MethodTraits& method) {
  Declaration bare{.options = {.method = method.id}, .scope = declared.scope};
  if (!declared.options.interpolates()) {
    bare.options.kind = declared.options.kind;
    bare.free_lambda = declared.free_lambda;
  }
  std::vector<Declaration> all{bare};
  if (method.ends.empty() || !bare.options.interpolates()) {
    return all;
  }
  all[0].options.interpolation() = {declared.options.left_end(), declared.options.right_end()};
  all[0].free_left = declared.free_left;
  all[0].free_right = declared.free_right;
  for (const bool alike : {true, false}) {
    for (const EndKind left : method.ends) {
      for (const EndKind right : method.ends) {
        const auto is_one = [&](EndKind kind) { return left == kind || right == kind; };
        if (!is_one(EndKind::curvature) && !is_one(EndKind::general) && (left == right) == alike &&
            (alike || !is_one(EndKind::periodic))) {
          all.emplace_back(bare).options.interpolation() = {{left}, {right}};
        }
      }
    }
  }
  return all;
}

// The plainest first, as several may be one spline.
void add_method_variants(const Declaration& declared, Variants& variants) {
  std::vector<Declaration> plain;
  if (declared.given_slopes) {
    plain.push_back(declared);
  }
  for (const MethodTraits& method : methods()) {
    std::ranges::move(with_each_end(declared, method), std::back_inserter(plain));
  }
  for (const Declaration& other : plain) {
    variants.push_back(method_variant(other));
  }
  for (const Declaration& base : plain) {
    if (base.options.interpolates() &&
        (base.options.left_end().kind == base.options.right_end().kind ||
         base.free_left != base.free_right)) {
      for (const Declaration& other : with_each_option(base)) {
        variants.push_back(method_variant(other));
      }
    }
  }
  for (const Extrapolation mode : {Extrapolation::constant, Extrapolation::linear,
                                   Extrapolation::quadratic, Extrapolation::extend}) {
    Declaration other = declared;
    other.outside = mode;
    if (declared.outside) {
      variants.push_back(method_variant(other));
    }
  }
}

// Of a table with one tension, as p or per unit of x, the value that comes nearest to the reply.
Declaration with_nearest_tension(Declaration other, bool per_length, const Outcome& outcome) {
  const auto gap_at = [&](double tension) {
    other.options.tension.assign(per_length ? 0 : 1, tension);
    other.options.tension_per_length = per_length ? std::optional(tension) : std::nullopt;
    return gap_of_model(model_of(other), outcome);
  };
  double centre = 1;
  double reach = 1000;  // a factor either way, which each pass narrows to one step of the last
  for (int pass = 0; pass < 12; ++pass) {
    const double from = centre;
    double least = no_match;
    for (int k = -6; k <= 6; ++k) {
      const double tension = from * std::pow(reach, k / 6.0);
      if (const double gap = gap_at(tension); gap < least) {
        least = gap;
        centre = tension;
      }
    }
    reach = std::pow(reach, 1 / 6.0);
  }
  gap_at(to_digits(centre, 6));
  return other;
}

void add_tension_variants(const Declaration& declared, const Outcome& outcome, Variants& variants) {
  for (const MethodTraits& method : methods()) {
    for (const Declaration& other : with_each_end(declared, method)) {
      if (method.takes_tension) {
        variants.push_back(method_variant(with_nearest_tension(other, false, outcome)));
      }
      if (method.takes_tension_per_length) {
        variants.push_back(method_variant(with_nearest_tension(other, true, outcome)));
      }
    }
  }
}

void space_evenly(DoubleProblem& p) {
  const double step = (p.x.back() - p.x.front()) / static_cast<double>(p.x.size() - 1);
  for (std::size_t i = 1; i + 1 < p.x.size(); ++i) {
    p.x[i] = p.x.front() + static_cast<double>(i) * step;
  }
}

ProblemChange times_step_to(int power) {
  return [power](DoubleProblem& p) {
    const std::vector<double>& breaks = p.breakpoints();
    for (std::size_t i = 0; i < p.tension.size(); ++i) {
      p.tension[i] *= std::pow(breaks[i + 1] - breaks[i], power);
    }
  };
}

void add_misreadings(Variants& variants) {
  const auto add = [&](const char* how, ProblemChange change) {
    variants.push_back(
        {std::string("the spline asked for, but with ") + how, restated(std::move(change))});
  };
  const auto add_ends = [&](const char* how, void (*change)(BasicInterpolation<double>&)) {
    add(how, [change](DoubleProblem& p) { change(p.interpolation()); });
  };
  add_ends("its left and right ends swapped", [](auto& fit) { std::swap(fit.left, fit.right); });
  add_ends("the left end's condition at both ends", [](auto& fit) { fit.right = fit.left; });
  add_ends("the right end's condition at both ends", [](auto& fit) { fit.left = fit.right; });
  add_ends("zero for the left end's value", [](auto& fit) { fit.left.value = 0; });
  add_ends("zero for the right end's value", [](auto& fit) { fit.right.value = 0; });
  add("no smoothing: it interpolates", [](DoubleProblem& p) { p.smoothing().amount.value = 0; });
  add("weights that multiply the residuals, not their squares", [](DoubleProblem& p) {
    std::ranges::transform(p.weights(), p.weights().begin(), [](double w) { return w * w; });
  });
  add("lambda times the number of rows",
      [](DoubleProblem& p) { p.smoothing().amount.value *= static_cast<double>(p.x.size()); });
  add("even steps assumed between the first x and the last", space_evenly);
  add("the other tension convention: it takes p as tension per unit of x", times_step_to(1));
  add("the other tension convention: it takes tension per unit of x as p", times_step_to(-1));
  add("the first interval's tension in every interval",
      [](DoubleProblem& p) { p.tension.resize(std::min<std::size_t>(p.tension.size(), 1)); });
  variants.push_back(
      {"the values themselves: `derivative` is ignored. An adapter without "
       "derivatives replies {\"unsupported\": true} to those requests",
       [](Request request) {
         request.derivative = 0;
         return restated([](DoubleProblem& /*unchanged*/) {})(request);
       }});
}

void add_known_faults(Variants& variants) {
  for (const Fault& fault : faults()) {
    if (fault.symptom == Symptom::wrong) {
      variants.push_back(
          {"a known fault. " + fault.description.substr(0, fault.description.size() - 1),
           [&fault](const Request& request) {
             const Subject subject = with_fault(fault);
             return responder_of(subject)(request).values;
           }});
    }
  }
}

// The first close match, or else the first rough one.
std::optional<Match> best_variant(const Variants& variants, Evidence evidence) {
  std::optional<Match> rough;
  for (const Variant& variant : variants) {
    double gap = 0;
    for (std::size_t i = 0; i < evidence.size() && gap <= rough_match; ++i) {
      gap = std::max(gap, gap_of_model(variant.model, *evidence[i]));
    }
    if (gap <= close_match) {
      return Match{variant, gap};
    }
    if (gap <= rough_match && !rough) {
      rough = {variant, gap};
    }
  }
  return rough;
}

}  // namespace

Model restated(ProblemChange change) {
  return [change = std::move(change)](const Request& request) {
    DoubleProblem problem = request.problem;
    change(problem);
    std::vector<double> values(request.at.size());
    fit(problem).evaluate(request.at, values, request.derivative);
    return values;
  };
}

double gap_between(std::span<const double> some, std::span<const double> others) {
  if (some.size() != others.size()) {
    return no_match;
  }
  double gap = 0;
  double size = std::numeric_limits<double>::min();
  for (std::size_t i = 0; i < some.size(); ++i) {
    if (std::isfinite(some[i]) != std::isfinite(others[i])) {
      return no_match;
    }
    if (std::isfinite(some[i])) {
      gap = std::max(gap, std::abs(some[i] - others[i]));
      size = std::max(size, std::abs(some[i]));
    }
  }
  return gap / size;
}

Model model_of(const Declaration& declared) {
  return restated([declared](DoubleProblem& p) {
    DoubleProblem own = declared.options;
    own.x = p.x;
    own.y = p.y;
    own.tension = declared.free_tension() ? p.tension : own.tension;
    own.extrapolation = declared.outside.value_or(p.extrapolation);
    if (own.interpolates()) {
      auto& fit = own.interpolation();
      fit.left.value = declared.free_left ? p.left_end().value : fit.left.value;
      fit.right.value = declared.free_right ? p.right_end().value : fit.right.value;
      fit.slopes = declared.given_slopes ? p.interpolation().slopes : fit.slopes;
      own.y.back() = own.is_periodic() ? own.y.front() : own.y.back();
    } else {
      own.kind = p.kind;
    }
    p = std::move(own);
  });
}

double gap_of_model(const Model& model, const Outcome& outcome) {
  try {
    return gap_between(model(outcome.asked.request), outcome.reply.values);
  } catch (const std::exception&) {
    return no_match;
  }
}

std::optional<Match> matching_variant(const Declaration& declared, Evidence evidence) {
  Variants variants;
  add_method_variants(declared, variants);
  add_misreadings(variants);
  add_known_faults(variants);
  std::optional<Match> match = best_variant(variants, evidence);
  if (match && match->gap <= close_match) {
    return match;
  }
  // These take a search each, so they come last.
  add_tension_variants(declared, *evidence.front(), variants);
  return best_variant(variants, evidence);
}

}  // namespace splineref::validation::audit
