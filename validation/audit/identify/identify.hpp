// Finds out what a program computes, when no method is declared.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "validation/audit/judging/variants.hpp"

namespace splineref::validation::audit {

// One of the splines that a program computes.
struct Identity {
  Declaration asked;  // the words of the requests that get it
  // What it is audited as: the spline that it gives, or the one that it owes. None if neither is
  // known.
  std::optional<Declaration> declared{};
  std::string sentence{};  // "The answers are those of …"
  bool known = false;      // the answers are those of `declared`
  bool profiled = false;   // no method matches, so its properties are to be measured
  // The program tells the methods apart, and gives another than the one asked for.
  bool misnamed = false;
  Depth depth = Depth::full;
};

struct Identification {
  std::vector<Identity> identities{};  // none if the program answered nothing
  std::vector<std::string> notes{};    // on what was asked for and not audited
  std::optional<Outcome> trouble{};    // the first breakdown, or else the first refusal
};

// Asks for each method, each pairing of ends, each end rule and limiter, and each kind of fit. A
// program may ignore any of these words or insist on one. But once it has shown that it reads a
// word, it owes the spline that the word asks for.
Identification identify(const Responder& responder, const Scope& scope = {});

// The first words to which the program gives values: the natural cubic's, unless it declines those.
Declaration first_answered(const Responder& responder, const Scope& scope);

// In the words that got a spline from the program, whichever spline that is.
Request reworded(Request request, const Declaration& asked);

}  // namespace splineref::validation::audit
