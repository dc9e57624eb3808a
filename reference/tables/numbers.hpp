// One cell's text as a number, whatever the locale of the process.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace splineref::reference {

// A finite number with a decimal point: .5, 5., +5, 1.2D+03, a Unicode minus, 0x1.8p3. For double,
// Real50 and Wide, each rounded once from the text. Throws std::invalid_argument with the cause.
template <class Real>
Real read_number(std::string_view text);

// A number, or an ISO 8601 date or time as days since 1970-01-01.
template <class Real>
Real read_number_or_date(std::string_view text);

}  // namespace splineref::reference
