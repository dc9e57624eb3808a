// What the audit found, in English, and what it was asked, as flags.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "validation/audit/identify/identify.hpp"
#include "validation/audit/judging/audit.hpp"
#include "validation/audit/properties/properties.hpp"

namespace splineref::reports {

namespace audit = validation::audit;

// "cubic with natural ends"
std::string description_of(const audit::Declaration& declared);

// "--method cubic --ends slope"
std::string flags_of(const audit::Declaration& declared);

// The correct digits of a relative error, rounded down: "6.3". Tables and prose both use it.
std::string digits_text(double error);

// Follows "the program": "holds 6.3 digits of the slope". Empty if the outcome is sound.
std::string complaint_of(const audit::Outcome& outcome);

// "On request … the program …"
std::string trouble_sentence(const audit::Outcome& outcome);

// None unless the program is wrong.
std::vector<std::string> diagnosis_sentences(const audit::Audit& result);

// Follows "as".
std::string excuse_text(const audit::UnknownWord& excuse);

// "The answers are those of …"
std::string identity_sentence(const audit::Identity& identity);

std::string note_sentence(const audit::Note& note);

// Reads "c2,reproduces=3". Throws std::invalid_argument.
std::vector<audit::Property> properties_named(std::string_view list);

// "reproduces=3"
std::string name_of(const audit::Property& property);

// These three follow "the program".
std::string statement_of(const audit::Property& property);
std::string complaint_of(const audit::Observation& seen);
std::string trouble_of(const audit::PropertyAudit& result);

// The order observed, or what a failure is confined to. It may be empty.
std::string remark_of(const audit::PropertyResult& result);

// What the expected and the received values are, for the key of a plot.
std::pair<std::string, std::string> curve_names(audit::PropertyKind kind);

}  // namespace splineref::reports
