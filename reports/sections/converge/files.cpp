// A study of convergence for other programs: CSV, LaTeX and findings. converge.md describes each.
#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdint>
#include <limits>
#include <map>

#include <fmt/format.h>

#include "reports/formats/fit/number_text.hpp"
#include "reports/io/escape.hpp"
#include "reports/render/lists.hpp"
#include "reports/sections/converge/converge.hpp"

namespace splineref::reports {
namespace {

using validation::Certainty;
using validation::ErrorCurve;
using validation::Finding;
using validation::Rung;
using validation::Status;

std::string optional_text(const std::optional<double>& number) {
  return number ? number_text(*number) : "";
}

std::string latex_number(double value, int digits) {
  if (!std::isfinite(value) || value == 0) {
    return std::isnan(value) ? "\\mathrm{NaN}" : std::isinf(value) ? "\\infty" : "0";
  }
  const std::string text = fmt::format("{:.{}e}", value, digits - 1);
  const std::size_t mark = text.find('e');
  return fmt::format("{}\\times10^{{{}}}", text.substr(0, mark), std::stoi(text.substr(mark + 1)));
}

std::string latex_cells(const Convergence& run, const Rung& rung) {
  const validation::ErrorBounds& error = rung.error;
  std::string figure = latex_number(error.greatest(), 3);
  if (error.certainty == Certainty::negligible) {
    figure = error.upper < 1e-300 ? "0" : "<" + latex_number(2 * error.upper, 1);
  }
  std::string cells =
      fmt::format(" & ${}${}", figure, error.certainty == Certainty::sampled ? "\\rlap{$^*$}" : "");
  if (!run.sweeps()) {
    cells += rung.order && !rung.is_at_floor() ? fmt::format(" & ${:.2f}$", *rung.order) : " & --";
  }
  if (run.plan.lebesgue && !rung.lebesgue) {
    cells += " & --";
  } else if (run.plan.lebesgue) {
    cells += fmt::format(" & ${}$", *rung.lebesgue < 1000 ? fmt::format("{:.3f}", *rung.lebesgue)
                                                          : latex_number(*rung.lebesgue, 3));
  }
  return cells;
}

// The rows of one mesh, arithmetic and derivative. `curves` has one for each scheme.
std::string latex_block(const Convergence& run, const std::vector<const ErrorCurve*>& curves,
                        std::size_t columns) {
  constexpr std::array errors{"$\\max|f-s|$", "$\\max|f'-s'|$", "$\\max|f''-s''|$",
                              "$\\max|f'''-s'''|$"};
  const ErrorCurve& first = *curves.front();
  const bool in_50 = first.arithmetic == validation::Arithmetic::digits50;
  std::string text =
      fmt::format("\\midrule\n\\multicolumn{{{}}}{{l}}{{{}, {} mesh{}, {}}} \\\\\n", columns,
                  errors.at(first.derivative), latex_escaped(first.mesh->label),
                  run.sweeps() ? fmt::format(" of {} intervals", first.rungs[0].intervals) : "",
                  in_50 ? "50 digits" : name(first.arithmetic));
  for (std::size_t k = 0; k < first.rungs.size(); ++k) {
    const Rung& rung = first.rungs[k];
    text += run.sweeps() ? "$" + optional_text(rung.tension) + "$" : std::to_string(rung.intervals);
    for (const ErrorCurve* curve : curves) {
      text += latex_cells(run, curve->rungs[k]);
    }
    text += " \\\\\n";
  }
  return text;
}

// As slug(), but it keeps a number's sign and point.
std::string id_part(std::string_view text) {
  std::string words;
  for (const char c : text) {
    const bool is_sign =
        c == '-' && (words.empty() || std::isalnum(static_cast<unsigned char>(words.back())) == 0);
    words += is_sign ? " minus " : c == '.' ? "p" : std::string(1, c);
  }
  return slug(words);
}

// A slug cannot tell sin(x)^2 from sin(x^2), so the FNV-1a hash of the text follows it.
std::string study_group(std::string subject) {
  const std::string words = id_part(subject).substr(0, 40);
  std::erase(subject, ' ');
  std::uint32_t hash = 2166136261U;
  for (const char c : subject) {
    hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
  }
  return slug(fmt::format("converge {} {:08x}", words, hash));
}

Finding error_finding(const Convergence& run, const ErrorCurve& curve, const Rung& rung) {
  const validation::ErrorBounds& error = rung.error;
  Finding finding{.id = run.sweeps() ? "tension-" + id_part(optional_text(rung.tension)) + "-" : "",
                  .claim = fmt::format("{}: the greatest error on {} intervals.",
                                       curve_title(run, curve), rung.intervals),
                  .status = std::isnan(error.greatest()) ? Status::fail : Status::pass,
                  // Below the floor an error is noise, which a gate must not hold.
                  .measured = rung.is_at_floor() ? rung.floor : error.greatest(),
                  .unit = "absolute",
                  .witness = {{"x", error.at}},
                  .reason = std::isnan(error.greatest()) ? "an answer is NaN" : "",
                  .details = {{"lower", error.lower},
                              {"upper", error.upper},
                              {"certainty", std::string(name(error.certainty))},
                              {"rms", error.rms},
                              {"rms proved", error.rms_is_enclosed},
                              {"at the rounding floor", rung.is_at_floor()}}};
  finding.id += fmt::format("{}-intervals", rung.intervals);
  if (rung.order) {
    finding.details["order"] = *rung.order;
  }
  if (rung.lebesgue) {
    finding.details["lebesgue"] = *rung.lebesgue;
  }
  return finding;
}

std::optional<Finding> order_finding(const Convergence& run, const ErrorCurve& curve) {
  const std::optional<double> wanted =
      run.expected_order ? *run.expected_order - curve.derivative : curve.predicted;
  if (!wanted || curve.rungs.size() < 2) {
    return std::nullopt;
  }
  Finding finding{
      .id = "order",
      .claim = fmt::format("{}: the order is {:g} or more.", curve_title(run, curve), *wanted),
      .limit = validation::order_limit,
      .unit = "order",
      .details = {{"expected", *wanted}}};
  if (curve.observed) {
    finding.measured = std::max(0.0, *wanted - *curve.observed);
    finding.details["observed"] = *curve.observed;
    finding.reason = fmt::format("the observed order is {:.2f}", *curve.observed);
  } else {
    // An error that is rounding throughout falls short of nothing.
    const bool is_spent = std::ranges::all_of(curve.rungs, &Rung::is_at_floor);
    finding.measured = is_spent ? 0 : std::numeric_limits<double>::infinity();
    finding.reason = is_spent ? "the error is at the rounding floor"
                              : "no two meshes have a finite error above the rounding floor";
  }
  const Status short_of_it = run.expected_order ? Status::fail : Status::warn;
  finding.status = finding.measured <= finding.limit ? Status::pass : short_of_it;
  return finding;
}

}  // namespace

std::string convergence_csv(const Convergence& run) {
  std::string text = fmt::format(
      "spline,mesh,precision,derivative,intervals,{}error,order,predicted_order,rms,at,lower,upper,"
      "certainty,rms_proved,at_floor{}\n",
      run.sweeps() ? "tension," : "", run.plan.lebesgue ? ",lebesgue" : "");
  for (const ErrorCurve& curve : run.study) {
    for (const Rung& rung : curve.rungs) {
      const validation::ErrorBounds& error = rung.error;
      text += fmt::format(
          "{},{},{},{},{},{}{},{},{},{},{},{},{},{},{:d},{:d}{}\n", csv_field(curve.scheme->label),
          csv_field(printable(curve.mesh->label)), name(curve.arithmetic), curve.derivative,
          rung.intervals, run.sweeps() ? optional_text(rung.tension) + "," : "",
          number_text(error.greatest()), optional_text(rung.order), optional_text(curve.predicted),
          error.certainty == Certainty::unbounded ? "" : number_text(error.rms),
          number_text(error.at), number_text(error.lower), number_text(error.upper),
          name(error.certainty), error.rms_is_enclosed, rung.is_at_floor(),
          run.plan.lebesgue ? "," + optional_text(rung.lebesgue) : "");
    }
  }
  return text;
}

std::string convergence_latex(const Convergence& run) {
  const std::vector<validation::Scheme>& schemes = run.plan.schemes;
  const std::size_t each = (run.sweeps() ? 1 : 2) + (run.plan.lebesgue ? 1 : 0);
  const std::size_t columns = 1 + each * schemes.size();
  std::string names;
  std::string rules;
  std::string headings = run.sweeps() ? "tension" : "intervals";
  for (std::size_t k = 0; k < schemes.size(); ++k) {
    names +=
        fmt::format(" & \\multicolumn{{{}}}{{c}}{{{}}}", each, latex_escaped(schemes[k].label));
    rules += fmt::format("\\cmidrule(l){{{}-{}}}", 2 + k * each, 1 + (k + 1) * each);
    headings += fmt::format(" & error{}{}", run.sweeps() ? "" : " & order",
                            run.plan.lebesgue ? " & $\\Lambda$" : "");
  }
  std::string text = fmt::format(
      "% {}. It needs \\usepackage{{booktabs}}.\n\\begin{{tabular}}{{{}}}\n\\toprule\n{} "
      "\\\\\n{}\n{} "
      "\\\\\n",
      latex_escaped(run.subject()), std::string(columns, 'r'), names, rules, headings);
  const std::size_t blocks = run.study.size() / schemes.size();
  for (std::size_t block = 0; block < blocks; ++block) {
    std::vector<const ErrorCurve*> curves(schemes.size());
    for (std::size_t k = 0; k < curves.size(); ++k) {
      curves[k] = &run.study[k * blocks + block];
    }
    text += latex_block(run, curves, columns);
  }
  text += "\\bottomrule\n";
  if (text.find("\\rlap") != std::string::npos) {
    text += fmt::format("\\multicolumn{{{}}}{{l}}{{$^*$ Sampled, not proved.}} \\\\\n", columns);
  }
  return text + "\\end{tabular}\n";
}

std::vector<Finding> convergence_findings(const Convergence& run) {
  std::vector<Finding> findings;
  std::map<std::string, int> uses;
  for (const ErrorCurve& curve : run.study) {
    std::vector<Finding> own;
    own.reserve(curve.rungs.size() + 1);
    for (const Rung& rung : curve.rungs) {
      own.push_back(error_finding(run, curve, rung));
    }
    if (auto order = order_finding(run, curve); order && !run.sweeps()) {
      own.push_back(std::move(*order));
    }
    for (Finding& finding : own) {
      const std::string stem =
          fmt::format("{}/{}-{}-d{}-{}", study_group(run.subject()), id_part(curve.scheme->label),
                      id_part(curve.mesh->label), curve.derivative, finding.id);
      const int use = ++uses[stem + std::string(name(curve.arithmetic))];
      finding.id = fmt::format("{}{}/{}", stem, use > 1 ? fmt::format("-{}", use) : "",
                               name(curve.arithmetic));
      finding.source = run.subject();
      finding.replay = run.command;
    }
    append(findings, std::move(own));
  }
  return findings;
}

}  // namespace splineref::reports
