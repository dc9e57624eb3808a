// The audit's questions, with their right answers.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "validation/audit/cases/declaration.hpp"

namespace splineref::validation::audit {

enum class Grade {
  ordinary,
  unusual,  // valid, but left to convention or commonly excluded
  hard,
  extreme,
  bad,  // should be refused
};

std::string_view name(Grade grade);

struct Family {
  std::string name;
  std::string description;
  Grade grade = Grade::ordinary;
};

enum class Probes {
  everywhere,  // between, on and beside the knots, in order
  shuffled,
  left_half,
  outside,
  round,  // the knots and the middles
  dense,  // enough to draw
};

// A table with its options, and where to ask.
struct Draft {
  Family family;
  DoubleProblem problem;
  Probes probes = Probes::everywhere;
};

struct Case {
  Family family;
  Request request;
  // The right answers. A bad table has none, unless some answer is as good as a refusal.
  std::vector<Wide> truth{};
  Wide scale = 0;  // errors are relative to this
  // How far, in eps, the truth moves when each y and each step changes by an eps. At least 1.
  double sensitivity = 1;
  bool nan_will_do = false;  // in place of a refusal
  Format format = Format::binary64;
};

// A case for each derivative from 0 to 2, with the ids `id`-d0 and so on, and those of the scope's
// calculus. One whose answer the data leave open, as at a tie of Akima's weights, or that the
// format cannot hold, is left out.
// Throws std::invalid_argument if the problem has no spline.
std::vector<Case> cases_of(const Draft& draft, const std::string& id, const Scope& scope = {});

// Integrals, and roots where the table is ordinary, of the spline that `values` asks about.
std::vector<Case> calculus_cases(const Case& values, const Curve& truth, const std::string& id);

// A brief audit sends only the short ordinary and unusual tables. It serves where a full audit of a
// related spline already tests the same arithmetic.
enum class Depth { full, brief };

// The same for every build and every run, in order of grade.
std::vector<Case> audit_cases(const Declaration& declared, Depth depth = Depth::full);

}  // namespace splineref::validation::audit
