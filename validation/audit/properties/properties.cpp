#include "validation/audit/properties/properties.hpp"

#include <algorithm>
#include <cmath>

#include "validation/audit/judging/shrink.hpp"
#include "validation/audit/properties/property_checks.hpp"

namespace splineref::validation::audit {
namespace {

// The numbers are short, so that sums of them are exact in either format.
std::vector<DataPoints> property_tables() {
  std::vector<DataPoints> tables{
      {{0, 1, 3, 4, 7, 9, 10, 13, 14, 16, 17, 20}, {0, 2, -1, 1, 5, 4, 9, 8, 2, -3, 1, 7}},
      {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, {1, 3, 2, 6, 5, 9, 17, 7, 3, 2, 4, 0}},
      {{0, 1, 2, 3, 4, 5, 6, 7}, {0, 6, 7, 8, 108, 109, 130, 131}},
      {{0, 1, 2, 4, 5, 7, 8, 9}, {0, -1, -9, -12, -13, -40, -41, -50}},
      {{0, 1, 2, 4, 5, 7, 8, 11}, {1, 3, 3, 5, 5, 6, 9, 10}}};
  reference::Random random(12);
  for (const bool rising : {false, true, false, true}) {
    DataPoints& table = tables.emplace_back(DataPoints{{0}, {1}});
    while (table.x.size() < 14) {
      table.x.push_back(table.x.back() + static_cast<double>(random.integer(2, 8)) / 4);
      const double draw = rising ? random.log_uniform(1, 200) : random.uniform(-100, 100);
      table.y.push_back(std::round(draw) / 8 + (rising ? table.y.back() : 0));
    }
  }
  return tables;
}

class PropertyRun {
 public:
  PropertyRun(const Declaration& asked, const Responder& responder)
      : audit{asked},
        patience_(responder),
        program_{audit.asked, [this](const Request& request) { return values_for(request); }} {}
  PropertyRun(const PropertyRun&) = delete;
  PropertyRun& operator=(const PropertyRun&) = delete;
  ~PropertyRun() = default;

  PropertyResult check(const Property& property, bool shrink) {
    if (property.kind == PropertyKind::order) {
      return check_order(property);
    }
    PropertyResult result{property, same_spline_tolerance(program_.format())};
    bool holds_if_monotone = true;
    for (const DataPoints& table : property_tables()) {
      reference::Random random(0);
      const DoubleProblem problem = spelled_out(generated_problem(audit.asked, table, random));
      const std::optional<Observation> seen = observe(property, problem);
      if (seen && seen->defect > result.limit && is_monotone(problem.y)) {
        holds_if_monotone = false;
      }
      if (seen && seen->defect > result.measured) {
        result.measured = seen->defect;
        result.example = result.holds() ? std::nullopt : seen;
      }
    }
    result.holds_on_monotone_data =
        result.example && holds_if_monotone && property.kind == PropertyKind::monotone;
    if (result.example && shrink) {
      shrink_example(result);
    }
    return result;
  }

  // The least on even and on graded steps.
  std::optional<Convergence> convergence() const {
    std::optional<Convergence> least;
    for (const bool even : {true, false}) {
      try {
        Convergence found = observe_convergence(program_, even);
        least = !least || found.order < least->order ? std::move(found) : least;
      } catch (const NotObserved&) {
        continue;  // it may take only even steps
      }
    }
    return least;
  }

  // An order is estimated from two errors, each off by the next term of its expansion. Float runs
  // out of digits on coarser tables, where that term is larger.
  double order_tolerance() const { return program_.format() == Format::binary64 ? 0.3 : 0.5; }

  PropertyAudit audit;

 private:
  std::vector<double> values_for(const Request& request) {
    Reply reply = patience_.ask(request);
    if (reply.kind == ReplyKind::values) {
      return std::move(reply.values);
    }
    // Each crash costs a new start of the program.
    if (reply.kind == ReplyKind::breakdown && ++breakdowns_ >= 8 && !patience_.has_answered()) {
      patience_.stop_at(request);
    }
    // Derivatives are optional, and a shrunk table may be too short for the program.
    if (request.derivative == 0 && !shrinking_ && reply.kind != ReplyKind::not_asked) {
      ++(reply.kind == ReplyKind::unsupported ? audit.unsupported : audit.unanswered);
      if (!audit.trouble && reply.kind != ReplyKind::unsupported) {
        audit.trouble = std::move(reply);
      }
    }
    throw NotObserved();
  }

