// splineref study: compares the methods on a user's table.

#include <filesystem>
#include <memory>

#include "reports/cli/checking.hpp"
#include "reports/cli/flag_values.hpp"
#include "reports/cli/method_flags.hpp"
#include "reports/cli/table_flags.hpp"
#include "reports/formats/results/results_file.hpp"
#include "reports/io/console.hpp"
#include "reports/io/escape.hpp"
#include "reports/io/files.hpp"
#include "reports/io/numbers.hpp"
#include "reports/sections/study/wording.hpp"

namespace splineref::reports {
namespace {

// Each of some thirty candidates is fitted a dozen times, which takes minutes beyond this.
constexpr std::size_t most_studied_rows = 1'000'000;

struct StudyFlags {
  TableFlags table{};
  std::optional<std::string> x{};
  std::optional<std::string> y{};
  std::optional<std::string> out{};
  std::optional<std::string> json{};
  std::optional<std::string> jobs{};
};

// On the same table, read in the same way.
std::string command_on_table(const std::string& command, const StudyFlags& typed,
                             const std::vector<std::string>& more = {}) {
  std::vector<std::string> words = table_arguments(typed.table);
  if (typed.x) {
    words.insert(words.end(), {"--x", *typed.x});
  }
  if (typed.y) {
    words.insert(words.end(), {"--y", *typed.y});
  }
  words.insert(words.end(), more.begin(), more.end());
  return "splineref " + command + " " + shell_words(words);
}

validation::TableStudy study_rows(input::Rows<double> rows, const input::Table& table,
                                  validation::StudyOptions options) {
  const ProgressLine progress("studying");
  options.progress = [&](std::size_t done, std::size_t total) { progress.show(done, total); };
  options.x_is_dates = table.has_dates();
  return blaming(table.name(), [&] {
    return validation::study_table(std::move(rows.columns[0]), std::move(rows.columns[1]), options);
  });
}

std::vector<std::string> candidate_arguments(const validation::Candidate& candidate) {
  std::vector<std::string> words = method_arguments(
      reference::converted<reference::Wide>(candidate.options), reference::Precision::binary64);
  if (candidate.logs != validation::Logarithms::none) {
    words.insert(words.end(), {"--log", std::string(name(candidate.logs))});
  }
  return words;
}

ExitStatus run_study(const StudyFlags& typed) {
  const unsigned jobs = job_count(typed.jobs);
  input::TableOptions options = read_table_flags(typed.table);
  options.max_lines = most_studied_rows + 1000;  // and room for a header and comments
  input::Table table(*typed.table.file, options);
  const std::vector<std::size_t> columns =
      x_and_y_columns(table, typed.x, typed.y ? std::vector{*typed.y} : std::vector<std::string>{});
  if (columns.size() > 2) {
    refuse("--y", "a study is of one column");
  }
  reference::WrittenDigits y_digits;
  auto rows = table.read<double>(columns, input::FirstColumn::numbers_or_dates, &y_digits);
  table.sort(rows);
  const std::vector<std::string> reader_notes = table.notes();
  tell_notes(table);

  std::optional<OutputFile> json;
  if (typed.json) {
    json.emplace(*typed.json);
  }
  if (typed.out) {
    require_gnuplot();
  }
  const validation::TableStudy study =
      study_rows(std::move(rows), table, {.jobs = jobs, .y_digits = y_digits});
  const validation::Candidate& choice = study.candidates[study.advice.choice];
  const StudyLabels labels{std::filesystem::path(table.name()).filename().string(),
                           axis_title(table, columns[0], "x"), axis_title(table, columns[1], "y"),
                           command_on_table("fit", typed, candidate_arguments(choice)),
                           [&](double x) { return typed_x(table, x); }};
  const std::string results = results_text(study_findings(study, command_on_table("study", typed)),
                                           {{"recommendation", choice.id},
                                            {"reason", advice_reason(study)},
                                            {"data", std::string(name(study.advice.noise.verdict))},
                                            {"noise", number_text(study.advice.noise.level)},
                                            {"command", labels.command}});

  if (typed.out) {
    write_page(study_page(study, labels, reader_notes), *typed.out, {{"results.json", results}});
    note("the page is " + (std::filesystem::path(*typed.out) / "index.html").string());
  }
  if (json) {
    json->write(results);
    json->commit();
  }
  const bool output_taken = typed.json && is_standard_output(*typed.json);
  print_or_tell(study_text(study, labels), output_taken);
  return ExitStatus::ok;
}

}  // namespace

Command study_command() {
  const auto typed = std::make_shared<StudyFlags>();
  const std::vector<Flag> own{
      {"--x", "COLUMN", "By name or number (default: x, or the first column of numbers)",
       &typed->x},
      {"--y", "COLUMN", "By name or number (default: y, or the next column of numbers)", &typed->y},
      {"--out", "DIR", "Write a page with plots: index.html, report.md and results.json",
       &typed->out},
      {"--json", "FILE", "Write a results file", &typed->json},
      {"-j,--jobs", "N", "Threads (default: one for each core)", &typed->jobs}};
  return {"study", "Compare the methods on a table, and recommend one",
          "printf 'x,y\\n0,1\\n1,1.1\\n2,1.3\\n2.5,6\\n3,8\\n5,8.4\\n' > table.csv\n"
          "splineref study table.csv",
          joined_flags({own, table_flags(typed->table)}), [typed] { return run_study(*typed); }};
}

}  // namespace splineref::reports
