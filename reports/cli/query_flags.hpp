// The flags that say what to print of a spline, where, and in what form.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reports/cli/command.hpp"
#include "reports/formats/fit/answer.hpp"
#include "reports/input/table.hpp"

namespace splineref::reports {

// As typed.
struct QueryFlags {
  std::vector<std::string> at{};
  std::optional<std::string> at_file{};
  std::optional<std::string> grid{};
  std::optional<std::string> derivative{};
  std::optional<std::string> precision{};
  bool json = false;
  std::optional<std::string> plot{};

  std::optional<std::string> integral{};
  std::optional<std::string> solve{};
  bool extrema = false;
  bool inflections = false;
  bool dates = false;

  validation::Arithmetic arithmetic() const;
};

// The flags point into `typed`. `curve` takes only the first set.
std::vector<Flag> query_flags(QueryFlags& typed);
std::vector<Flag> calculus_flags(QueryFlags& typed);

// Reads no file.
Query read_query_flags(const QueryFlags& typed);

// A list of x with its dates in ISO 8601, however the table spells them.
std::string with_iso_dates(const std::string& list, const input::DateSpelling& spelling);
QueryFlags with_iso_dates(QueryFlags typed, const input::DateSpelling& spelling);

// Where the splines came from.
struct QuerySource {
  std::string name;
  const input::Table* table = nullptr;                           // none for a stored fit
  std::string advice = "; --extrapolate says what to do there";  // for a point outside
};

// Lays out the grid over the range that the answer's splines share, or reads --at-file, which may
// be spelled as the table is. Refuses a query that cannot be answered.
void place_query(Answer& answer, const QueryFlags& typed, const QuerySource& source);

// The picture is then all that is printed.
bool plot_takes_output(const QueryFlags& typed);

}  // namespace splineref::reports
