#include "reports/cli/converge_flags.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include "reports/cli/flag_values.hpp"
#include "reports/cli/table_flags.hpp"
#include "reports/io/console.hpp"
#include "reports/io/numbers.hpp"
#include "validation/studies/lebesgue.hpp"

namespace splineref::reports {
namespace {

using reference::Refinement;
using reference::Spacing;
using reference::Wide;

// A mesh takes about 2 kB an interval, and a tenth of a millisecond for each derivative.
constexpr std::size_t most_studied_intervals = 1U << 18U;

Refinement mesh_in_file(const std::string& file) {
  input::Table table(file, {.max_lines = most_studied_intervals + 1000});
  const std::vector<std::size_t> column = table.default_columns({"x"});
  input::Rows<Wide> rows = table.read<Wide>(column, input::FirstColumn::numbers);
  table.sort(rows);
  tell_notes(table);
  std::vector<Wide>& x = rows.columns[0];
  if (const auto repeat = std::ranges::adjacent_find(x); repeat != x.end()) {
    refuse(table.place(rows.lines[repeat - x.begin() + 1]), "this knot is repeated");
  }
  if (x.size() < 2) {
    refuse(table.name(), "a mesh needs two knots or more");
  }
  return {Spacing::given, std::filesystem::path(table.name()).filename().string(), 1, std::move(x),
          file};
}

Refinement read_mesh(std::string_view word) {
  const std::string value(word.substr(word.find('=') + 1));
  if (word.starts_with("graded=")) {
    const Wide power = flag_number("--mesh", value, reference::Precision::digits50);
    if (abs(power) < 1 || abs(power) > 100) {
      refuse("--mesh",
             "graded=R puts knot i of n at (i/n)^R of the range. R is from 1 to 100, or from -1 to "
             "-100 for the right end, not {}",
             value);
    }
    return {Spacing::graded, std::string(word), power};
  }
  if (const auto spacing = reference::named<Spacing>(word); spacing && spacing < Spacing::graded) {
    return {*spacing};
  }
  std::error_code ignored;
  if (!word.starts_with("file=") && word != "-" && !std::filesystem::exists(word, ignored)) {
    refuse("--mesh", "expected even, chebyshev, graded=R, ragged or a file of knots, not {}",
           in_quotes(word));
  }
  return mesh_in_file(word.starts_with("file=") ? value : std::string(word));
}

std::vector<Refinement> read_meshes(const std::vector<std::string>& lists) {
  std::vector<Refinement> meshes;
  for (const std::string& list : lists) {
    std::error_code ignored;
    const bool is_one_file = list.starts_with("file=") || std::filesystem::exists(list, ignored);
    for (const std::string_view word :
         is_one_file ? std::vector<std::string_view>{list} : flag_items("--mesh", list)) {
      meshes.push_back(read_mesh(word));
    }
  }
  return meshes.empty() ? std::vector{Refinement{}} : meshes;
}

// An item A..B doubles from A, as far as B.
std::vector<std::size_t> read_intervals(const std::string& list) {
  const auto count = [](std::string_view text) {
    return whole_number("--intervals", text, 1, most_studied_intervals);
  };
  std::vector<std::size_t> counts;
  for (const std::string_view item : flag_items("--intervals", list)) {
    const std::size_t dots = item.find("..");
    const std::size_t first = count(item.substr(0, dots));
    const std::size_t last = dots == std::string_view::npos ? first : count(item.substr(dots + 2));
    if (last < first || (!counts.empty() && first <= counts.back())) {
      refuse("--intervals", "the numbers must increase, unlike {}", in_quotes(list));
    }
    for (std::size_t n = first; n <= last; n *= 2) {
      counts.push_back(n);
    }
  }
  return counts;
}

std::string default_intervals(const Refinement* own_mesh, bool sweeps) {
  const std::size_t first = own_mesh != nullptr ? own_mesh->given.size() - 1 : 16;
  return fmt::format(
      "{}..{}", first,
      sweeps ? first : std::clamp(32 * first, first, std::max<std::size_t>(first, 4096)));
}

template <class Item, class Read>
std::vector<Item> distinct_items(std::string_view flag, const std::string& list, const Read& read) {
  std::vector<Item> items;
  for (const std::string_view word : flag_items(flag, list)) {
    items.push_back(read(std::string(word)));
    if (std::ranges::count(items, items.back()) > 1) {
      refuse(flag, "{} is given twice", in_quotes(word));
    }
  }
  return items;
}

std::vector<validation::Scheme> read_schemes(const PlanFlags& typed) {
  if (!typed.splines.empty() && typed.scheme != SchemeFlags{}) {
    refuse("--spline", "holds all the method flags of its spline, so give none beside it");
  }
  std::vector<validation::Scheme> schemes;
  schemes.reserve(typed.splines.size());
  for (const std::string& text : typed.splines) {
    const SchemeFlags flags = scheme_flags_in("--spline", text);
    schemes.push_back(
        blaming("--spline " + in_quotes(text), [&] { return read_scheme_flags(flags); }));
  }
  if (schemes.empty()) {
    schemes.push_back(read_scheme_flags(typed.scheme));
  }
  for (const validation::Scheme& scheme : schemes) {
    if (scheme.options.extrapolation != reference::Extrapolation::error) {
      refuse("--extrapolate", "means nothing here, since the error is measured between the knots");
    }
  }
  return schemes;
}

void check_sweep(const validation::StudyPlan& plan) {
  if (plan.intervals.size() > 1) {
    refuse("--sweep-tension", "keeps the mesh fixed, so give one number of --intervals");
  }
  for (const validation::Scheme& scheme : plan.schemes) {
    const reference::Problem& options = scheme.options;
    reference::require_trait("--sweep-tension", options.method,
                             &reference::MethodTraits::takes_tension);
    if (!options.tension.empty() || options.tension_per_length ||
        options.search != reference::TensionSearch::none) {
      refuse("--sweep-tension", "sets the tension itself, so drop the other flags for that");
    }
  }
}

void check_lebesgue(const validation::StudyPlan& plan) {
  if (std::ranges::none_of(plan.schemes, validation::is_linear, &validation::Scheme::options)) {
    refuse("--lebesgue", "is for a method that is linear in y, which {} is not",
           plan.schemes[0].label);
  }
  if (plan.intervals.back() > validation::most_lebesgue_intervals) {
    refuse("--lebesgue", "fits each unit vector, and so takes {} intervals at most",
           validation::most_lebesgue_intervals);
  }
}

TypedRange range_of_study(const PlanFlags& typed, const Refinement* own_mesh) {
  if (typed.function.on) {
    return read_range_flag(*typed.function.on);
  }
  if (own_mesh == nullptr) {
    throw std::invalid_argument("--on is required, or a --mesh from a file");
  }
  const std::vector<Wide>& x = own_mesh->given;
  return {x.front(), x.back(),
          fmt::format("[{}, {}]", static_cast<double>(x.front()), static_cast<double>(x.back()))};
}

}  // namespace

std::vector<Flag> plan_flags(PlanFlags& typed) {
  return joined_flags(
      {function_flags(typed.function),
       scheme_flags(typed.scheme),
       {{"--spline", "'FLAGS'", "The method flags of one spline; repeat it to compare several",
         &typed.splines},
        {"--mesh", "LIST", "even (the default), chebyshev, graded=R, ragged, or a file of knots",
         &typed.meshes},
        {"--intervals", "LIST", "Their numbers; A..B doubles from A to B (default 16..512)",
         &typed.intervals},
        {"--precision", "LIST", "Of double (the default), double-double and 50", &typed.precision},
        {"--derivative", "LIST", "Which to measure, from 0 (the default) to 3", &typed.derivative},
        {"--sweep-tension", "LIST",
         "Measure with each of these tensions, on one number of intervals", &typed.sweep_tension},
        {"--lebesgue", "", "Add the Lebesgue constant of each linear method", &typed.lebesgue}}});
}

TypedPlan read_plan_flags(const PlanFlags& typed) {
  const reference::Formula f = flag_formula("--function", typed.function.function.value());
  const std::vector<Refinement> meshes = read_meshes(typed.meshes);
  const auto in_file = std::ranges::find(meshes, Spacing::given, &Refinement::spacing);
  const Refinement* own_mesh = in_file == meshes.end() ? nullptr : &*in_file;
  const TypedRange range = range_of_study(typed, own_mesh);
  for (const Refinement& mesh : meshes) {
    if (!mesh.given.empty() &&
        abs(mesh.given.front() - range.from) + abs(mesh.given.back() - range.to) >
            1e-15 * (abs(range.from) + abs(range.to))) {
      note(fmt::format("the mesh of {} was stretched to {}", mesh.label, range.text));
    }
  }
  validation::StudyPlan plan{
      .f = f,
      .from = range.from,
      .to = range.to,
      .schemes = read_schemes(typed),
      .meshes = meshes,
      .intervals = read_intervals(
          typed.intervals.value_or(default_intervals(own_mesh, typed.sweep_tension.has_value()))),
      .arithmetics = distinct_items<validation::Arithmetic>(
          "--precision", typed.precision.value_or("double"),
          [](const std::optional<std::string>& word) {
            return flag_choice<validation::Arithmetic>("--precision", word);
          }),
      .derivatives =
          distinct_items<int>("--derivative", typed.derivative.value_or("0"),
                              [](const std::string& word) {
                                return static_cast<int>(whole_number("--derivative", word, 0, 3));
                              }),
      .lebesgue = typed.lebesgue};
  if (typed.sweep_tension) {
    plan.tensions =
        distinct_items<Wide>("--sweep-tension", *typed.sweep_tension, [](const std::string& word) {
          return flag_number("--sweep-tension", word, reference::Precision::digits50);
        });
    check_sweep(plan);
  }
  if (typed.lebesgue) {
    check_lebesgue(plan);
  }
  blaming("--function", [&] { validation::require_finite(f, range.from, range.to); });
  return {std::move(plan), range.text};
}

}  // namespace splineref::reports
