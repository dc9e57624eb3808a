#include "validation/studies/hard_cases.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include "validation/metrics/errors.hpp"
#include "validation/studies/worst_cases.hpp"

namespace splineref::validation {
namespace {

using reference::Random;

// From the name, so that adding a method changes no other method's cases.
std::uint64_t case_seed(const Variant& variant, std::size_t number) {
  std::uint64_t seed = number;
  for (const char letter : variant.name) {
    seed = Random(seed + static_cast<unsigned char>(letter)).bits();
  }
  return seed;
}

Wide spread_of(const std::vector<Wide>& numbers) {
  const auto [least, greatest] = std::ranges::minmax_element(numbers);
  return *greatest - *least;
}

// A derivative of about the size that the table has on an average step.
Wide typical_derivative(const Problem& problem, int order, Random& random) {
  const Wide step = spread_of(problem.x) / (problem.x.size() - 1);
  return random.uniform(-1, 1) * spread_of(problem.y) / pow(step, order);
}

End hard_end(EndKind kind, const Problem& problem, Random& random) {
  switch (kind) {
    case EndKind::slope:
      return {kind, typical_derivative(problem, 1, random)};
    case EndKind::curvature:
      return {kind, typical_derivative(problem, 2, random)};
    case EndKind::general:  // a coupling below 1 keeps the system diagonally dominant
      return {kind, typical_derivative(problem, 0, random), random.uniform(-0.5, 0.5)};
    default:
      return {kind};
  }
}

void set_hard_ends(Problem& problem, const Variant& variant, Random& random) {
  std::array kinds{variant.ends, variant.ends};
  if (variant.option == VariantOption::mixed_ends) {
    constexpr std::array others{EndKind::natural, EndKind::slope, EndKind::curvature};
    const std::size_t side = random.integer(0, 1);
    kinds.at(side) = others.at(random.integer(0, others.size() - 1));
  }
  problem.interpolation().left = hard_end(kinds[0], problem, random);
  problem.interpolation().right = hard_end(kinds[1], problem, random);
  if (variant.ends == EndKind::periodic) {
    problem.y.back() = problem.y.front();
  }
}

// Ten tensions and a mixture make 11 choices, which 13 families meet in a new order each time.
void set_hard_tension(Problem& problem, const Variant& variant, std::size_t turn, Random& random) {
  constexpr std::array hyperbolic{1e-9, 1e-5, 0.01, 0.4, 1.5, 5.0, 30.0, 800.0, 2e4, 1e6};
  constexpr std::array rational{-0.9, -0.5, 1e-9, 0.01, 0.6, 3.0, 20.0, 500.0, 2e4, 1e6};
  const auto& choices = variant.method->id == Method::rational ? rational : hyperbolic;
  // The two extremes stay as they are; the rest move, so that a long search covers the gaps.
  const auto draw = [&](std::size_t k) {
    return choices.at(k) * (k == 0 || k + 1 == choices.size() ? 1 : random.uniform(0.3, 1.7));
  };
  const std::size_t intervals = problem.x.size() - 1;
  const std::size_t choice = turn % (choices.size() + 1);
  if (variant.option == VariantOption::per_length) {
    problem.tension_per_length = draw(choice % choices.size()) / spread_of(problem.x) * intervals;
  } else if (choice < choices.size()) {
    problem.tension = {draw(choice)};
  } else {
    problem.tension.resize(intervals);
    std::ranges::generate(problem.tension,
                          [&] { return draw(random.integer(0, choices.size() - 1)); });
  }
}

// The table's x become the knots. Each knot has a point, and each interval three more, with
// weights and scatter about the table's polygon.
void scatter_about_table(Problem& problem, Random& random) {
  const std::vector<Wide>& knots =
      problem.kind.emplace<LeastSquaresFit>(LeastSquaresFit{problem.x}).knots;
  std::vector<Wide>& weights = problem.weights();
  const Wide noise = spread_of(problem.y) / 20;
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    for (int k = 1; k <= 3; ++k) {
      const double t = (k + random.uniform(-0.4, 0.4)) / 4;
      problem.x.push_back(problem.x[i] + t * (problem.x[i + 1] - problem.x[i]));
      problem.y.push_back(problem.y[i] + t * (problem.y[i + 1] - problem.y[i]) +
                          noise * random.uniform(-1, 1));
    }
  }
  weights.resize(problem.x.size());
  std::ranges::generate(weights, [&] { return random.uniform(0.5, 2); });
}

// Under high tension, all the bending lies within h/tension of a knot.
void add_layer_probes(HardCase& hard) {
  const Problem& problem = hard.problem;
  const std::vector<Wide>& knots = hard.knots();
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    const Wide width = knots[i + 1] - knots[i];
    const Wide tension = problem.tension_per_length ? *problem.tension_per_length * width
                                                    : problem.tension[i % problem.tension.size()];
    if (tension > 10) {
      hard.probes.push_back(rounded(knots[i] + width / tension, Precision::binary64));
      hard.probes.push_back(rounded(knots[i + 1] - width / tension, Precision::binary64));
    }
  }
}

