// splineref audit
#include <memory>
#include <stdexcept>

#include "reports/cli/audit_flags.hpp"
#include "reports/cli/checking.hpp"
#include "reports/cli/flag_values.hpp"
#include "reports/formats/audit/protocol.hpp"
#include "reports/formats/results/results_file.hpp"
#include "reports/formats/results/summary.hpp"
#include "reports/io/console.hpp"
#include "reports/io/escape.hpp"
#include "reports/sections/audit/findings.hpp"
#include "reports/sections/audit/pages.hpp"
#include "reports/sections/audit/wording.hpp"
#include "validation/audit/identify/questioning.hpp"

namespace splineref::reports {
namespace {

struct AuditFlags {
  DeclarationFlags declaration;
  std::optional<std::string> properties;
  bool strict = false;
  std::optional<std::string> json;
  std::optional<std::string> junit;
  std::optional<std::string> out;
  std::optional<std::string> answers;
  std::optional<std::string> timeout;
  std::vector<std::string> command;
};

struct AuditRun {
  Page page;
  std::vector<validation::Finding> findings;
};

std::string audit_replay(const AuditFlags& flags) {
  return "splineref audit" + declaration_words(flags.declaration) +
         (flags.properties ? " --properties " + shell_quoted(*flags.properties) : "") +
         (flags.strict ? " --strict" : "") +
         (flags.timeout ? " --timeout " + shell_quoted(*flags.timeout) : "") +
         (flags.answers ? " --answers " + shell_quoted(*flags.answers)
                        : " -- " + shell_words(flags.command));
}

void require_one_source(const AuditFlags& flags) {
  if (flags.command.empty() != flags.answers.has_value()) {
    throw std::invalid_argument(
        flags.answers ? "--answers stands in for the command, so give only one of the two"
                      : "give the adapter's command after --, as in `splineref audit --method "
                        "cubic -- ./adapter`, or its replies with --answers");
  }
  for (const auto& output : {flags.json, flags.junit}) {
    if (output && flags.answers && *flags.answers != "-" && same_file(*output, *flags.answers)) {
      throw std::invalid_argument("the results would overwrite the answers in " + *output);
    }
  }
}

std::vector<audit::Property> read_properties(const AuditFlags& flags,
                                             const audit::Declaration& declared) {
  if (!flags.properties) {
    return {};
  }
  if (flags.answers) {
    refuse("--properties", "the checks ask as they go, so they need a command, not --answers");
  }
  if (!audit::has_properties(declared.options) || declared.outside || declared.scope.calculus) {
    refuse("--properties",
           "they are those of an interpolant between its knots, so leave out --knots, "
           "--smooth, --extrapolate and --calculus");
  }
  return blaming("--properties", [&] { return properties_named(*flags.properties); });
}

AuditRun run_of(const audit::Audit& result, const Audience& audience) {
  return {audit_page(result, audience), findings_of(result, audience.strict)};
}

audit::Audit audit_of_answers(const std::string& file, const audit::Declaration& declared) {
  const std::string text = read_file(file);
  if (text.find("\"tolerance\"") != std::string::npos) {
    note(
        "the answers have the keys of `cases`: unless a program replaced their values, the "
        "reference is being judged against itself");
  }
  const std::vector<audit::Case> cases = audit_cases(declared);
  return run_audit(declared, cases, recorded_responder(text, input_name(file), cases),
                   {.shrink = false});
}

audit::Audit audit_of_adapter(const audit::Responder& adapter, const audit::Declaration& declared) {
  if (const std::optional<audit::UnknownWord> excuse = unknown_word(declared, adapter)) {
    return {.declared = declared, .excuse = excuse};
  }
  const ProgressLine progress("auditing");
  const std::vector<audit::Case> cases = audit_cases(declared);
  const auto show = [&](std::size_t done, const audit::Request& next) {
    progress.show(done, cases.size(), next.id);
  };
  return run_audit(declared, cases, adapter, {.progress = show});
}

AuditRun perform_audit(const AuditFlags& flags, const audit::Declaration& declared,
                       const std::vector<audit::Property>& properties) {
  const Audience audience{shell_words(flags.command), flags.strict};
  const Seconds limit = reply_limit(flags.timeout);
  if (flags.answers) {
    return run_of(audit_of_answers(*flags.answers, declared), audience);
  }
  const audit::Responder adapter = adapter_responder(flags.command, limit);
  const bool named = flags.declaration.name_a_spline();
  if (!properties.empty()) {
    const audit::PropertyAudit result = audit_properties(
        named ? declared : first_answered(adapter, declared.scope), properties, adapter);
    const std::string group = "audit-properties" + (named ? "-" + name_of(declared) : "");
    return {properties_page(result, audience), findings_of(result, group, flags.strict)};
  }
  if (named) {
    return run_of(audit_of_adapter(adapter, declared), audience);
  }
  const ProgressLine progress("auditing");
  const audit::Inventory inventory = take_inventory(
      adapter, declared.scope, [&](std::size_t done, std::size_t all, const std::string& next) {
        progress.show(done, all, next);
      });
  return {inventory_page(inventory, audience), findings_of(inventory, flags.strict)};
}

ExitStatus run_audit_command(const AuditFlags& flags) {
  require_one_source(flags);
  const audit::Declaration declared = read_declaration(flags.declaration);
  const std::vector<audit::Property> properties = read_properties(flags, declared);
  if (flags.out) {
    require_gnuplot();
    prepare_directory(*flags.out);
  }
  FindingOutputs outputs(flags.json, flags.junit);
  auto [page, findings] = perform_audit(flags, declared, properties);
  for (validation::Finding& finding : findings) {
    finding.replay = audit_replay(flags);
  }
  const std::string text = audit_text(page);
  if (flags.out) {
    page.opening.insert(page.opening.begin() + 1, Code{audit_replay(flags)});
    if (properties.empty()) {
      page.sections.push_back(terms_section());
    }
    write_page(page, *flags.out, {{"results.json", results_text(findings)}});
  }
  outputs.deliver(findings, "audit", text);
  return any_failed(findings) ? ExitStatus::check_failed : ExitStatus::ok;
}

}  // namespace

Command audit_command() {
  const auto flags = std::make_shared<AuditFlags>();
  return {
      .name = "audit",
      .summary = "Check someone else's spline; with no method flag, all that it computes",
      .example =
          "# Your program: splineref audit --method pchip -- python3 adapter.py\n"
          "# To see what passing looks like, judge the reference answers themselves:\n"
          "splineref cases --method pchip | splineref audit --method pchip --answers -",
      .flags = joined_flags(
          {{{"COMMAND", "", "The adapter and its arguments, after --. No shell is used",
             &flags->command}},
           declaration_flags(flags->declaration),
           {{"--properties", "LIST",
             "Judge any interpolant by these: interpolates, c1, c2, reproduces=DEGREE, order=Q, "
             "monotone, local, linear, mirror, scaling",
             &flags->properties},
            {"--strict", "", "Fail on the warnings too: slow, inaccurate, fragile", &flags->strict},
            {"--answers", "FILE", "Judge these replies to `splineref cases`, and run no command",
             &flags->answers},
            timeout_flag(flags->timeout),
            {"--json", "FILE", "Write the results file, for `splineref gate`", &flags->json},
            {"--junit", "FILE", "Write JUnit XML", &flags->junit},
            {"--out", "DIR", "Write a page with the digits and plots of the errors",
             &flags->out}}}),
      .run = [flags] { return run_audit_command(*flags); }};
}

}  // namespace splineref::reports
