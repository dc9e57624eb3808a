// A column of numbers in either precision, for code that need not know which. Doubles stay doubles,
// so a million rows cost no more than in a vector.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <variant>
#include <vector>

#include "reference/problem/precision.hpp"

namespace splineref::reference {

class NumberList {
 public:
  NumberList() = default;
  NumberList(std::vector<double> numbers) : numbers_(std::move(numbers)) {}
  NumberList(std::vector<Real50> numbers) : numbers_(std::move(numbers)) {}
  // Each is rounded to the precision.
  explicit NumberList(Precision precision, const std::vector<Wide>& numbers = {});

  Precision precision() const {
    return numbers_.index() == 0 ? Precision::binary64 : Precision::digits50;
  }
  std::size_t size() const;
  bool empty() const { return size() == 0; }

  // These convert each number, so they are for a few.
  Wide operator[](std::size_t i) const;
  Wide front() const { return (*this)[0]; }
  Wide back() const { return (*this)[size() - 1]; }
  void push_back(const Wide& number);
  std::vector<Wide> widened() const;

  std::vector<double> nearest_doubles() const;

  // Calls `action` with the vector itself.
  template <class Action>
  decltype(auto) visit(Action action) const {
    return std::visit(action, numbers_);
  }
  template <class Action>
  decltype(auto) visit(Action action) {
    return std::visit(action, numbers_);
  }

  // The vector, for code that knows the precision. Throws std::bad_variant_access if it is wrong.
  template <class Real>
  const std::vector<Real>& as() const {
    return std::get<std::vector<Real>>(numbers_);
  }
  template <class Real>
  std::vector<Real>& as() {
    return std::get<std::vector<Real>>(numbers_);
  }

  // The index of the first number from `start` on that passes the test, or else size().
  template <class Test>
  std::size_t find(Test test, std::size_t start = 0) const {
    return visit([&](const auto& numbers) {
      const auto first = numbers.begin() + static_cast<std::ptrdiff_t>(start);
      return static_cast<std::size_t>(std::find_if(first, numbers.end(), test) - numbers.begin());
    });
  }
  // Likewise, for the test that it is below `low` or above `high`, once those are rounded.
  std::size_t find_outside(const Wide& low, const Wide& high, std::size_t start = 0) const;

 private:
  std::variant<std::vector<double>, std::vector<Real50>> numbers_;
};

}  // namespace splineref::reference
