// Continuity from values alone. Each side's derivatives are extrapolated to the place from a few
// equally spaced values, and a jump counts only by as much as it exceeds their uncertainty.
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>

#include "validation/audit/properties/property_checks.hpp"

namespace splineref::validation::audit {
namespace {

// The spacing is in steps of the table. Each stencil is also used at half of it.
struct Stencil {
  int points;
  double spacing;
};

// From the finest, which resolves a sharp bend, to the widest, which rounding disturbs least.
constexpr std::array<Stencil, 4> stencils{{{4, 0x1p-11}, {8, 0x1p-7}, {8, 0x1p-4}, {4, 0x1p-3}}};

// Where pieces may meet.
struct Joint {
  double x;
  double step;
  std::map<double, double> values{};  // by the offset in steps
  double reported = 0;                // the program's own derivative there
};

struct Estimate {
  double value = 0;
  double gain = 0;  // of an error in the values
};

// Newton's forward formula through offsets 1 … m, at offset 0. Its term j is the difference of
// order j times (−1)^j·Π(1 − t/i) over i = 1 … j, whose derivatives are sums of 1/i and 1/i².
Estimate one_sided(const Joint& joint, int points, double spacing, int order) {
  std::vector<double> differences;
  for (int k = 1; k <= points; ++k) {
    differences.push_back(joint.values.at(k * spacing));
  }
  Estimate sum;
  double harmonic = 0;
  double squares = 0;
  for (int j = 0; j < points; ++j) {
    const std::array weights{1.0, -harmonic, harmonic * harmonic - squares};
    const double weight = weights.at(order) / std::pow(spacing * joint.step, order);
    sum.value += weight * differences[0];
    sum.gain += std::ldexp(std::abs(weight), j);
    for (int k = 0; k + j + 1 < points; ++k) {
      differences[k] -= differences[k + 1];
    }
    harmonic += 1.0 / (j + 1);
    squares += 1.0 / ((j + 1) * (j + 1));
  }
  return sum;
}

std::vector<Joint> joints_of(const std::vector<double>& x) {
  std::vector<Joint> joints;
  for (std::size_t i = 0; i + 1 < x.size(); ++i) {
    if (i > 0) {
      joints.push_back({x[i], std::min(x[i] - x[i - 1], x[i + 1] - x[i])});
    }
    joints.push_back({(x[i] + x[i + 1]) / 2, x[i + 1] - x[i]});
  }
  for (Joint& joint : joints) {
    for (const auto& [points, spacing] : stencils) {
      for (int k = 1; k <= points; ++k) {
        for (const double factor : {-1.0, -0.5, 0.5, 1.0}) {
          joint.values[k * spacing * factor] = 0;
        }
      }
    }
  }
  return joints;
}

// Compares the derivative from the right with that from the left, or with the one reported.
class JumpSearch {
 public:
  JumpSearch(const std::vector<Joint>& joints, double size, double noise, double most_noise)
      : joints_(joints), size_(size), noise_(noise), most_noise_(most_noise) {}

  Observation greatest(int order, bool against_reported) const {
    const auto jump = [&](const Joint& joint, int points, double spacing) {
      const Estimate right = one_sided(joint, points, spacing, order);
      const double other =
          against_reported ? joint.reported : one_sided(joint, points, -spacing, order).value;
      const double unit = size_ / std::pow(joint.step, order);
      return Estimate{(right.value - other) / unit, 2 * right.gain / unit};
    };
    // The uncertainty of a stencil, from truncation and from noise, is estimated by halving its
    // spacing.
    std::array<double, stencils.size()> doubts{};
    for (const Joint& joint : joints_) {
      for (std::size_t s = 0; s < stencils.size(); ++s) {
        const auto [points, spacing] = stencils[s];
        const double change =
            jump(joint, points, spacing).value - jump(joint, points, spacing / 2).value;
        doubts[s] = std::fmax(doubts[s], 4 * std::abs(change));
      }
    }
    Observation worst;
    for (const Joint& joint : joints_) {
      // Each stencil narrows the range of the jump, until one contradicts the finer ones.
      double low = -std::numeric_limits<double>::infinity();
      double high = -low;
      Stencil best = stencils[0];
      for (std::size_t s = 0; s < stencils.size(); ++s) {
        const Estimate found = jump(joint, stencils[s].points, stencils[s].spacing);
        const double doubt = doubts[s] + found.gain * noise_;
        if (!(found.value - doubt <= high && found.value + doubt >= low)) {
          break;
        }
        best = 2 * doubt < high - low ? stencils[s] : best;
        low = std::max(low, found.value - doubt);
        high = std::min(high, found.value + doubt);
        // Uncertainty beyond rounding means a sharp bend, which a wider stencil would take for a
        // jump.
        if (doubts[s] > found.gain * most_noise_) {
          break;
        }
      }
      if (const double defect = std::max(low, -high); defect > worst.defect) {
        worst = described(joint, best, order, against_reported);
        worst.defect = defect;
      }
    }
    return worst;
  }

