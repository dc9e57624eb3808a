// splineref converge: how the error of splines of a formula falls as the mesh gets finer.

#include "reports/sections/converge/converge.hpp"

#include <algorithm>
#include <filesystem>
#include <memory>

#include <fmt/format.h>

#include "reports/cli/audit_flags.hpp"
#include "reports/cli/checking.hpp"
#include "reports/cli/converge_flags.hpp"
#include "reports/cli/flag_values.hpp"
#include "reports/formats/results/results_file.hpp"
#include "reports/formats/results/summary.hpp"
#include "reports/io/console.hpp"
#include "reports/io/escape.hpp"
#include "reports/process/adapter.hpp"
#include "validation/audit/cases/declaration.hpp"

namespace splineref::reports {
namespace {

struct ConvergeFlags {
  PlanFlags plan{};
  std::optional<std::string> expect_order{};
  std::optional<std::string> csv{};
  std::optional<std::string> latex{};
  std::optional<std::string> plot{};
  std::optional<std::string> out{};
  std::optional<std::string> json{};
  std::optional<std::string> jobs{};
  std::optional<std::string> timeout{};
  std::vector<std::string> command{};
};

void refuse_what_no_request_holds(const validation::StudyPlan& plan) {
  if (plan.arithmetics != std::vector{validation::Arithmetic::binary64}) {
    refuse("--precision", "the audit protocol carries doubles, so a command is studied in those");
  }
  if (std::ranges::max(plan.derivatives) > 2) {
    refuse("--derivative", "the audit protocol asks for derivatives up to the second");
  }
  if (plan.lebesgue) {
    refuse("--lebesgue", "is the method's own and not the program's, so ask without a command");
  }
  for (const validation::Scheme& scheme : plan.schemes) {
    const reference::Problem& options = scheme.options;
    const bool is_plain =
        options.visit([](const reference::Interpolation& /*fit*/) { return true; },
                      [](const reference::LeastSquaresFit& fit) {
                        return !fit.chooses_knots && !fit.smoothness &&
                               fit.left.kind == reference::EndKind::natural &&
                               fit.right.kind == reference::EndKind::natural;
                      },
                      [](const reference::SmoothingFit& fit) {
                        return fit.amount.rule == reference::SmoothingRule::lambda;
                      });
    if (!is_plain || options.search != reference::TensionSearch::none) {
      refuse(scheme.label,
             "the audit protocol has no searches, and least squares only with free ends and no "
             "penalty");
    }
  }
}

validation::OutsideFitter fitter_behind(const audit::Responder& program) {
  return [program, count = std::make_shared<int>()](const reference::Problem& problem) {
    return [=, asked = audit::spelled_out(reference::converted<double>(problem))](
               std::span<const reference::Wide> at, int order) {
      const audit::Reply reply = program({fmt::format("converge-{}", ++*count), asked,
                                          std::vector<double>(at.begin(), at.end()), order});
      if (reply.kind == audit::ReplyKind::unsupported) {
        throw std::invalid_argument(
            fmt::format("the program does not offer derivative {} of this spline", order));
      }
      if (reply.kind != audit::ReplyKind::values) {
        throw std::invalid_argument(
            fmt::format("the program {}{}",
                        reply.kind == audit::ReplyKind::refusal ? "refused: " : "", reply.message));
      }
      return std::vector<reference::Wide>(reply.values.begin(), reply.values.end());
    };
  };
}

std::optional<double> read_expected_order(const ConvergeFlags& typed,
                                          const validation::StudyPlan& plan) {
  if (!typed.expect_order) {
    return std::nullopt;
  }
  if (plan.intervals.size() < 2) {
    refuse("--expect-order", "an order takes two numbers of --intervals or more, and no sweep");
  }
  return static_cast<double>(
      flag_number("--expect-order", *typed.expect_order, reference::Precision::binary64));
}

// Without the flags that only say where the results go.
std::string converge_command_line(ConvergeFlags typed) {
  std::vector<std::string> words = given_arguments(plan_flags(typed.plan));
  if (typed.expect_order) {
    words.insert(words.end(), {"--expect-order", *typed.expect_order});
  }
  if (!typed.command.empty()) {
    words.emplace_back("--");
    words.insert(words.end(), typed.command.begin(), typed.command.end());
  }
  return "splineref converge " + shell_words(words);
}

// Opened before the work, so that a file that cannot be written is refused at once.
class ConvergeOutputs {
 public:
  explicit ConvergeOutputs(const ConvergeFlags& typed) : typed_(typed) {
    const std::array<std::pair<const char*, const std::optional<std::string>&>, 4> targets{
        {{"--csv", typed.csv},
         {"--latex", typed.latex},
         {"--json", typed.json},
         {"--plot", typed.plot}}};
    for (std::size_t k = 0; k < targets.size(); ++k) {
      const auto& [flag, file] = targets.at(k);
      if (!file) {
        continue;
      }
      for (const auto& [other, its_file] : std::span(targets).first(k)) {
        if (its_file && same_file(*file, *its_file)) {
          refuse(flag, "names the same file as {}", other);
        }
      }
      takes_output_ = takes_output_ || is_standard_output(*file);
      files_.at(k).emplace(*file);
    }
    if (typed.plot) {
      picture_format_of(*typed.plot);
    }
    if (typed.plot || typed.out) {
      require_gnuplot();
    }
    if (typed.out) {
      prepare_directory(*typed.out);
    }
  }

