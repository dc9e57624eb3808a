// Finds out what a program computes, when no method is declared.
#pragma once

#include <cstddef>
#include <optional>
#include <variant>
#include <vector>

#include "validation/audit/judging/diagnosis.hpp"

namespace splineref::validation::audit {

// One of the splines that a program computes.
struct Identity {
  Declaration asked;  // what the requests that get it ask for
  // What it is audited as: the spline that it is, or the one that it should be. None if neither is
  // known.
  std::optional<Declaration> declared{};
  bool known = false;     // the answers are those of `declared`
  bool profiled = false;  // no variant matches, so its properties are to be measured
  // The program tells the methods apart, and gives another than the one asked for.
  bool misnamed = false;
  Depth depth = Depth::full;
  std::optional<Explanation> explanation{};  // of its answers, if the variants were searched
  std::optional<Match> on_monotone_data{};   // one of our splines that it is on such data alone
};

// What was asked for and is not audited.
struct Substitute {  // one method for another
  Declaration asked;
  Declaration given;
};
struct NoUnlikeEnds {
  Method method;
};
struct Breakdowns {  // crashes and timeouts, which count as `unsupported`
  Declaration first;
  std::size_t count;
};
using Note = std::variant<Substitute, NoUnlikeEnds, Breakdowns>;

struct Identification {
  std::vector<Identity> identities{};  // none if the program answered nothing
  std::vector<Note> notes{};
  std::optional<Outcome> trouble{};  // the first breakdown, or else the first refusal
};

// Asks for each method, each pairing of ends, each end rule and limiter, and each kind of fit. The
// table in rules.hpp says what follows from each reply.
Identification identify(const Responder& responder, const Scope& scope = {});

// The first interpolant for which the program gives values. The natural cubic is tried first.
Declaration first_answered(const Responder& responder, const Scope& scope);

// The request with the method, kinds of end and rules of `asked`, for a program that computes one
// spline when asked for another.
Request reworded(Request request, const Declaration& asked);

}  // namespace splineref::validation::audit
