// The flags of `fit`, apart from the command so that they can be read without running it.
#pragma once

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
};

// The flags point into `typed`.
std::vector<Flag> fit_flags(FitFlags& typed);

// What a fit from a table and a stored fit share, for double and Real50: the query is placed and
// answered for each of the answer's splines, and then printed.
template <class Real>
void answer_columns(Answer<Real>& answer, const FitFlags& typed, const QuerySource& source);
template <class Real>
void print_answer(const Answer<Real>& answer, const QueryFlags& typed) {
  if (!plot_takes_output(typed)) {
    typed.json ? print_fit_json(answer) : print_csv(answer);
  }
}

// For --enclose. Sets the column's enclosure. What a search chose is taken as given.
template <class Real>
void enclose_column(ColumnAnswer<Real>& column, const reference::BasicProblem<Real>& problem);

// Fills in the column's lower and upper.
template <class Real>
void answer_with_bounds(ColumnAnswer<Real>& column, const Query<Real>& query);

void run_stored_fit(const FitFlags& typed);

}  // namespace splineref::reports
