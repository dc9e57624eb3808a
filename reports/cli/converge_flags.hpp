// The flags that say what `converge` is to measure.
#pragma once

#include "reports/cli/function_flags.hpp"
#include "validation/studies/function_study.hpp"

namespace splineref::reports {

// As typed.
struct PlanFlags {
  FunctionFlags function{};
  SchemeFlags scheme{};
  std::vector<std::string> splines{};
  std::vector<std::string> meshes{};
  std::optional<std::string> intervals{};
  std::optional<std::string> precision{};
  std::optional<std::string> derivative{};
  std::optional<std::string> sweep_tension{};
  bool lebesgue = false;
};

// The flags point into `typed`.
std::vector<Flag> plan_flags(PlanFlags& typed);

struct TypedPlan {
  validation::StudyPlan plan;
  std::string range;  // "[-1, pi]"
};

TypedPlan read_plan_flags(const PlanFlags& typed);

}  // namespace splineref::reports
