// The table of subcommands. Each is defined in the source of its name.
#include "reports/cli/command.hpp"

namespace splineref::reports {

Command validate_command();
Command report_command();
Command fit_command();
Command curve_command();
Command study_command();
Command converge_command();
Command tabulate_command();
Command audit_command();
Command cases_command();
Command compare_command();
Command rounding_command();
Command gate_command();
Command manual_command();

std::vector<Command> commands() {
  return {validate_command(), report_command(),   fit_command(),      curve_command(),
          study_command(),    converge_command(), tabulate_command(), audit_command(),
          cases_command(),    compare_command(),  rounding_command(), gate_command(),
          manual_command()};
}

}  // namespace splineref::reports
