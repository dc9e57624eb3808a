// The one table reader. No row is dropped or misread in silence: whatever it skips or assumes is a
// note, and whatever is wrong or ambiguous throws std::invalid_argument, naming the file, line,
// column and cause. See tables.md.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "reference/datasets/written_digits.hpp"
#include "reports/input/abscissa.hpp"
#include "reports/input/layout.hpp"

namespace splineref::input {

using reference::WrittenDigits;

template <class Real>
struct Rows {
  std::vector<std::vector<Real>> columns;  // in the order asked for
  std::vector<std::uint32_t> lines{};      // of each row in the file
};

// A row with a cell that says Total or the like.
struct LabelledRow {
  std::size_t row;
  std::string label;
};

// The first column asked for may hold dates, if it is x.
enum class FirstColumn { numbers, numbers_or_dates };

class Table {
 public:
  // Reads as far as the first row of numbers. "-" is standard input.
  explicit Table(const std::filesystem::path& file, const TableOptions& options = {})
      : Table(Lines::of_file(file, options), options) {}
  Table(std::string name, std::string_view bytes, const TableOptions& options = {})
      : Table(Lines::of_bytes(std::move(name), bytes, options), options) {}

  const std::string& name() const { return lines_.name(); }
  const Layout& layout() const { return layout_; }
  std::vector<std::string>& notes() { return lines_.notes(); }

  // Whether some column has this name, in any case.
  bool has_column(std::string_view name) const { return !columns_named(name).empty(); }

  // The index of the column with this name, or else this number (from 1).
  std::size_t column(std::string_view name_or_number) const;

  // The columns of numbers that are not `taken`, leaving out a row index as pandas and R write it.
  std::vector<std::size_t> numeric_columns(const std::vector<std::size_t>& taken) const;

  // For each of `names` ("x", "y"): the column so named, or else the next free column of numbers.
  std::vector<std::size_t> default_columns(const std::vector<std::string>& names,
                                           std::vector<std::size_t> taken = {});

  // Refuses a table whose x seems to run along the first line, if the signs are at least this
  // clear.
  void refuse_sideways(Sideways signs) const;

  // For the note of what was read, where a column after the first is not y: "the weight".
  void set_role(std::size_t column, std::string role) { roles_[column] = std::move(role); }

  // Columns were chosen for the user, so that note is due.
  void mark_choice() { made_a_choice_ = true; }

  // Reads the rest of the file, so it serves once. For double, Real50 and Wide. `digits`, if given,
  // receives those of the last column asked for, which is slower. A gap in one of the `separate`
  // columns after the first is NaN, and costs the others no row.
  template <class Real>
  Rows<Real> read(const std::vector<std::size_t>& columns, FirstColumn first,
                  WrittenDigits* digits = nullptr, std::size_t separate = 0);

  // Orders the rows by their first column, with a note if they were not. Equal x keep their order.
  template <class Real>
  void sort(Rows<Real>& rows);

  // Once read: what x holds.
  const Abscissa& abscissa() const { return abscissa_; }
  bool has_dates() const {
    return abscissa_.kind().value_or(AxisKind::numbers) != AxisKind::numbers;
  }

  // Once sorted: whether x went out and came back in the file, as on an outline.
  bool doubles_back() const { return doubles_back_; }

  // "table.csv, line 7" and "table.csv, line 7, column 2 ('y')"
  std::string place(std::size_t line) const { return lines_.place(line); }
  std::string place(std::size_t line, std::size_t column) const {
    return place(line) + ", " + column_label(layout_, column);
  }

 private:
  class CarefulRows;

  Table(Lines lines, TableOptions options);

  // The same for every number type. Returns the rows to drop, in order.
  std::vector<std::size_t> review(const std::vector<std::size_t>& columns, const Rows<double>& rows,
                                  const std::vector<LabelledRow>& labelled);
  void describe_reading(const std::vector<std::size_t>& columns, FirstColumn first,
                        const Rows<double>& rows);
  void note_reading();

  std::vector<std::size_t> columns_named(std::string_view name) const;
  std::size_t next_free_column(const std::string& role,
                               const std::vector<std::size_t>& taken) const;

  Lines lines_;
  Layout layout_;
  Abscissa abscissa_;
  std::map<std::size_t, std::string> roles_;
  bool made_a_choice_ = false;
  bool doubles_back_ = false;
  std::string reading_;  // the note of what was read, until it is given
};

}  // namespace splineref::input
