#include "validation/audit/identify/questioning.hpp"

#include <algorithm>
#include <cmath>

#include "validation/audit/cases/families.hpp"

namespace splineref::validation::audit {
namespace {

// The first of each list tells all of our splines apart, and the second is for programs that take
// only even steps. The others reach further branches of the end rules. The tables that are not
// monotone have equal first and last y, to suit periodic ends.
std::vector<DataPoints> identifying_tables(bool monotone) {
  if (monotone) {
    return {{{0, 1, 3, 4, 7, 9, 10, 13, 14, 16}, {1, 2, 14, 15, 17, 45, 47, 48, 60, 61}},
            {{0, 2, 4, 6, 8, 10, 12, 14}, {2, 9, 10, 12, 37, 38, 43, 59}},
            {{0, 1, 2, 4, 5, 7, 8, 10}, {30, 24, 23, 15, 14, 2, 1, -9}}};
  }
  return {
      {{0, 1, 2, 4, 5, 8, 9, 11, 12, 15, 17, 18}, {3, 4, -9, -21, -22, -4, 9, 10, 31, 32, 5, 3}},
      {{0, 2, 4, 6, 8, 10, 12, 14}, {2, 5, 4, 9, 17, 7, 3, 2}},
      {{0, 1, 3, 4, 7, 9, 10, 13}, {1, 3, 4, 9, 8, 2, -1, 1}},
      {{0, 1, 2, 4, 5, 7, 8, 10}, {3, 4, 12, 15, 14, 9, 1, 3}}};
}

// The family's name tells the tables apart.
Case identifying_case(const Declaration& asked, const DataPoints& table, std::size_t index) {
  reference::Random random(0);
  const Format format = asked.scope.format;
  const std::string number = std::to_string(index + 1);
  Case question{
      .family = {(asked.scope.monotone_data ? "monotone-" : "turning-") + number,
                 "tables that tell the methods apart"},
      .request = {"identify-" + name_of(asked) + "-" + number,
                  rounded_to(format, spelled_out(generated_problem(asked, table, random))),
                  {}},
      .format = format};
  for (std::size_t i = 0; i + 1 < table.x.size(); ++i) {
    for (const double t : {0.25, 0.625}) {
      question.request.at.push_back(std::lerp(table.x[i], table.x[i + 1], t));
    }
  }
  return question;
}

// Two formulas for one spline may round differently.
bool are_same_values(const std::vector<double>& one, const std::vector<double>& other,
                     Format format) {
  return gap_between(one, other) <= 64 * epsilon_of(format);
}

// On every table that both answered, and there is one.
bool are_twins(const Answers& one, const Answers& other) {
  bool common = false;
  for (const Outcome& mine : one.replies) {
    for (const Outcome& theirs : other.replies) {
      if (mine.asked.family.name == theirs.asked.family.name) {
        common = true;
        if (!are_same_values(mine.reply.values, theirs.reply.values, mine.asked.format)) {
          return false;
        }
      }
    }
  }
  return common;
}

}  // namespace

std::vector<const Outcome*> Answers::evidence() const {
  std::vector<const Outcome*> pointers(replies.size());
  std::ranges::transform(replies, pointers.begin(), [](const Outcome& one) { return &one; });
  return pointers;
}

Reply Questioning::reply_to(const Case& question) {
  Reply reply = program_.ask(question.request);
  const bool broke_down = reply.kind == ReplyKind::breakdown || reply.kind == ReplyKind::silence;
  if (trouble_ ? broke_down && !trouble_->broke_down()
               : broke_down || reply.kind == ReplyKind::refusal) {
    trouble_ = judge_reply(question, reply);
  }
  return reply;
}

void Questioning::ask_tables(Answers& answers) {
  const std::vector<DataPoints> tables = identifying_tables(answers.asked.scope.monotone_data);
  const Model model = model_of(answers.asked);
  answers.as_asked = true;
  for (std::size_t i = 0; i < tables.size() && (i < 2 || answers.answered()); ++i) {
    Outcome outcome{identifying_case(answers.asked, tables[i], i), {}};
    outcome.reply = reply_to(outcome.asked);
    if (outcome.broke_down()) {
      answers.broke_down = true;
      break;
    }
    if (outcome.reply.kind != ReplyKind::values) {
      continue;
    }
    const bool right = gap_of_model(model, outcome) <= rough_match;
    answers.replies.push_back(std::move(outcome));
    answers.as_asked = answers.as_asked && right;
    answers.partly_as_asked = answers.partly_as_asked || right;
    const auto twin = std::ranges::find_if(all_, [&](const Answers& other) {
      return other.twin == nullptr && are_twins(answers, other);
    });
    answers.twin = twin == all_.end() ? nullptr : &*twin;
    // Most requests repeat the values of an earlier one, and one table is enough to see that.
    if (answers.twin != nullptr && !answers.partly_as_asked) {
      break;
    }
  }
  answers.as_asked = answers.as_asked && answers.answered();
}

const Answers& Questioning::ask(const Declaration& asked) {
  Answers answers{asked};
  if (!(asked.scope.monotone_data && asked.options.is_periodic())) {
    ask_tables(answers);
  }
  if (!answers.answered() && !asked.scope.monotone_data && !asked.options.has_residuals() &&
      !asked.options.is_periodic() && !(answers.broke_down && program_.has_answered())) {
    Answers monotone{asked};
    monotone.asked.scope.monotone_data = true;
    ask_tables(monotone);
    if (monotone.answered()) {
      answers = std::move(monotone);
    }
  }
  return all_.emplace_back(std::move(answers));
}

bool Questioning::ignores_options(const Answers& answers) {
  const Outcome& given = answers.replies.front();
  Case bare = given.asked;
  DoubleProblem& problem = bare.request.problem;
  problem.kind = DoubleInterpolation{problem.left_end(), problem.right_end()};
  problem = spelled_out(problem);
  const Reply reply = reply_to(bare);
  return reply.kind == ReplyKind::values && gap_between(reply.values, given.reply.values) == 0;
}

std::optional<UnknownWord> unknown_word(const Declaration& declared, const Responder& responder) {
  if (since_protocol(declared.options) == Protocol::v0_1) {
    return std::nullopt;
  }
  Questioning questioning(responder);
  const Answers& answers = questioning.ask(declared);
  if (!answers.answered()) {
    const std::optional<Outcome>& trouble = questioning.trouble();
    return trouble && trouble->reply.kind != ReplyKind::silence
               ? std::optional(UnknownWord{trouble})
               : std::nullopt;
  }
  if (keys_since_protocol(declared.options) > Protocol::v0_1 && !answers.as_asked &&
      questioning.ignores_options(answers)) {
    return UnknownWord{};
  }
  return std::nullopt;
}

}  // namespace splineref::validation::audit
