#include "reference/problem/check.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>

namespace splineref::reference {
namespace {

[[noreturn]] void refuse_option(std::string_view flag, std::string_view cause) {
  throw std::invalid_argument(std::string(flag) + ": " + std::string(cause));
}

void refuse_if(bool wrong, std::string_view flag, std::string_view cause) {
  if (wrong) {
    refuse_option(flag, cause);
  }
}

std::string_view usage(EndKind kind) {
  switch (kind) {
    case EndKind::slope:
      return "slope=V";
    case EndKind::curvature:
      return "curvature=V";
    case EndKind::general:
      return "general=A,B";
    default:
      return name(kind);
  }
}

void check_periodic_pair(EndKind left, EndKind right) {
  refuse_if((left == EndKind::periodic) != (right == EndKind::periodic),
            left == EndKind::periodic ? "--left" : "--right",
            "one end cannot be periodic alone; give --ends periodic");
}

void check_end(std::string_view flag, EndKind kind, Method method) {
  if (kind != EndKind::natural && !traits(method).ends.contains(kind)) {
    refuse_end(flag, method, name(kind));
  }
}

template <class Real>
void check_kind(const BasicInterpolation<Real>& fit, const BasicProblem<Real>& problem) {
  const EndKind left = fit.left.kind;
  const EndKind right = fit.right.kind;
  check_end(left == right ? "--ends" : "--left", left, problem.method);
  check_end("--right", right, problem.method);
  check_periodic_pair(left, right);
  if (!fit.slopes.empty()) {
    require_trait("--slopes", problem.method, &MethodTraits::takes_slopes);
    refuse_if(left != EndKind::natural || right != EndKind::natural, "--slopes",
              "given slopes leave nothing to the end conditions; drop those");
  }
  if (fit.end_rule != EndRule::own) {
    require_trait("--end-rule", problem.method, &MethodTraits::takes_end_rule);
    refuse_if(left != EndKind::natural || right != EndKind::natural || !fit.slopes.empty(),
              "--end-rule", "sets both end slopes, so drop the end conditions or the given slopes");
  }
  if (fit.limiter == Limiter::monotone) {
    require_trait("--monotone", problem.method, takes_monotone);
  } else if (fit.limiter != Limiter::none) {
    require_trait("--limiter", problem.method, &MethodTraits::takes_limiter);
  }
}

void check_smoothing(Method method) {
  require_trait("--smooth", method,
                [](const MethodTraits& other) { return other.id == Method::cubic; });
}

template <class Real>
void check_kind(const BasicSmoothingFit<Real>& /*fit*/, const BasicProblem<Real>& problem) {
  check_smoothing(problem.method);
}

template <class Real>
void check_kind(const BasicLeastSquaresFit<Real>& fit, const BasicProblem<Real>& problem) {
  require_trait("--knots", problem.method, &MethodTraits::takes_knots);
  refuse_if(problem.search != TensionSearch::none && !traits(problem.method).takes_max_deviation(),
            "--tension " + std::string(name(problem.search)),
            "cannot be used with --knots; give a number");
  for (const EndKind kind : {fit.left.kind, fit.right.kind}) {
    refuse_if(
        !Choices{EndKind::natural, EndKind::slope, EndKind::curvature, EndKind::periodic}.contains(
            kind),
        "--knots",
        "least squares takes natural, slope=V, curvature=V or periodic ends, not " +
            std::string(name(kind)));
  }
  check_periodic_pair(fit.left.kind, fit.right.kind);
  if (fit.smoothness) {
    check_smoothing(problem.method);
  }
  refuse_if(fit.chooses_knots && !fit.knot_count &&
                (problem.tension.size() > 1 || problem.max_deviation.size() > 1),
            "--knots auto",
            "the intervals are not known beforehand, so give one --tension and one --max-deviation "
            "for all");
}

template <class Real>
void check_tension(const BasicProblem<Real>& problem) {
  const bool searches = problem.search != TensionSearch::none;
  if (!problem.tension.empty()) {
    require_trait("--tension", problem.method, &MethodTraits::takes_tension);
  }
  if (problem.tension_per_length) {
    require_trait("--tension-per-length", problem.method, &MethodTraits::takes_tension_per_length);
    refuse_if(!problem.tension.empty() || searches, "--tension-per-length",
              "give either it or --tension");
  }
  if (!problem.max_deviation.empty()) {
    require_trait("--max-deviation", problem.method, &MethodTraits::takes_max_deviation);
    refuse_if(!searches, "--max-deviation", "means nothing without a search for the tension");
  }
  refuse_if(problem.max_deviation.empty() &&
                (problem.max_iterations || problem.search == TensionSearch::doubling),
            problem.max_iterations ? "--max-iterations" : "--tension-steps",
            "means nothing without --max-deviation");
  if (searches) {
    const std::string flag = "--tension " + std::string(name(problem.search));
    require_trait(flag, problem.method, [&](const MethodTraits& other) {
      return other.searches.contains(problem.search);
    });
    // The rational search starts from a tension and has a goal; the hyperbolic one has neither.
    const bool has_goal = traits(problem.method).takes_max_deviation();
    refuse_if(has_goal && problem.max_deviation.empty(), flag,
              "this search needs --max-deviation, such as --max-deviation 10");
    refuse_if(!has_goal && !problem.tension.empty(), flag, "takes no tension to start from");
  }
}

}  // namespace

template <class Real>
void check_options(const BasicProblem<Real>& problem) {
  check_tension(problem);
  std::visit([&](const auto& kind) { check_kind(kind, problem); }, problem.kind);
}

template void check_options(const BasicProblem<double>&);
template void check_options(const BasicProblem<Real50>&);
template void check_options(const Problem&);

bool takes_monotone(const MethodTraits& method) {
  return method.takes_limiter && !method.monotone;
}

void require_trait(std::string_view flag, Method method, const MethodTrait& trait) {
  if (!trait(traits(method))) {
    refuse_option(flag, "means nothing for --method " + std::string(name(method)) + "; it is for " +
                            methods_with(trait));
  }
}

void refuse_end(std::string_view flag, Method method, std::string_view given) {
  require_trait(flag, method, [](const MethodTraits& other) { return !other.ends.empty(); });
  std::vector<std::string_view> offered;
  std::ranges::transform(traits(method).ends, std::back_inserter(offered), usage);
  refuse_option(flag, "--method " + std::string(name(method)) + " takes " + one_of(offered) +
                          ", not " + std::string(given));
}

std::string methods_with(const MethodTrait& trait) {
  std::vector<std::string_view> names;
  for (const MethodTraits& method : methods()) {
    if (trait(method)) {
      names.push_back(method.name);
    }
  }
  return one_of(names);
}

std::string one_of(const std::vector<std::string_view>& words) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    text += i + 1 == words.size() && i > 0 ? " or " : i > 0 ? ", " : "";
    text += words[i];
  }
  return text;
}

}  // namespace splineref::reference
