// Long tables spend most of their time here.
#include "reports/formats/fit/number_text.hpp"

#include <array>
#include <cmath>
#include <vector>

#include <fmt/compile.h>

#include "reports/io/console.hpp"

namespace splineref::reports {
namespace {

// -2.2250738585072014e-308 has 24.
constexpr std::size_t longest_double_text = 32;

char* write_shortest(char* out, double value) {
  // The sign of a NaN depends on the processor.
  return fmt::format_to(out, FMT_COMPILE("{}"), std::isnan(value) ? std::abs(value) : value);
}

}  // namespace

std::string number_text(double value) {
  std::array<char, longest_double_text> text{};
  return {text.data(), write_shortest(text.data(), value)};
}

std::string number_text(const reference::Wide& value, reference::Precision precision) {
  return precision == reference::Precision::binary64 || isnan(value)
             ? number_text(static_cast<double>(value))
             : exact_text(value, precision);
}

std::string number_text(const reference::NumberList& list, std::size_t i) {
  return list.precision() == reference::Precision::binary64
             ? number_text(list.as<double>()[i])
             : number_text(list[i], list.precision());
}

void print_rows(std::span<const std::span<const double>> columns) {
  constexpr std::ptrdiff_t block = 1 << 17;
  std::vector<char> buffer(block + columns.size() * longest_double_text);
  char* out = buffer.data();
  for (std::size_t row = 0; row < columns.front().size(); ++row) {
    for (const std::span<const double>& column : columns) {
      out = write_shortest(out, column[row]);
      *out++ = ',';
    }
    out[-1] = '\n';
    if (out - buffer.data() >= block) {
      print({buffer.data(), out});
      out = buffer.data();
    }
  }
  print({buffer.data(), out});
}

}  // namespace splineref::reports
