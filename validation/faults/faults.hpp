// Faults planted on purpose, to show that the checks can fail. Each is a stand-in for our fitters
// that wraps them or a printed algorithm: the fitters themselves have no switch for any of them.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "validation/methods/subject.hpp"

namespace splineref::validation {

// The worst that a fault can show through the audit protocol, which carries only doubles: values
// and derivatives up to the second, with given tension.
enum class Symptom {
  none,     // it needs 50 digits, a search, calculus or an error's wording
  warning,  // only on unusual, hard, extreme or bad problems
  wrong,    // on ordinary problems
};

struct Fault {
  std::string id;  // lower case and hyphens
  std::string description;
  Symptom symptom = Symptom::none;
  // If there is a symptom: the method and options that show it, without data. Its knots, if any,
  // and weights only say that it takes a weighted least-squares problem.
  Problem exposed_by{};
  Precision precision = Precision::binary64;  // in which it shows
  // The problems that it gets wrong, and how. `sound` is our fitters.
  std::function<bool(const Problem&)> touches{};
  std::function<Fit(const Subject& sound, const Problem&)> fit{};
  // Replaces members of the subject other than `fit`.
  std::function<void(Subject&)> plant{};
};

const std::vector<Fault>& faults();

// Throws std::invalid_argument if there is none with that id.
const Fault& fault_named(std::string_view id);

// Our fitters, in the fault's precision, with the fault in them. `fault` must outlive the result.
Subject with_fault(const Fault& fault);

}  // namespace splineref::validation
