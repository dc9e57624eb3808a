// A user's program: it has the installed or fetched headers, and nothing else.
#include <vector>

#include <splineref/splineref.hpp>

int main() try {
  const std::vector<double> x{0, 1, 3};
  const std::vector<double> y{0, 1, 0};
  return splineref::cubic(x, y)(2) == 0.875 ? 0 : 1;
} catch (const std::exception&) {
  return 2;
}
