// The table of identification: what follows from a program's replies to a request for one spline.
//
// A program may ignore any word of a request, or give a default for it, and is not at fault. But
// once it shows that it reads a word, it must give the spline that the word asks for.
#pragma once

#include <array>
#include <functional>

#include "reference/problem/options.hpp"

namespace splineref::validation::audit {

// What the request varies.
enum class Word {
  end,      // a method, with one kind of end on both sides or with its own ends
  pairing,  // two unlike kinds of end
  option,   // an end rule or a limiter
  fit,      // given slopes, least squares or smoothing
};

// What came back, on the few tables that tell our splines apart.
enum class Response {
  requested,  // the values of the spline asked for
  other,      // other values
  crash,      // no values, and a crash or a timeout
  declined,   // no values, but `unsupported` or an error
};

// What else has been observed.
enum class Sign {
  // Of this request.
  repeated,      // another request got the same values, and stands for them
  not_finite,    // no value on the first table is finite
  new_end,       // its kind of end is newer than the protocol's first release
  first_end,     // it has natural ends, or the method's own
  shared_end,    // another kind of end of this method got the same values
  other_method,  // the values are right for a request for another method
  ends_right,    // each of its two kinds of end is right when it is on both sides
  ignores_keys,  // the reply is the same without the keys of this kind of fit
  // Of the method.
  method_right,  // it is right with some kind of end
  // Unknown ends may get a default: fewer than two kinds of end are right, two or more repeat the
  // values of another request, or the method has no new kind that would show a default.
  default_end,
  unlike_ends,  // some pairing of ends that are right is itself right, or right but for a swap
  // Of the program.
  reads_method,  // no method newer than the protocol's first release repeats another's values
};

enum class Action {
  ignore,              // the spline is not offered, or is audited under another request
  audit_as_requested,  // whether or not its values are right
  // Search the variants. If one of our splines matches, audit it as that, and if a known mistake
  // does, as requested. Otherwise measure its properties, and audit it as requested too if it was
  // right on some table.
  match,
  match_or_audit,  // the same, but with no match it is always audited as requested
  note_substitute,
  note_no_unlike_ends,
};

struct Rule {
  Word word;
  Response response;
  reference::Choices<Sign> present;
  reference::Choices<Sign> absent;
  Action action;
};

// The first row that applies decides. If none does, the request is ignored.
// clang-format off
inline constexpr auto identification_rules = [] {
  using enum Word;
  using enum Response;
  using enum Sign;
  using enum Action;
  return std::to_array<Rule>({
    // word   response   with all of                and none of                action
    {end,     requested, {},                        {repeated},                audit_as_requested},
    {end,     other,     {new_end, not_finite},     {},                        ignore},
    {end,     other,     {method_right, repeated},  {new_end, default_end},    audit_as_requested},
    {end,     other,     {method_right},            {new_end, repeated,
                                                     shared_end},              audit_as_requested},
    {end,     other,     {method_right},            {repeated},                match_or_audit},
    {end,     other,     {reads_method},            {repeated},                match_or_audit},
    {end,     other,     {},                        {repeated},                match},
    {end,     other,     {reads_method, first_end,
                          repeated, other_method},  {},                        note_substitute},

    {pairing, requested, {},                        {},                        audit_as_requested},
    {pairing, other,     {ends_right, unlike_ends}, {},                        audit_as_requested},
    {pairing, crash,     {ends_right, unlike_ends}, {},                        audit_as_requested},
    {pairing, other,     {ends_right},              {},                        note_no_unlike_ends},

    {option,  requested, {},                        {repeated},                audit_as_requested},
    {option,  other,     {},                        {repeated, not_finite},    match_or_audit},

    {fit,     requested, {},                        {},                        audit_as_requested},
    {fit,     other,     {},                        {repeated, not_finite,
                                                     ignores_keys},            match_or_audit},
  });
}();
// clang-format on

// Null if no row applies. Signs are tested from left to right and only as needed, since
// `ignores_keys` costs a request.
const Rule* rule_for(Word word, Response response, const std::function<bool(Sign)>& shows);

}  // namespace splineref::validation::audit
