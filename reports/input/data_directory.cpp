#include "reports/input/data_directory.hpp"

#include <algorithm>
#include <cmath>

#include "reports/input/cells.hpp"
#include "reports/input/table.hpp"

namespace splineref::input {

DataTable read_data_table(const std::filesystem::path& file) {
  Table table(file);
  const std::vector<std::size_t> columns = table.default_columns({"x", "y"});
  Rows<Wide> rows = table.read<Wide>(columns, FirstColumn::numbers_or_dates);
  // The table is to be fitted in double too.
  for (std::size_t k = 0; k < columns.size(); ++k) {
    for (std::size_t i = 0; i < rows.lines.size(); ++i) {
      const Wide& value = rows.columns[k][i];
      if (const auto narrow = static_cast<double>(value);
          std::isinf(narrow) || (narrow == 0 && value != 0)) {
        refuse(table.place(rows.lines[i], columns[k]), "{} {} a double", value.str(6),
               narrow == 0 ? "underflows" : "overflows");
      }
    }
  }
  table.sort(rows);
  const std::vector<Wide>& x = rows.columns[0];
  if (x.empty() || x.front() == x.back()) {
    refuse(table.name(), "too few rows: a spline needs two different x, and there is {}",
           x.empty() ? "none" : "one");
  }
  return {file.stem().string(), std::move(rows.columns[0]), std::move(rows.columns[1]),
          table.notes()};
}

std::vector<DataTable> read_data_directory(const std::filesystem::path& directory) {
  std::error_code failure;
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(directory, failure)) {
    // Hidden files include the ._NAME.csv that macOS leaves beside each file.
    const bool hidden = entry.path().filename().string().starts_with('.');
    if (folded(entry.path().extension().string()) == ".csv" && !hidden && !entry.is_directory()) {
      files.push_back(entry.path());
    }
  }
  if (files.empty()) {
    refuse(directory.string(), "{}",
           failure ? "cannot be read: " + failure.message() : "holds no .csv file");
  }
  std::ranges::sort(files);
  std::vector<DataTable> tables;
  tables.reserve(files.size());
  for (const auto& file : files) {
    tables.push_back(read_data_table(file));
  }
  return tables;
}

}  // namespace splineref::input
