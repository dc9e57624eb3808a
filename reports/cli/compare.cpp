// splineref compare
#include <algorithm>
#include <filesystem>
#include <memory>

#include "reports/cli/audit_flags.hpp"
#include "reports/cli/flag_values.hpp"
#include "reports/io/console.hpp"
#include "reports/io/escape.hpp"
#include "reports/sections/audit/pages.hpp"
#include "validation/audit/identify/comparison.hpp"

namespace splineref::reports {
namespace {

struct CompareFlags {
  std::vector<std::string> adapters;
  DeclarationFlags declaration;
  std::optional<std::string> out;
  std::optional<std::string> timeout;
  bool markdown = false;
};

// Ours comes first.
std::vector<audit::Responder> compared_responders(const CompareFlags& flags) {
  std::vector<audit::Responder> responders{
      audit::responder_of(validation::our_fitters(reference::Precision::binary64))};
  for (const std::string& adapter : flags.adapters) {
    responders.push_back(adapter_responder({adapter}, reply_limit(flags.timeout)));
  }
  return responders;
}

ExitStatus run_compare(const CompareFlags& flags) {
  const bool declared_one = flags.declaration.name_a_spline();
  const audit::Declaration declared = read_declaration(flags.declaration);
  std::vector<audit::Declaration> splines =
      declared_one ? std::vector{declared} : audit::common_splines();
  std::erase_if(splines, [&](const audit::Declaration& spline) {
    return declared.scope.monotone_data && spline.options.is_periodic();
  });
  for (audit::Declaration& spline : splines) {
    spline.scope = declared.scope;
  }
  if (flags.out) {
    require_gnuplot();
    prepare_directory(*flags.out);
  }
  Comparison comparison{{"splineref"}};
  for (const std::string& adapter : flags.adapters) {
    comparison.programs.push_back(std::filesystem::path(adapter).filename().string());
  }
  {
    const ProgressLine progress("comparing");
    const std::vector<audit::Responder> responders = compared_responders(flags);
    for (std::size_t i = 0; i < splines.size(); ++i) {
      progress.show(i, splines.size(), name_of(splines[i]));
      if (auto audits = audit_each(splines[i], responders, declared_one); !audits.empty()) {
        comparison.audits.push_back(std::move(audits));
      }
    }
  }
  if (comparison.audits.empty()) {
    complain("nothing was compared: no adapter answers for any spline");
    return ExitStatus::check_failed;
  }
  if (flags.out) {
    write_page(comparison_page(comparison), *flags.out);
  }
  print(flags.markdown ? markdown_text(comparison_grid(comparison))
                       : "The worst verdict, and the least correct digits on ordinary/hard/extreme "
                         "problems:\n\n" +
                             terminal_text(comparison_grid(comparison)));
  for (const std::string& line : abandoned_audits(comparison)) {
    print("\n" + printable_lines(line) + "\n");
  }
  return ExitStatus::ok;
}

}  // namespace

Command compare_command() {
  const auto flags = std::make_shared<CompareFlags>();
  return {.name = "compare",
          .summary = "Set the correct digits of several adapters beside ours, on the same problems",
          .example =
              "splineref compare --method pchip --out comparison\n"
              "# With adapters, on all that they offer: splineref compare ./gsl ./mine",
          .flags = joined_flags(
              {{{"ADAPTER", "", "Programs that speak the audit protocol", &flags->adapters}},
               declaration_flags(flags->declaration),
               {timeout_flag(flags->timeout),
                {"--markdown", "", "Print the table in Markdown", &flags->markdown},
                {"--out", "DIR", "Write a page with plots", &flags->out}}}),
          .run = [flags] { return run_compare(*flags); }};
}

}  // namespace splineref::reports
