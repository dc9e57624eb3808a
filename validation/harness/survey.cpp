#include "validation/harness/survey.hpp"

#include <algorithm>
#include <memory>
#include <tuple>

#include "reference/oracle/oracle.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/witness.hpp"
#include "validation/metrics/conditioning.hpp"
#include "validation/metrics/errors.hpp"

namespace splineref::validation {

Trial::Trial(const Problem& unrounded, Precision of_subject)
    : precision(of_subject),
      problem(rounded(unrounded, precision)),
      knots(problem.chooses_knots() ? problem.x : problem.distinct_breakpoints()),
      probes(probe_points(knots, precision, 2)) {}

double Trial::run(const Measure& measure, const Subject& subject, Measurement& into) {
  subject_ = &subject;
  into_ = &into;
  fit_.reset();
  return measure(*this);
}

const Fit& Trial::fit() {
  if (!fit_) {
    fit_ = subject_->fit(problem);
  }
  return *fit_;
}

Fit Trial::fit_with(const std::function<void(Problem&)>& change) const {
  Problem changed = problem;
  change(changed);
  return subject_->fit(changed);
}

const Curve& Trial::oracle() {
  return once("oracle", [&] { return remembering(reference::oracle(problem)); });
}

double Trial::condition() {
  return once("condition", [&] {
    const std::vector<Wide> truth = sample(oracle(), probes);
    return std::max(1.0, Sensitivity(problem, precision).of(0, probes, truth, greatest(truth)));
  });
}

void Trial::note(const std::string& name, double value) {
  Fact& fact = into_->details.try_emplace(name, value).first->second;
  fact = worse(std::get<double>(fact), value);
}

void Trial::show(PrintedNumber number) {
  into_->printed.push_back(std::move(number));
}

Measurement Survey::operator()(const Subject& subject) const {
  const Problems all = problems();
  require(!all.empty(), "the claim has no problem to measure");
  Measurement worst;
  for (const Problem& problem : all) {
    const auto witness = [&] { return witness_of(problem, subject.precision); };
    try {
      keep_worst(worst, Trial(problem, subject.precision).run(measure, subject, worst), witness);
    } catch (const std::exception& error) {
      throw TrialError(error.what(), witness());
    }
  }
  worst.details["problems"] = static_cast<double>(all.size());
  return worst;
}

void require(bool holds, const char* otherwise) {
  if (!holds) {
    throw std::runtime_error(otherwise);
  }
}

Curve remembering(const Curve& curve) {
  const auto limits = std::make_shared<std::map<std::tuple<int, Side, Wide>, Wide>>();
  const auto one_sided = [limits, compute = curve.one_sided](const Wide& x, int order, Side side) {
    const std::tuple key{order, side, x};
    const auto known = limits->find(key);
    return (known != limits->end() ? known : limits->emplace(key, compute(x, order, side)).first)
        ->second;
  };
  return {one_sided, curve.integral};
}

}  // namespace splineref::validation
