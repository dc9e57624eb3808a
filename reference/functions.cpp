#include "reference/functions.hpp"

namespace splineref::reference {
namespace {

Wide smooth_derivative(const Wide& x, int order) {
  return ldexp(exp(2 * x), order);
}

Wide periodic_derivative(const Wide& x, int order) {
  static const Wide turn = 2 * acos(Wide(-1));
  return pow(turn, order) * sin(turn * (x + Wide(order) / 4) + 1);
}

// Leibniz's rule on (1 + w²)·f = 1, with w = 5z, gives each derivative from the two before it.
Wide runge_derivative(const Wide& x, int order) {
  const Wide w = 10 * x - 5;
  const Wide denominator = 1 + w * w;
  Wide previous = 0;
  Wide current = 1 / denominator;
  for (int k = 1; k <= order; ++k) {
    const Wide next = -(20 * k * w * current + 100 * k * (k - 1) * previous) / denominator;
    previous = current;
    current = next;
  }
  return current;
}

Wide kink_derivative(const Wide& x, int order) {
  const Wide distance = x - Wide(1) / 3;
  if (order == 0) {
    return exp(x) + abs(distance);
  }
  return order == 1 ? exp(x) + distance.sign() : exp(x);
}

}  // namespace

const TestFunction& smooth_function() {
  static const TestFunction function{"smooth", "exp(2x)", smooth_derivative};
  return function;
}

const TestFunction& periodic_function() {
  static const TestFunction function{"periodic", "sin(2πx + 1)", periodic_derivative};
  return function;
}

const TestFunction& runge_function() {
  static const TestFunction function{"runge", "1/(1 + 25(2x − 1)²)", runge_derivative};
  return function;
}

const TestFunction& kink_function() {
  static const TestFunction function{"kink", "|x − 1/3| + exp(x)", kink_derivative};
  return function;
}

}  // namespace splineref::reference
