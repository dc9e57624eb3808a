// The flags of `fit`, apart from the command so that they can be read without running it.
#pragma once

#include "reports/cli/export_flags.hpp"
#include "reports/cli/method_flags.hpp"
#include "reports/cli/query_flags.hpp"
#include "reports/cli/table_flags.hpp"

namespace splineref::reports {

// As typed.
struct FitFlags {
  TableFlags table{};
  MethodFlags method{};
  QueryFlags query{};
  std::optional<std::string> x{};
  std::vector<std::string> y{};
  std::vector<std::string> slopes{};
  std::optional<std::string> weights{};
  bool value_errors = false;
  bool covariance = false;
  bool enclose = false;
  std::optional<std::string> log{};
  std::optional<std::string> from{};
  ExportFlags exported{};
};

// The flags point into `typed`.
std::vector<Flag> fit_flags(FitFlags& typed);

// What a fit from a table and a stored fit share: the query is placed and
// answered for each of the answer's splines, and then printed.
void answer_columns(Answer& answer, const FitFlags& typed, const QuerySource& source);
void print_answer(const Answer& answer, const FitFlags& typed);

// For --enclose. Sets the column's enclosure. What a search chose is taken as given.
void enclose_column(ColumnAnswer& column, const reference::Problem& problem);

// Fills in the column's lower and upper.
void answer_with_bounds(ColumnAnswer& column, const Query& query);

void run_stored_fit(const FitFlags& typed);

}  // namespace splineref::reports
