// The tables that an audit sends.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <ranges>
#include <utility>
#include <vector>

#include "reference/datasets/random.hpp"
#include "validation/audit/cases/cases.hpp"

namespace splineref::validation::audit {

struct DataPoints {
  std::vector<double> x;
  std::vector<double> y;
};

// The table with the declared options, and with those that the declaration leaves to the audit.
// For least squares its x become the knots, and noisy rows are drawn about its polygon. For
// monotone data, each of its rises takes the sign of the first.
DoubleProblem generated_problem(const Declaration& declared, DataPoints table,
                                reference::Random& random, std::size_t rows_an_interval = 4);

// A stable sort of drafts or cases. With libstdc++ 12, std::stable_sort makes Clang warn of a
// deprecated call.
template <class Graded>
std::vector<Graded> by_grade(std::vector<Graded> items) {
  std::multimap<Grade, Graded> sorted;
  for (Graded& item : items) {
    const Grade grade = item.family.grade;
    sorted.emplace(grade, std::move(item));
  }
  std::ranges::move(std::views::values(sorted), items.begin());
  return items;
}

// All but the bad tables, in order of grade.
std::vector<Draft> graded_drafts(const Declaration& declared);

std::vector<Case> bad_cases(const Declaration& declared);

}  // namespace splineref::validation::audit