  void deliver(const Convergence& run, const std::vector<validation::Finding>& findings) {
    const std::array texts{
        convergence_csv(run), convergence_latex(run),
        results_text(findings, {{"made_by", this_build()}}),
        typed_.plot ? drawn_picture(convergence_plot(run), picture_format_of(*typed_.plot)) : ""};
    if (typed_.out) {
      write_page(convergence_page(run), *typed_.out,
                 {{"errors.csv", texts[0]}, {"errors.tex", texts[1]}, {"results.json", texts[2]}});
      note("the page is " + (std::filesystem::path(*typed_.out) / "index.html").string());
    }
    for (std::size_t k = 0; k < files_.size(); ++k) {
      if (std::optional<OutputFile>& file = files_.at(k)) {
        file->write(texts.at(k));
        file->commit();
      }
    }
    std::string text = convergence_text(run);
    for (const validation::Finding& finding : findings) {
      if (finding.status == validation::Status::fail) {
        text += printable(fmt::format("FAILED: {} But {}.", finding.claim, finding.reason)) + "\n";
      }
    }
    print_or_tell(text, takes_output_);
  }

 private:
  const ConvergeFlags& typed_;
  std::array<std::optional<OutputFile>, 4> files_;
  bool takes_output_ = false;
};

void refuse_overwriting(const reference::Refinement& mesh, const ConvergeFlags& typed) {
  std::vector<std::optional<std::filesystem::path>> outputs{typed.csv, typed.latex, typed.json,
                                                            typed.plot};
  if (typed.out) {
    outputs.emplace_back(std::filesystem::path(*typed.out) / "errors.csv");
  }
  for (const auto& output : outputs) {
    if (output && !mesh.file.empty() && mesh.file != "-" && same_file(*output, mesh.file)) {
      refuse("--mesh", "its file {} would be overwritten by the results", mesh.file);
    }
  }
}

validation::FunctionStudy study_with_progress(const validation::StudyPlan& plan) {
  const ProgressLine line("measuring");
  return study_function(plan, [&](std::size_t done, std::size_t total) { line.show(done, total); });
}

ExitStatus run_converge(const ConvergeFlags& typed) {
  auto [plan, range] = read_plan_flags(typed.plan);
  const std::optional<double> expected = read_expected_order(typed, plan);
  plan.jobs = job_count(typed.jobs);
  if (!typed.command.empty()) {
    refuse_what_no_request_holds(plan);
    plan.outside = fitter_behind(adapter_responder(typed.command, reply_limit(typed.timeout)));
  } else if (typed.timeout) {
    refuse("--timeout", "is for a command, which follows --");
  }
  for (const reference::Refinement& mesh : plan.meshes) {
    refuse_overwriting(mesh, typed);
  }
  ConvergeOutputs outputs(typed);
  const validation::FunctionStudy study = study_with_progress(plan);
  const Convergence run{plan, study, range, converge_command_line(typed), expected};
  const std::vector<validation::Finding> findings = convergence_findings(run);
  outputs.deliver(run, findings);
  return any_failed(findings) ? ExitStatus::check_failed : ExitStatus::ok;
}

}  // namespace

Command converge_command() {
  const auto typed = std::make_shared<ConvergeFlags>();
  const std::vector<Flag> own{
      {"--expect-order", "Q",
       "Exit 1 if the values fall short of order Q, or derivative K of Q - K",
       &typed->expect_order},
      {"--csv", "FILE", "Write a row for each spline, mesh, precision, size and derivative",
       &typed->csv},
      {"--latex", "FILE", "Write a booktabs table", &typed->latex},
      {"--plot", "FILE", "Draw the errors: FILE.svg, .png or .pdf", &typed->plot},
      {"--out", "DIR", "Write a page with plots, and the other files beside it", &typed->out},
      {"--json", "FILE", "Write a results file, for `gate`", &typed->json},
      jobs_flag(typed->jobs),
      timeout_flag(typed->timeout),
      {"COMMAND", "", "After --: an adapter to sample, in place of our fitters", &typed->command}};
  return {"converge", "Prove the errors of splines of a formula, and find their orders",
          "splineref converge --function 'tanh(5*x)' --on=-1,1 --ends not-a-knot --mesh "
          "even,chebyshev",
          joined_flags({plan_flags(typed->plan), own}), [typed] { return run_converge(*typed); }};
}

}  // namespace splineref::reports
