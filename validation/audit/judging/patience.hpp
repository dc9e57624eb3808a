// The audit's one policy for timeouts.
#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "validation/audit/cases/exchange.hpp"

namespace splineref::validation::audit {

// Passes requests to a program while they are worth the wait, and answers `not_asked` to the rest.
// - A timeout before any answer ends the questions, and so does the third.
// - After a timeout in a family, the rest of it is left out; and if no table as long was answered,
//   so are all tables as long.
// Identification has one of these, as have the properties and each audit with its shrinking.
class Patience {
 public:
  explicit Patience(Responder responder) : responder_(std::move(responder)) {}

  Reply ask(const Request& request, std::string_view family = {});

  void stop_at(const Request& last) { stopped_at_ = last.id; }
  bool has_stopped() const { return stopped_at_.has_value(); }
  bool has_answered() const { return longest_answered_ > 0; }

 private:
  static constexpr int most_timeouts = 3;

  Responder responder_;
  std::optional<std::string> stopped_at_;
  std::string slow_family_;
  std::size_t longest_answered_ = 0;
  std::size_t too_long_ = std::numeric_limits<std::size_t>::max();
  int timeouts_ = 0;
};

}  // namespace splineref::validation::audit
