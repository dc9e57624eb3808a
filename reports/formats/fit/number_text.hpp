// Numbers in the shortest text that reads back as the same number.
#pragma once

#include <span>
#include <string>

#include "reference/problem/number_list.hpp"

namespace splineref::reports {

std::string number_text(double value);
std::string number_text(const reference::Wide& value, reference::Precision precision);
std::string number_text(const reference::NumberList& list, std::size_t i);

// One line of CSV for each row of these equally long columns, to standard output.
void print_rows(std::span<const std::span<const double>> columns);

}  // namespace splineref::reports
