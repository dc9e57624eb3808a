// Our fitters as an adapter, or with an argument, our fitters with that planted fault.
#include <iostream>
#include <stdexcept>

#include "serve.hpp"
#include "validation/audit/exchange.hpp"
#include "validation/faults/faults.hpp"

namespace {

namespace audit = splineref::validation::audit;
namespace validation = splineref::validation;

// Throws std::out_of_range beyond the last name.
template <class Enum>
Enum named(const std::string& word) {
  int index = 0;
  while (name(static_cast<Enum>(index)) != word) {
    ++index;
  }
  return static_cast<Enum>(index);
}

splineref::reference::BasicEnd<double> end_of(const adapter::End& end) {
  return {named<validation::EndKind>(end.kind), end.value, end.coupling};
}

audit::Request restated(const adapter::Request& request) {
  return {.id = "",
          .problem = {.method = request.method,
                      .x = request.x,
                      .y = request.y,
                      .left = end_of(request.left),
                      .right = end_of(request.right),
                      .slopes = request.slopes,
                      .monotone = request.monotone,
                      .tension = request.tension,
                      .knots = request.knots,
                      .weights = request.weights,
                      .extrapolation = named<validation::Extrapolation>(request.extrapolate)},
          .at = request.at,
          .derivative = request.derivative};
}

}  // namespace

int main(int argc, char** argv) try {
  const validation::Subject subject =
      argc > 1 ? with_fault(validation::fault_named(argv[1]))
               : validation::our_fitters(validation::Precision::binary64);
  adapter::serve([responder = audit::responder_of(subject)](const adapter::Request& request) {
    audit::Reply reply = responder(restated(request));
    if (reply.kind != audit::ReplyKind::values) {
      throw std::invalid_argument(reply.message);
    }
    return adapter::Values(std::move(reply.values));
  });
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
