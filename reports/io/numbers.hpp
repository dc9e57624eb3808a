// Numbers for people to read, and whole numbers that they type.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace splineref::reports {

// About `digits` significant digits: 0.125, 1480, 2.6e6, 1e-9, NaN, ∞. A dash for none.
std::string brief_number(std::optional<double> value, int digits = 3);

// "1 finding", "2 findings". The plural adds an s unless it is given.
std::string counted(std::size_t count, std::string_view singular, std::string_view plural = {});

// Throws std::invalid_argument, naming the flag, unless the text is a whole number in the range.
std::size_t whole_number(std::string_view flag, std::string_view text, std::size_t least,
                         std::size_t most);

}  // namespace splineref::reports
