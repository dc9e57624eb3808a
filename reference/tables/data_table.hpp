// A table of x and y for the checks, read straight from its decimal text into Wide numbers.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "reference/precision.hpp"

namespace splineref::reference {

struct DataTable {
  std::string name;     // the file's name without its ending
  std::vector<Wide> x;  // sorted; rows of equal x keep their order
  std::vector<Wide> y;
  std::vector<std::string> notes{};  // what the reader skipped, sorted or assumed
};

// Whether some x occurs twice, so that only least squares suits the table.
bool repeats_x(const DataTable& table);

// Throws std::invalid_argument, naming the file, line, column and cause.
DataTable read_data_table(const std::filesystem::path& file);

// Every *.csv in the directory, in order of name. Throws if there is none.
std::vector<DataTable> read_data_directory(const std::filesystem::path& directory);

}  // namespace splineref::reference
