// The table of subcommands. Each is defined in the source of its name.
#include "reports/cli/command.hpp"

namespace splineref::reports {

std::vector<Command> commands() {
  std::vector<Command> all;
  return all;
}

}  // namespace splineref::reports
