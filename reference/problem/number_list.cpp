#include "reference/problem/number_list.hpp"

namespace splineref::reference {

NumberList::NumberList(Precision precision, const std::vector<Wide>& numbers) {
  if (precision == Precision::digits50) {
    numbers_ = std::vector<Real50>();
  }
  for (const Wide& number : numbers) {
    push_back(number);
  }
}

std::size_t NumberList::size() const {
  return visit([](const auto& numbers) { return numbers.size(); });
}

Wide NumberList::operator[](std::size_t i) const {
  return visit([&](const auto& numbers) { return Wide(numbers.at(i)); });
}

void NumberList::push_back(const Wide& number) {
  visit([&]<class Real>(std::vector<Real>& numbers) {
    numbers.push_back(static_cast<Real>(number));
  });
}

std::vector<Wide> NumberList::widened() const {
  return visit(
      [](const auto& numbers) { return std::vector<Wide>(numbers.begin(), numbers.end()); });
}

std::vector<double> NumberList::nearest_doubles() const {
  return visit(
      [](const auto& numbers) { return std::vector<double>(numbers.begin(), numbers.end()); });
}

std::size_t NumberList::find_outside(const Wide& low, const Wide& high, std::size_t start) const {
  return visit([&]<class Real>(const std::vector<Real>& numbers) {
    const auto least = static_cast<Real>(low);
    const auto greatest = static_cast<Real>(high);
    while (start < numbers.size() && !(numbers[start] < least || numbers[start] > greatest)) {
      ++start;
    }
    return start;
  });
}

}  // namespace splineref::reference
