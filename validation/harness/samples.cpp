#include "validation/harness/samples.hpp"

#include <algorithm>

#include "reference/datasets/meshes.hpp"

namespace splineref::validation {
namespace {

using reference::Random;

std::vector<Wide> sample_mesh(Meshes meshes, std::size_t index, std::size_t points,
                              Random& random) {
  using enum reference::MeshKind;
  std::vector kinds{ragged, graded, clustered, offset, even};
  if (meshes == Meshes::well_spread) {
    kinds = {ragged, offset, even};
  } else if (meshes == Meshes::uneven) {
    kinds = {ragged, graded, clustered};
  } else if (meshes == Meshes::even) {
    kinds = {even};
  }
  return mesh(kinds[index % kinds.size()], points, random);
}

std::vector<Wide> sample_values(Values values, const std::vector<Wide>& x, std::size_t index,
                                Random& random) {
  const int direction = index % 2 == 0 ? 1 : -1;
  std::vector<Wide> y(x.size(), between(random, -1, 1));
  for (std::size_t i = 1; i < x.size(); ++i) {
    const Wide run = direction * (x[i] - x[i - 1]) / (x.back() - x.front());
    if (values == Values::rough) {
      y[i] = between(random, -1, 1);
    } else if (values == Values::gentle) {
      y[i] = y[i - 1] + run * between(random, 1, 1.4);
    } else {
      const bool flat = index % 3 == 0 && (i == 2 || i == 3);
      y[i] = y[i - 1] + (flat ? 0 : run * random.log_uniform(0.03, 30));
    }
  }
  return y;
}

// Of the size that the data near that end suggest, so that neither hides the other.
End sample_end(EndKind kind, const Problem& problem, std::size_t interval, Random& random) {
  const Wide h = problem.x[interval + 1] - problem.x[interval];
  const int sign = random.integer(0, 1) == 0 ? -1 : 1;
  const Wide value = sign * between(random, 0.5, 2);
  switch (kind) {
    case EndKind::slope:
      return {kind, value / h};
    case EndKind::curvature:
      return {kind, value / (h * h)};
    case EndKind::general:  // a coupling up to 1/2 keeps the end row as dominant as the others
      return {kind, value / 4, between(random, -0.5, 0.5)};
    default:
      return {kind};
  }
}

void scatter_points(Problem& p, Random& random) {
  const std::vector<Wide>& knots = p.kind.emplace<LeastSquaresFit>(LeastSquaresFit{p.x}).knots;
  std::vector<Wide>& weights = p.weights();
  p.x = {knots.front(), knots.back()};
  for (std::size_t k = 0; k + 1 < knots.size(); ++k) {
    const std::size_t count = 4 + k % 3;
    for (std::size_t i = 0; i < count; ++i) {
      const Wide t = (i + between(random, 0.1, 0.9)) / count;
      const auto place = static_cast<std::ptrdiff_t>(random.integer(0, p.x.size()));
      p.x.insert(p.x.begin() + place, knots[k] + t * (knots[k + 1] - knots[k]));
    }
  }
  p.y = sample_values(Values::rough, p.x, 0, random);
  weights.resize(p.x.size());
  std::ranges::generate(weights, [&] { return between(random, 0.2, 5); });
}

}  // namespace

Samples::Samples(Method method, std::size_t count, Meshes meshes, Values values)
    : method_(method), count_(count), meshes_(meshes), values_(values) {}

Samples& Samples::points(std::vector<std::size_t> counts) {
  points_ = std::move(counts);
  return *this;
}

Samples& Samples::ends(const std::vector<EndKind>& kinds) {
  std::vector<std::pair<EndKind, EndKind>> pairings;
  for (const EndKind left : kinds) {
    for (const EndKind right : kinds) {
      if ((left == EndKind::periodic) == (right == EndKind::periodic)) {
        pairings.emplace_back(left, right);
      }
    }
  }
  steps_.emplace_back([pairings](Problem& p, std::size_t index, Random& random) {
    const auto [left, right] = pairings[index % pairings.size()];
    p.interpolation().left = sample_end(left, p, 0, random);
    p.interpolation().right = sample_end(right, p, p.x.size() - 2, random);
    if (left == EndKind::periodic) {
      p.y.back() = p.y.front();
    }
  });
  return *this;
}

Samples& Samples::tension(std::vector<double> choices) {
  steps_.emplace_back([choices = std::move(choices)](Problem& p, std::size_t index, Random&) {
    p.tension = {choices[index % choices.size()]};
  });
  return *this;
}

Samples& Samples::tension_by_interval(std::vector<double> choices) {
  steps_.emplace_back([choices = std::move(choices)](Problem& p, std::size_t, Random& random) {
    p.tension.resize(p.x.size() - 1);
    for (Wide& tension : p.tension) {
      tension = choices[random.integer(0, choices.size() - 1)];
    }
  });
  return *this;
}

Samples& Samples::least_squares() {
  return each(scatter_points);
}

Samples& Samples::limited() {
  return each([](Problem& p) { p.interpolation().limiter = Limiter::monotone; });
}

Samples& Samples::each(std::function<void(Problem&)> change) {
  return each([change = std::move(change)](Problem& p, Random&) { change(p); });
}

Samples& Samples::each(std::function<void(Problem&, Random&)> change) {
  steps_.emplace_back(
      [change = std::move(change)](Problem& p, std::size_t, Random& random) { change(p, random); });
  return *this;
}

Samples& Samples::followed_by(Samples more) {
  more_.push_back(std::move(more));
  return *this;
}

Problems Samples::operator()() const {
  Problems problems(count_);
  for (std::size_t index = 0; index < count_; ++index) {
    Random random(1000 * count_ + index);
    Problem& problem = problems[index];
    problem.method = method_;
    problem.x = sample_mesh(meshes_, index, points_[index % points_.size()], random);
    problem.y = sample_values(values_, problem.x, index, random);
    for (const Step& step : steps_) {
      step(problem, index, random);
    }
  }
  for (const Samples& more : more_) {
    std::ranges::move(more(), std::back_inserter(problems));
  }
  return problems;
}

std::vector<EndKind> given_ends() {
  return {EndKind::natural, EndKind::slope, EndKind::curvature};
}

Wide between(Random& random, double low, double high) {
  // Dividing by a number that is not a power of two fills the digits that a double lacks.
  return low + Wide(high - low) * random.uniform() * 999'999'937 / 1'000'000'007;
}

std::function<Problems()> only(Problems problems) {
  return [problems = std::move(problems)] { return problems; };
}

}  // namespace splineref::validation