 private:
  Observation described(const Joint& joint, Stencil stencil, int order,
                        bool against_reported) const {
    const auto estimate = [&](double side) {
      const Estimate found = one_sided(joint, stencil.points, side * stencil.spacing, order);
      return std::abs(found.value) > found.gain * noise_ ? found.value : 0;
    };
    const double other = against_reported ? joint.reported : estimate(-1);
    return {.circumstance = Jump{joint.x, order, estimate(1), other, against_reported}};
  }

  const std::vector<Joint>& joints_;
  double size_;
  double noise_;       // in a value: the least to allow for
  double most_noise_;  // and the most
};

// Asks for the derivative at each joint. None if the program has none, or ignores `derivative`.
std::optional<Request> add_reported(const Examinee& program, const DoubleProblem& problem,
                                    std::vector<Joint>& joints, int order) {
  std::vector<double> at(joints.size());
  std::ranges::transform(joints, at.begin(), &Joint::x);
  Request request = program.request(problem, at, order);
  try {
    const std::vector<double> reported = program.values(request);
    if (reported == program.values(program.request(problem, at))) {
      return std::nullopt;
    }
    for (std::size_t i = 0; i < joints.size(); ++i) {
      joints[i].reported = reported[i];
    }
  } catch (const NotObserved&) {
    return std::nullopt;
  }
  return request;
}

}  // namespace

Observation observe_continuity(const Examinee& program, const DoubleProblem& problem, int highest) {
  std::vector<Joint> joints = joints_of(problem.x);
  std::vector<double> at;
  for (const Joint& joint : joints) {
    for (const auto& entry : joint.values) {
      at.push_back(joint.x + entry.first * joint.step);
    }
  }
  const Request request = program.request(problem, at);
  const std::vector<double> values = program.values(request);
  if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) {
    return {.defect = 1, .requests = {request}};
  }
  double size = std::numeric_limits<double>::min();
  auto next = values.begin();
  for (Joint& joint : joints) {
    for (auto& entry : joint.values) {
      entry.second = *next++;
      size = std::max(size, std::abs(entry.second));
    }
  }
  // A value is rounded a few times, and so is its x, which the slope multiplies.
  double moved = 0;
  for (const Joint& joint : joints) {
    const double rise = joint.values.rbegin()->second - joint.values.begin()->second;
    moved = std::max(moved, std::abs(joint.x * rise / joint.step));
  }
  const double limit = same_spline_tolerance(program.format());
  const JumpSearch search(joints, size, epsilon_of(program.format()) * (4 * size + moved),
                          10 * limit * size);
  Observation worst{.requests = {request}};
  const auto keep = [&](Observation seen, const Request& shown) {
    if (seen.defect > worst.defect) {
      worst = std::move(seen);
      worst.requests = {shown};
    }
  };
  for (int order = 0; order <= highest && worst.defect <= limit; ++order) {
    keep(search.greatest(order, false), request);
    if (order > 0 && worst.defect <= limit) {
      if (const auto asked = add_reported(program, problem, joints, order)) {
        keep(search.greatest(order, true), *asked);
      }
    }
  }
  return worst;
}

}  // namespace splineref::validation::audit
