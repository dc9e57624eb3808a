#include "reports/sections/audit/wording.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include "reports/formats/audit/protocol.hpp"
#include "reports/io/escape.hpp"
#include "reports/io/numbers.hpp"
#include "reports/render/lists.hpp"

namespace splineref::reports {
namespace {

using audit::Outcome;
using audit::ReplyKind;
using audit::Verdict;

// The most rows of an example that are shown,
constexpr std::size_t shown_example_rows = 12;
// and the most numbers in a command that replays it.
constexpr std::size_t replayed_example_rows = 300;

std::string verdict_title(Verdict verdict) {
  std::string title(name(verdict));
  title[0] = static_cast<char>(title[0] - 'a' + 'A');
  return title;
}

std::string example_number(double value) {
  return std::isfinite(value) ? fmt::format("{}", value) : "null";
}

Block roots_block(const Outcome& example) {
  const std::vector<double> expected(example.asked.truth.begin(), example.asked.truth.end());
  const auto listed = [](const std::vector<double>& roots) {
    return roots.empty() ? "none" : abridged(roots, shown_example_rows);
  };
  return Code{fmt::format("expected roots of s(x) = {}: {}\nreceived: {}\n",
                          *example.asked.request.level, listed(expected),
                          listed(example.reply.values))};
}

// The rows about the worst point.
Grid example_grid(const Outcome& example) {
  const audit::Request& request = example.asked.request;
  const bool integrals = !request.from.empty();
  Grid grid{.columns = {{integrals ? "limits" : "x", true},
                        {"expected " + std::string(name(example.quantity())), true},
                        {"received", true}}};
  const double noise = 1e-30 * static_cast<double>(example.asked.scale);
  const std::size_t rows = std::min(request.at.size(), shown_example_rows);
  const std::size_t first =
      std::min(example.worst - std::min(example.worst, rows / 2), request.at.size() - rows);
  for (std::size_t i = first; i < first + rows; ++i) {
    const auto expected = static_cast<double>(example.asked.truth[i]);
    grid.rows.push_back({{(integrals ? example_number(request.from[i]) + " to " : "") +
                          example_number(request.at[i])},
                         {example_number(std::abs(expected) < noise ? 0 : expected)},
                         {example_number(example.reply.values[i]),
                          example.is_off_at(i) ? Tone::bad : Tone::plain}});
  }
  return grid;
}

std::string indented_lines(const std::string& text) {
  std::string lines = "  ";
  for (const char letter : text) {
    lines += letter == '\n' ? "\n  " : std::string(1, letter);
  }
  return lines.substr(0, lines.find_last_not_of(" \n") + 1) + "\n";
}

std::size_t families_with(const audit::Audit& result, Verdict verdict) {
  std::set<std::string> names;
  for (const Outcome& outcome : result.outcomes) {
    if (outcome.verdict == verdict) {
      names.insert(outcome.asked.family.name);
    }
  }
  return names.size();
}

std::string request_counts(const audit::Audit& result) {
  std::string text = fmt::format("{}, {} unsupported", counted(result.outcomes.size(), "request"),
                                 result.count(ReplyKind::unsupported));
  if (const std::size_t left = result.count(ReplyKind::not_asked); left > 0) {
    text += fmt::format(", {} not sent after the program {}", left,
                        result.count(ReplyKind::silence) > 0 ? "timed out" : "broke down");
  }
  return text;
}

// The worst cell of each row of the table.
std::vector<const Outcome*> worst_of_each_family(const audit::Audit& result) {
  const auto rank = [](const Outcome* one) {
    return std::tuple(one->verdict, one->reply.kind != ReplyKind::not_asked,
                      one->error.value_or(2));
  };
  std::vector<const Outcome*> all;
  for (const audit::Tally& tally : tallies_of(result)) {
    if (all.empty() || all.back()->asked.family.name != tally.worst->asked.family.name) {
      all.push_back(tally.worst);
    } else if (rank(tally.worst) > rank(all.back())) {
      all.back() = tally.worst;
    }
  }
  return all;
}

// The least digits of the values over the families of that grade.
std::string least_digits(const audit::Audit& result, audit::Grade grade) {
  double error = -1;
  for (const Outcome& outcome : result.outcomes) {
    if (outcome.asked.family.grade == grade && outcome.quantity() == audit::Quantity::value) {
      const bool failed = outcome.verdict > Verdict::slow && grade != audit::Grade::ordinary;
      error = std::max(error, outcome.error.value_or(failed ? 1 : -1));
    }
  }
  return error < 0 ? "–" : fmt::format("{:.0f}", std::floor(audit::correct_digits(error)));
}

}  // namespace

Tone verdict_tone(Verdict verdict) {
  if (verdict <= Verdict::sound) {
    return verdict == Verdict::sound ? Tone::good : Tone::muted;
  }
  return verdict == Verdict::wrong ? Tone::bad : Tone::warning;
}

std::string digits_by_grade(const audit::Audit& result) {
  using enum audit::Grade;
  return fmt::format("{}/{}/{}", least_digits(result, ordinary), least_digits(result, hard),
                     least_digits(result, extreme));
}

Cell digits_cell(const audit::Tally& tally) {
  const Outcome& worst = *tally.worst;
  const Tone tone = worst.verdict == Verdict::sound ? Tone::plain : verdict_tone(worst.verdict);
  if (worst.verdict == Verdict::skipped || worst.reply.kind == ReplyKind::not_asked) {
    return {"–", tone};
  }
  if (worst.error) {
    return {digits_text(*worst.error), tone};
  }
  if (worst.reply.kind == ReplyKind::values) {
    const bool harmless = worst.verdict == Verdict::sound;
    return {harmless ? (worst.asked.nan_will_do ? "null" : "sorted") : "accepted", tone};
  }
  if (worst.reply.kind == ReplyKind::refusal) {
    return {"refused", tone};
  }
  return {worst.reply.kind == ReplyKind::silence ? "timed out" : "broke down", tone};
}

Grid family_grid(const audit::Audit& result) {
  Grid grid{
      .columns = {{"family"}, {"grade"}, {"value", true}, {"slope", true}, {"curvature", true}}};
  if (result.declared.scope.calculus) {
    grid.columns.insert(grid.columns.end(), {{"integral", true}, {"roots", true}});
  }
  grid.columns.push_back({"verdict"});
  Verdict worst = Verdict::skipped;
  for (const audit::Tally& tally : tallies_of(result)) {
    const audit::Case& asked = tally.worst->asked;
    if (tally.worst->reply.kind == ReplyKind::not_asked && tally.worst->verdict != Verdict::slow) {
      continue;
    }
    if (grid.rows.empty() || grid.rows.back()[0].text != asked.family.name) {
      grid.rows.push_back({{asked.family.name, Tone::plain, asked.family.description},
                           {std::string(name(asked.family.grade))}});
      grid.rows.back().resize(grid.columns.size());
      worst = Verdict::skipped;
    }
    worst = std::max(worst, tally.worst->verdict);
    grid.rows.back()[2 + static_cast<std::size_t>(tally.worst->quantity())] = digits_cell(tally);
    grid.rows.back().back() = {std::string(name(worst)), verdict_tone(worst)};
  }
  return grid;
}

std::vector<std::string> complaint_lines(const audit::Audit& result) {
  std::vector<const Outcome*> worst = worst_of_each_family(result);
  std::ranges::sort(worst, [](const Outcome* one, const Outcome* other) {
    return one->verdict != other->verdict ? one->verdict > other->verdict : one < other;
  });
  std::vector<std::string> lines;
  for (const Outcome* one : worst) {
    // A wrong spline is wrong everywhere, and the diagnosis has said so.
    const bool explained = result.example && (one->error || one->verdict == Verdict::wrong);
    if (one->verdict > Verdict::sound && one->reply.kind != ReplyKind::not_asked &&
        (!explained || one->broke_down())) {
      lines.push_back(fmt::format("{}: on request {} ({}) the program {}",
                                  verdict_title(one->verdict), one->asked.request.id,
                                  one->asked.family.description, complaint_of(*one)));
    }
  }
  if (!lines.empty() && !result.example && result.answers_are_rounded()) {
    lines.emplace_back(
        "The answers are printed with few digits. Print 17, or rounding hides the program's own "
        "errors.");
  }
  if (const Outcome* end = result.extrapolated_end()) {
    const std::size_t point = end->extrapolated_ends.front();
    lines.push_back(fmt::format(
        "Fragile: at an end knot the program gives the curvature of the extrapolated side: on "
        "request {}, {:.6g} in place of {:.6g} at x = {}. The digits leave those points out",
        end->asked.request.id, end->reply.values[point],
        static_cast<double>(end->asked.truth[point]), end->asked.request.at[point]));
  }
  return lines;
}

Code example_table(const audit::DoubleProblem& problem) {
  std::string text;
  const auto add = [&](std::string_view label, const std::vector<double>& values) {
    text +=
        values.empty() ? "" : fmt::format("{} = {}\n", label, abridged(values, shown_example_rows));
  };
  add("x", problem.x);
  add("y", problem.y);
  problem.visit([&](const audit::DoubleInterpolation& fit) { add("slopes", fit.slopes); },
                [&](const audit::DoubleLeastSquares& fit) {
                  add("weights", fit.weights);
                  add("knots", fit.knots);
                },
                [&](const audit::DoubleSmoothing& fit) {
                  add("weights", fit.weights);
                  add("lambda", {fit.amount.value});
                });
  add("tension", problem.tension);
  for (const auto& [side, end] :
       {std::pair("left", problem.left_end()), {"right", problem.right_end()}}) {
    if (end.kind == reference::EndKind::slope || end.kind == reference::EndKind::curvature) {
      text += fmt::format("{} {} = {}\n", side, name(end.kind), end.value);
    }
  }
  return {text};
}

void add_replay(const std::vector<audit::Request>& requests, const std::string& command,
                std::vector<Block>& blocks) {
  std::string lines;
  for (const audit::Request& request : requests) {
    if (command.empty() || request.problem.x.size() + request.at.size() > replayed_example_rows) {
      return;
    }
    std::string line = request_line(request);
    line.pop_back();
    lines += "echo " + shell_quoted(line) + " | " + command + "\n";
  }
  blocks.emplace_back(Paragraph{"To see it again:"});
  blocks.emplace_back(Code{lines});
}

std::vector<Block> diagnosis_blocks(const audit::Audit& result, const std::string& command,
                                    const audit::Identity* identity) {
  if (!result.example) {
    return {};
  }
  std::vector<Block> blocks;
  for (const std::string& sentence : diagnosis_sentences(result)) {
    blocks.emplace_back(Paragraph{sentence});
  }
  const Outcome& example = *result.example;
  const audit::Request& request = example.asked.request;
  const std::string complaint = complaint_of(example);
  // The example's digits are not quoted, since the table gives the worst and they would differ.
  blocks.emplace_back(Paragraph{example.error && complaint.starts_with("holds")
                                    ? "A small table that shows it:"
                                    : "On this table the program " + complaint + ":"});
  blocks.emplace_back(example_table(request.problem));
  if (example.error) {
    blocks.push_back(request.level ? roots_block(example) : example_grid(example));
  }
  add_replay({identity != nullptr ? reworded(request, identity->asked) : request}, command, blocks);
  return blocks;
}

Paragraph conclusion_of(const audit::Audit& result, bool strict) {
  const Verdict verdict = result.verdict();
  const std::string spline = description_of(result.declared);
  const std::string counts = " (" + request_counts(result) + ")";
  if (result.excuse) {
    return {"Failed: nothing was checked of " + spline + ", as " + excuse_text(*result.excuse),
            Tone::bad};
  }
  if (verdict == Verdict::skipped) {
    return {
        "Failed: nothing was checked, as no ordinary problem got its values for " + spline + counts,
        Tone::bad};
  }
  if (verdict == Verdict::wrong) {
    return {"Wrong: it fails as " + spline + " on ordinary problems" + counts, Tone::bad};
  }
  if (verdict == Verdict::sound) {
    return {"Passed: it is " + spline + counts, Tone::good};
  }
  std::vector<std::string> warnings;
  for (const Verdict kind : {Verdict::slow, Verdict::inaccurate, Verdict::fragile}) {
    if (const std::size_t count = families_with(result, kind); count > 0) {
      warnings.push_back(fmt::format("{} on {}", name(kind), counted(count, "family", "families")));
    }
  }
  if (result.extrapolated_end() != nullptr) {
    warnings.emplace_back("fragile at an end knot");
  }
  return warned_conclusion("it is " + spline + ", but " + joined(warnings, " and ") + counts,
                           strict);
}

Paragraph warned_conclusion(const std::string& words, bool strict) {
  return strict ? Paragraph{"Failed under --strict: " + words, Tone::bad}
                : Paragraph{"Passed with warnings: " + words, Tone::warning};
}

std::string audit_text(const Page& page) {
  std::string text;
  const auto add = [&](const std::vector<Block>& blocks) {
    const auto end_paragraph = [&] { text += text.empty() || text.ends_with("\n\n") ? "" : "\n"; };
    end_paragraph();
    for (const Block& block : blocks) {
      if (const auto* paragraph = std::get_if<Paragraph>(&block)) {
        text += indented_lines(printable_lines(paragraph->text)).substr(2);
      } else if (const auto* list = std::get_if<Bullets>(&block)) {
        for (const std::string& item : list->items) {
          text += indented_lines(printable_lines(item)).substr(2);
        }
      } else if (const auto* grid = std::get_if<Grid>(&block)) {
        text += (grid->caption.empty() ? "" : printable(grid->caption) + ":\n") +
                indented_lines(terminal_text(Grid{"", grid->columns, grid->rows})) + "\n";
      } else if (const auto* code = std::get_if<Code>(&block)) {
        text += indented_lines(printable_lines(code->text)) + "\n";
      }
    }
  };
  add(page.opening);
  for (const Section& section : page.sections) {
    add(section.blocks);
  }
  return text.substr(0, text.find_last_not_of('\n') + 1) + "\n";
}

}  // namespace splineref::reports
