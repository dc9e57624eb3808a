// Our fitters as an adapter, or with an argument, our fitters with that planted fault.
#include <iostream>
#include <stdexcept>

#include <splineref/adapter.hpp>

#include "validation/audit/cases/exchange.hpp"
#include "validation/faults/faults.hpp"

namespace {

namespace adapter = splineref::adapter;
namespace audit = splineref::validation::audit;
namespace validation = splineref::validation;

template <class Choice>
Choice named(const std::string& word) {
  return word.empty() ? Choice{} : splineref::reference::named<Choice>(word).value();
}

splineref::reference::BasicEnd<double> end_of(const adapter::End& end) {
  return {named<validation::EndKind>(end.kind), end.value, end.coupling};
}

decltype(audit::DoubleProblem::kind) kind_of(const adapter::Request& request) {
  if (!request.knots.empty()) {
    return validation::BasicLeastSquaresFit<double>{request.knots, request.weights};
  }
  if (request.smooth) {
    return splineref::reference::BasicSmoothingFit<double>{{.value = *request.smooth},
                                                           request.weights};
  }
  validation::BasicInterpolation<double> fit{end_of(request.left), end_of(request.right),
                                             request.slopes};
  fit.end_rule = named<splineref::reference::EndRule>(request.end_rule);
  fit.limiter = named<validation::Limiter>(request.monotone ? "monotone" : request.limiter);
  return fit;
}

audit::Request restated(const adapter::Request& request) {
  audit::Request asked{
      .id = "",
      .problem = {.method = named<validation::Method>(request.method),
                  .x = request.x,
                  .y = request.y,
                  .kind = kind_of(request),
                  .tension = request.tension,
                  .extrapolation = named<validation::Extrapolation>(request.extrapolate)},
      .at = request.at,
      .derivative = request.derivative,
      .level = request.solve};
  for (const auto& limits : request.integrate) {
    asked.from.push_back(limits.first);
  }
  return asked;
}

adapter::Reply reply_to(const adapter::Request& request, const audit::Reply& reply) {
  if (reply.kind != audit::ReplyKind::values) {
    return adapter::error(reply.message);
  }
  if (!request.integrate.empty()) {
    return request.integrals(
        [next = reply.values.begin()](double, double) mutable { return *next++; });
  }
  return request.solve ? adapter::roots(reply.values) : adapter::values(reply.values);
}

}  // namespace

int main(int argc, char** argv) try {
  const validation::Subject subject =
      argc > 1 ? with_fault(validation::fault_named(argv[1]))
               : validation::our_fitters(validation::Precision::binary64);
  adapter::serve([responder = audit::responder_of(subject)](const adapter::Request& request) {
    return reply_to(request, responder(restated(request)));
  });
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