  std::optional<Observation> observe(const Property& property, const DoubleProblem& problem) const
      try {
    switch (property.kind) {
      case PropertyKind::interpolates:
        return observe_interpolation(program_, problem);
      case PropertyKind::c1:
        return observe_continuity(program_, problem, 1);
      case PropertyKind::c2:
        return observe_continuity(program_, problem, 2);
      case PropertyKind::reproduces:
        return observe_reproduction(program_, problem, static_cast<int>(property.number));
      case PropertyKind::monotone:
        return observe_monotonicity(program_, problem);
      case PropertyKind::local:
        return observe_locality(program_, problem);
      case PropertyKind::linear:
        return observe_linearity(program_, problem);
      case PropertyKind::mirror:
        return observe_mirroring(program_, problem);
      case PropertyKind::scaling:
        return observe_scaling(program_, problem);
      case PropertyKind::order:
        break;  // it brings its own tables
    }
    return std::nullopt;
  } catch (const NotObserved&) {
    return std::nullopt;
  }

  PropertyResult check_order(const Property& property) const {
    PropertyResult result{property, order_tolerance()};
    if (const std::optional<Convergence> found = convergence()) {
      result.measured = std::max(0.0, property.number - found->order);
      result.order = found->order;
      if (!result.holds()) {
        result.example = found->finest;
      }
    }
    return result;
  }

  void shrink_example(PropertyResult& result) {
    const double least = std::max(result.limit, least_kept_share * std::min(*result.measured, 1.0));
    const auto is_lost = [](const Observation& seen) { return seen.defect == 1; };
    const bool was_lost = is_lost(*result.example);
    shrinking_ = true;
    // Below five points, convention decides much of any method.
    shrink(DoubleProblem(result.example->requests.front().problem), 5, audit.asked,
           [&](const DoubleProblem& problem) {
             std::optional<Observation> seen = observe(result.property, problem);
             if (!seen || seen->defect <= least || is_lost(*seen) != was_lost) {
               return false;
             }
             result.example = std::move(seen);
             return true;
           });
    shrinking_ = false;
  }

  Patience patience_;
  Examinee program_;
  int breakdowns_ = 0;
  bool shrinking_ = false;
};

}  // namespace

bool has_properties(const DoubleProblem& options) {
  return options.visit([](const DoubleInterpolation& /*fit*/) { return true; },
                       [](const DoubleLeastSquares& /*fit*/) { return false; },
                       [](const DoubleSmoothing& /*fit*/) { return false; });
}

PropertyAudit audit_properties(const Declaration& asked, std::span<const Property> properties,
                               const Responder& responder) {
  PropertyRun run(asked, responder);
  for (const Property& property : properties) {
    run.audit.results.push_back(run.check(property, true));
  }
  return std::move(run.audit);
}

PropertyAudit profile_of(const Declaration& asked, const Responder& responder) {
  PropertyRun run(asked, responder);
  for (int index = 0; index <= static_cast<int>(PropertyKind::scaling); ++index) {
    Property property{static_cast<PropertyKind>(index)};
    if (property.kind == PropertyKind::order) {
      const std::optional<Convergence> found = run.convergence();
      property.number = std::clamp(found ? std::floor(found->order + run.order_tolerance()) : 1,
                                   1.0, double{highest_degree});
    }
    PropertyResult result = run.check(property, false);
    while (property.kind == PropertyKind::reproduces && result.holds() &&
           ++property.number <= highest_degree) {
      PropertyResult higher = run.check(property, false);
      if (!higher.holds()) {
        break;
      }
      result = std::move(higher);
    }
    run.audit.results.push_back(std::move(result));
  }
  return std::move(run.audit);
}

}  // namespace splineref::validation::audit
