#include "validation/catalogue.hpp"

#include <iterator>

namespace splineref::validation {

Claims catalogue([[maybe_unused]] const UserData& data) {
  Claims all;
  [[maybe_unused]] const auto add = [&](Claims group) {
    std::ranges::move(group, std::back_inserter(all));
  };
  // One line for each group, in the order of the report.
  return all;
}

}  // namespace splineref::validation