std::vector<WorstCase> worst_cases_of(const Variant& variant) {
  std::vector<WorstCase> kept;
  std::ranges::copy_if(worst_cases(), std::back_inserter(kept),
                       [&](const WorstCase& worst) { return worst.variant == variant.name; });
  return kept;
}

Problem problem_of(const WorstCase& worst, const Variant& variant) {
  auto problem = reference::converted<double>(hard_case(variant, 0).problem);
  problem.x = worst.x;
  problem.y = worst.y;
  if (problem.tension_per_length) {
    problem.tension_per_length = worst.tension.at(0);
  } else {
    problem.tension = worst.tension;
  }
  problem.visit(
      [&](BasicInterpolation<double>& fit) {
        fit = {worst.left, worst.right, worst.slopes, worst.limiter, worst.end_rule};
      },
      [&](BasicLeastSquaresFit<double>& fit) {
        fit.knots = worst.knots;
        fit.weights = worst.weights;
      },
      [&](BasicSmoothingFit<double>& fit) { fit.weights = worst.weights; });
  return reference::converted<Wide>(problem);
}

}  // namespace

HardCase hard_case(const Variant& variant, std::size_t number) {
  using reference::hard_families;
  using reference::value_kinds;
  Random random(case_seed(variant, number));
  const HardFamily family = hard_families.at(number % hard_families.size());
  const auto kind = value_kinds.at(number / hard_families.size() % value_kinds.size());
  // Steps need room to spread over decades.
  const bool spreading = family == HardFamily::five_decades || family == HardFamily::geometric;
  const std::size_t points = spreading ? random.integer(12, 28) : random.integer(4, 12);
  reference::Points table = hard_table(family, kind, points, random);

  Problem problem{
      .method = variant.method->id,
      .x = std::move(table.x),
      .y = std::move(table.y),
      .kind = Interpolation{.limiter = variant.option == VariantOption::limiter ? Limiter::monotone
                                                                                : Limiter::none}};
  set_hard_ends(problem, variant, random);
  if (variant.option == VariantOption::end_rules) {
    const std::vector<EndRule> rules = reference::every<EndRule>();
    problem.interpolation().end_rule = rules.at(random.integer(1, rules.size() - 1));
  } else if (variant.option == VariantOption::other_limiters) {
    constexpr std::array limiters{Limiter::kluge, Limiter::hyman, Limiter::dougherty};
    problem.interpolation().limiter = limiters.at(random.integer(0, limiters.size() - 1));
  }
  if (variant.method->takes_tension) {
    set_hard_tension(problem, variant, number + case_seed(variant, 0) % 1000, random);
  }
  if (variant.option == VariantOption::given_slopes) {
    problem.interpolation().slopes.resize(points);
    std::ranges::generate(problem.interpolation().slopes,
                          [&] { return typical_derivative(problem, 1, random); });
  } else if (variant.option == VariantOption::least_squares) {
    scatter_about_table(problem, random);
  }

  HardCase hard{number, family, rounded(problem, Precision::binary64), {}};
  hard.probes = probe_points(hard.knots(), Precision::binary64);
  if (variant.method->takes_tension) {
    add_layer_probes(hard);
  }
  return hard;
}

HardCase searched_case(const Problem& problem, double at) {
  HardCase hard{0, HardFamily::searched, problem,
                probe_points(problem.breakpoints(), Precision::binary64, 12)};
  hard.probes.emplace_back(at);
  if (traits(problem.method).takes_tension) {
    add_layer_probes(hard);
  }
  return hard;
}

std::size_t standing_count(const Variant& variant) {
  return cases_per_round + worst_cases_of(variant).size();
}

HardCase standing_case(const Variant& variant, std::size_t index) {
  if (index < cases_per_round) {
    return hard_case(variant, index);
  }
  const WorstCase worst = worst_cases_of(variant).at(index - cases_per_round);
  HardCase hard = searched_case(problem_of(worst, variant), worst.at);
  hard.number = index;
  return hard;
}

}  // namespace splineref::validation
