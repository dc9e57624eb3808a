#include "reference/datasets/refinement.hpp"

#include <stdexcept>

namespace splineref::reference {
namespace {

// For 0 < i < n.
Wide part_of_range(const Refinement& mesh, std::size_t i, std::size_t n) {
  constexpr std::array shifts{0.0, -0.375, 0.125, -0.125, 0.0, -0.5, -0.125, 0.125};
  static const Wide pi = acos(Wide(-1));
  Wide even = Wide(i) / n;
  switch (mesh.spacing) {
    case Spacing::even:
      return even;
    case Spacing::ragged:
      return (Wide(i) + shifts.at(i % shifts.size())) / n;
    case Spacing::chebyshev:
      return (1 + sin(pi * (even - 0.5))) / 2;  // so that the middle is exact
    case Spacing::graded:
      return mesh.grading > 0 ? pow(even, mesh.grading) : 1 - pow(1 - even, -mesh.grading);
    case Spacing::given: {
      const std::vector<Wide>& x = mesh.given;
      const std::size_t k = i * (x.size() - 1) / n;
      const Wide within = Wide(i * (x.size() - 1) % n) / n;
      return (x[k] + within * (x[k + 1] - x[k]) - x.front()) / (x.back() - x.front());
    }
  }
  throw std::logic_error("no such spacing");
}

}  // namespace

std::vector<Wide> Refinement::knots(const Wide& from, const Wide& to, std::size_t intervals,
                                    Precision precision) const {
  std::vector<Wide> x{from};
  for (std::size_t i = 1; i <= intervals; ++i) {
    const Wide knot = i < intervals ? from + (to - from) * part_of_range(*this, i, intervals) : to;
    // What is left of a zero by cancellation is none.
    x.push_back(abs(knot) < 1e-100 * abs(from) && i < intervals ? 0 : rounded(knot, precision));
    if (x[i] <= x[i - 1]) {
      throw std::invalid_argument("two knots round to the same number, " +
                                  exact_text(x[i], precision) +
                                  "; take fewer intervals, a milder mesh or more digits");
    }
  }
  return x;
}

std::array<double, 2> Refinement::end_powers() const {
  if (spacing == Spacing::chebyshev) {
    return {2, 2};
  }
  const auto power = static_cast<double>(spacing == Spacing::graded ? grading : 1);
  return {power > 0 ? power : 1, power > 0 ? 1 : -power};
}

}  // namespace splineref::reference
