#include "validation/audit/judging/variants.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <iterator>
#include <limits>

#include "validation/methods/fitted_spline.hpp"

namespace splineref::validation::audit {
namespace {

using Variants = std::vector<Variant>;

constexpr double no_match = std::numeric_limits<double>::infinity();

// The declared ends if the method takes them, then each pairing of ends that need no value, or
// else have the slope zero. Pairings of unlike ends come last.
std::vector<Declaration> with_each_end(const Declaration& declared, const MethodTraits& method) {
  Declaration bare{.options = {.method = method.id}, .scope = declared.scope};
  if (declared.options.has_residuals()) {
    bare.options.kind = declared.options.kind;
    bare.free_lambda = declared.free_lambda;
  }
  std::vector<Declaration> all{bare};
  if (method.ends.empty() || bare.options.has_residuals()) {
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

// The simplest come first, since several declarations may give the same spline.
void add_method_variants(const Declaration& declared, Variants& variants) {
  std::vector<Declaration> plain;
  if (declared.given_slopes) {
    plain.push_back(declared);
  }
  for (const MethodTraits& method : methods()) {
    std::ranges::move(with_each_end(declared, method), std::back_inserter(plain));
  }
  variants.insert(variants.end(), plain.begin(), plain.end());
  for (const Declaration& base : plain) {
    if (base.options.left_end().kind == base.options.right_end().kind ||
        base.free_left != base.free_right) {
      for (const Declaration& other : with_each_option(base)) {
        variants.emplace_back(other);
      }
    }
  }
  for (const Extrapolation mode : {Extrapolation::constant, Extrapolation::linear,
                                   Extrapolation::quadratic, Extrapolation::extend}) {
    Declaration other = declared;
    other.outside = mode;
    if (declared.outside) {
      variants.emplace_back(other);
    }
  }
}

// Searches for the one tension, as p or per unit of x, whose spline is nearest to the reply.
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
        variants.emplace_back(with_nearest_tension(other, false, outcome));
      }
      if (method.takes_tension_per_length) {
        variants.emplace_back(with_nearest_tension(other, true, outcome));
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

void scale_tension_by_step(DoubleProblem& p, int power) {
  const std::vector<double>& breaks = p.breakpoints();
  for (std::size_t i = 0; i < p.tension.size(); ++i) {
    p.tension[i] *= std::pow(breaks[i + 1] - breaks[i], power);
  }
}

// Throws if the request is for a kind of fit that has no such option.
void misread(Request& request, Misreading misreading) {
  DoubleProblem& p = request.problem;
  switch (misreading) {
    case Misreading::ends_swapped:
      std::swap(p.interpolation().left, p.interpolation().right);
      break;
    case Misreading::left_at_both_ends:
      p.interpolation().right = p.left_end();
      break;
    case Misreading::right_at_both_ends:
      p.interpolation().left = p.right_end();
      break;
    case Misreading::left_value_zero:
      p.interpolation().left.value = 0;
      break;
    case Misreading::right_value_zero:
      p.interpolation().right.value = 0;
      break;
    case Misreading::no_smoothing:
      p.smoothing().amount.value = 0;
      break;
    case Misreading::weights_squared:
      std::ranges::transform(p.weights(), p.weights().begin(), [](double w) { return w * w; });
      break;
    case Misreading::lambda_times_rows:
      p.smoothing().amount.value *= static_cast<double>(p.x.size());
      break;
    case Misreading::even_steps:
      space_evenly(p);
      break;
    case Misreading::p_as_tension_per_length:
      scale_tension_by_step(p, 1);
      break;
    case Misreading::tension_per_length_as_p:
      scale_tension_by_step(p, -1);
      break;
    case Misreading::first_tension_only:
      p.tension.resize(std::min<std::size_t>(p.tension.size(), 1));
      break;
    case Misreading::derivative_ignored:
      request.derivative = 0;
      break;
  }
}

void add_mistakes(Variants& variants) {
  for (int index = 0; index <= static_cast<int>(Misreading::derivative_ignored); ++index) {
    variants.emplace_back(static_cast<Misreading>(index));
  }
  for (const Fault& fault : faults()) {
    if (fault.symptom == Symptom::wrong) {
      variants.emplace_back(&fault);
    }
  }
}

struct VariantModel {
  Model operator()(const Declaration& declared) const { return model_of(declared); }
  Model operator()(Misreading misreading) const { return model_of(misreading); }
  Model operator()(const Fault* fault) const {
    return [subject = with_fault(*fault)](const Request& request) {
      return responder_of(subject)(request).values;
    };
  }
};

// The first close match, or else the first rough one.
std::optional<Match> best_variant(const Variants& variants, Evidence evidence) {
  std::optional<Match> rough;
  for (const Variant& variant : variants) {
    const Model model = std::visit(VariantModel{}, variant);
    double gap = 0;
    for (std::size_t i = 0; i < evidence.size() && gap <= rough_match; ++i) {
      gap = std::max(gap, gap_of_model(model, *evidence[i]));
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

std::vector<double> our_answers(const Request& request) {
  std::vector<double> values(request.at.size());
  fit(request.problem)->evaluate(request.at, values, request.derivative);
  return values;
}

Model restated(ProblemChange change) {
  return [change = std::move(change)](Request request) {
    change(request.problem);
    return our_answers(request);
  };
}

Model model_of(Misreading misreading) {
  return [misreading](Request request) {
    misread(request, misreading);
    return our_answers(request);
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
    own.visit(
        [&](DoubleInterpolation& fit) {
          fit.left.value = declared.free_left ? p.left_end().value : fit.left.value;
          fit.right.value = declared.free_right ? p.right_end().value : fit.right.value;
          fit.slopes = declared.given_slopes ? p.interpolation().slopes : fit.slopes;
          own.y.back() = own.is_periodic() ? own.y.front() : own.y.back();
        },
        [&](DoubleLeastSquares& fit) { fit = p.least_squares(); },
        [&](DoubleSmoothing& fit) { fit = p.smoothing(); });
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
  add_mistakes(variants);
  std::optional<Match> match = best_variant(variants, evidence);
  if (match && match->gap <= close_match) {
    return match;
  }
  // These take a search each, so they come last.
  add_tension_variants(declared, *evidence.front(), variants);
  return best_variant(variants, evidence);
}

}  // namespace splineref::validation::audit
