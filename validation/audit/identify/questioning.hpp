// Asks a program for one spline after another on the same few tables, and sees which requests get
// the same answers.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "validation/audit/judging/audit.hpp"
#include "validation/audit/judging/patience.hpp"

namespace splineref::validation::audit {

// What came of asking for one spline.
struct Answers {
  Declaration asked;  // on monotone data, if the program took no other
  bool broke_down = false;
  std::vector<Outcome> replies{};  // those with values
  bool as_asked = false;           // all are those of the spline asked for
  bool partly_as_asked = false;    // on some table
  const Answers* twin = nullptr;   // the first request that got the same answers, if not this

  bool answered() const { return !replies.empty(); }
  const Answers& first() const { return twin != nullptr ? *twin : *this; }
  std::vector<const Outcome*> evidence() const;
};

class Questioning {
 public:
  explicit Questioning(const Responder& responder) : program_(responder) {}

  // The result lasts as long as this object.
  const Answers& ask(const Declaration& asked);

  // Whether the reply stays the same when the request loses its end rule, limiter, slopes or kind
  // of fit. Such a program does not read those keys.
  bool ignores_options(const Answers& answers);

  const std::deque<Answers>& all() const { return all_; }

  // The first breakdown, or else the first refusal.
  const std::optional<Outcome>& trouble() const { return trouble_; }

  bool has_stopped() const { return program_.has_stopped(); }

 private:
  void ask_tables(Answers& answers);
  Reply reply_to(const Case& question);

  Patience program_;
  std::deque<Answers> all_;
  std::optional<Outcome> trouble_;
};

// Whether the program refuses, crashes on or ignores a word of the declaration that is newer than
// the protocol's first release. That is no fault of its spline.
std::optional<UnknownWord> unknown_word(const Declaration& declared, const Responder& responder);

}  // namespace splineref::validation::audit
