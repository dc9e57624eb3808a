// The seeded problems that claims are checked on. The same call always gives the same problems.
#pragma once

#include <cstddef>

#include "reference/datasets/random.hpp"
#include "validation/harness/survey.hpp"

namespace splineref::validation {

enum class Meshes {
  all,          // ragged, graded, clustered, offset and even, in turn
  well_spread,  // ragged, offset and even: steps within a factor of four
  even,         // equal steps, exactly, in either precision
  uneven,       // ragged, graded and clustered
};

enum class Values {
  rough,     // independent, between −1 and 1
  monotone,  // rising or falling, with flat runs and secants spread over three decades
  gentle,    // rising or falling, with secants from 1 to 1.4
};

// Built up in steps, as in Samples(Method::hyperbolic).ends(given_ends).tension({0, 3, 20}). Each
// step deals its choices to the problems in turn, so a longer list meets each choice on more
// meshes.
class Samples {
 public:
  explicit Samples(Method method, std::size_t count = 35, Meshes meshes = Meshes::all,
                   Values values = Values::rough);

  // Without it, 5 to 25 points.
  Samples& points(std::vector<std::size_t> counts);
  // Every pairing of the kinds; periodic pairs with itself.
  Samples& ends(const std::vector<EndKind>& kinds);
  Samples& tension(std::vector<double> choices);
  Samples& tension_by_interval(std::vector<double> choices);
  // The mesh becomes the knots, with 4 to 6 weighted points in each interval, in no order.
  Samples& least_squares();
  // By the monotone limiter.
  Samples& limited();
  Samples& each(std::function<void(Problem&, reference::Random&)> change);
  Samples& each(std::function<void(Problem&)> change);
  Samples& followed_by(Samples more);

  Problems operator()() const;

 private:
  using Step = std::function<void(Problem&, std::size_t index, reference::Random&)>;

  Method method_;
  std::size_t count_;
  Meshes meshes_;
  Values values_;
  std::vector<std::size_t> points_{5, 9, 6, 13, 7, 25, 8};
  std::vector<Step> steps_;
  std::vector<Samples> more_;
};

// First- and second-order ends, which every paper has.
std::vector<EndKind> given_ends();

// All the digits of Wide, so that neither precision finds the arithmetic exact.
Wide between(reference::Random& random, double low, double high);

// Just these.
std::function<Problems()> only(Problems problems);

}  // namespace splineref::validation
