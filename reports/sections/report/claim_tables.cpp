#include "reports/sections/report/claim_tables.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include "reports/io/numbers.hpp"

namespace splineref::reports {
namespace {

using validation::Finding;
using validation::Status;

using PrecisionNames = std::vector<std::string_view>;

// What follows the last slash of an id that has two or more. Empty for any other id.
std::string_view precision_in_id(const Finding& finding) {
  const std::string_view id = finding.id;
  return id.find('/') == id.rfind('/') ? "" : id.substr(id.rfind('/') + 1);
}

// Double and 50 digits first, and any other in the order of its appearance.
PrecisionNames precisions_among(const std::vector<ClaimFindings>& claims) {
  PrecisionNames names;
  const auto add = [&](std::string_view name) {
    if (std::ranges::count(names, name) == 0) {
      names.push_back(name);
    }
  };
  for (const std::string_view usual : {"double", "50"}) {
    if (std::ranges::any_of(claims,
                            [&](const auto& claim) { return claim.in(usual) != nullptr; })) {
      add(usual);
    }
  }
  for (const ClaimFindings& claim : claims) {
    for (const Finding* finding : claim.findings) {
      add(precision_in_id(*finding));
    }
  }
  return names;
}

std::string precision_words(std::string_view precision) {
  if (precision.empty()) {
    return "measured";
  }
  return precision == "50" ? "50 digits" : std::string(precision);
}

Column precision_column(std::string_view precision) {
  std::string words = precision_words(precision);
  words[0] =
      'a' <= words[0] && words[0] <= 'z' ? static_cast<char>(words[0] - 'a' + 'A') : words[0];
  return {words, true};
}

// One text if the precisions agree, and otherwise each in the order of the columns.
Cell shared_cell(const ClaimFindings& claim, const PrecisionNames& precisions,
                 std::string (*text_of)(const Finding&)) {
  const std::string common = text_of(claim.worst());
  bool agree = true;
  std::string each;
  for (const std::string_view precision : precisions) {
    if (const Finding* finding = claim.in(precision)) {
      agree = agree && text_of(*finding) == common;
      each += (each.empty() ? "" : " / ") + text_of(*finding);
    }
  }
  return {agree ? common : each};
}

Cell statement_cell(const ClaimFindings& claim) {
  using InMarkdown = Particular::InMarkdown;
  constexpr std::size_t longest_list = 64;  // longer than any table of the hard families
  const Finding& worst = claim.worst();
  Cell cell{worst.claim.empty() ? claim.id : worst.claim, Tone::plain, claim.id};
  for (const std::string& part : {worst.source, worst.reason}) {
    cell.detail += part.empty() ? "" : " · " + part;
  }
  for (const Finding* finding : claim.findings) {
    cell.anchors.push_back(finding_anchor(finding->id));
    const auto add = [&](const std::string& label, const std::string& text,
                         InMarkdown in_markdown = InMarkdown::whole) {
      const std::string_view precision = precision_in_id(*finding);
      if (!text.empty()) {
        cell.particulars.push_back(
            {precision.empty() ? label : label + ", " + precision_words(precision), text,
             in_markdown});
      }
    };
    add("Claim", finding->claim == worst.claim ? "" : finding->claim);
    add("Reason", finding->reason == worst.reason ? "" : finding->reason);
    add("Replay", finding->replay);
    add("Witness", facts_text(finding->witness, longest_list), InMarkdown::cut_short);
    add("Details", facts_text(finding->details, longest_list), InMarkdown::left_out);
  }
  return cell;
}

std::string claims_caption(const std::vector<ClaimFindings>& claims) {
  std::vector<Finding> statuses;
  for (const ClaimFindings& claim : claims) {
    for (const Finding* finding : claim.findings) {
      statuses.push_back({.id = "", .status = finding->status});
    }
  }
  return claims.front().group() + ": " + counted(claims.size(), "claim") + ", " +
         tally_text(statuses);
}

Grid claims_table(const std::vector<ClaimFindings>& claims, bool folded) {
  const PrecisionNames precisions = precisions_among(claims);
  Grid grid{
      .caption = claims_caption(claims), .columns = {{"Claim"}, {"Status"}}, .folded = folded};
  std::ranges::transform(precisions, std::back_inserter(grid.columns), precision_column);
  grid.columns.insert(grid.columns.end(), {{"Limit", true}, {"Unit"}});
  for (const ClaimFindings& claim : claims) {
    std::vector<Cell> row{statement_cell(claim), status_cell(claim.worst().status)};
    for (const std::string_view precision : precisions) {
      row.push_back(measured_cell(claim.in(precision)));
    }
    row.push_back(
        shared_cell(claim, precisions, [](const Finding& f) { return brief_number(f.limit); }));
    row.push_back(shared_cell(claim, precisions, [](const Finding& f) { return f.unit; }));
    grid.rows.push_back(std::move(row));
  }
  return grid;
}

// Precisions may list different quantities, so a row is found by its name.
std::string computed_for(const Finding* finding, const std::string& what) {
  if (finding == nullptr) {
    return "–";
  }
  const auto found = std::ranges::find(finding->printed, what, &validation::PrintedNumber::what);
  return found != finding->printed.end() ? found->computed : "–";
}

Grid printed_numbers_table(std::vector<ClaimFindings> claims, bool folded) {
  Grid grid{.caption = claims.front().group() + ": printed numbers beside computed ones",
            .columns = {{"Quantity"}, {"Printed", true}},
            .folded = folded};
  for (ClaimFindings& claim : claims) {
    std::erase_if(claim.findings, [](const Finding* finding) { return finding->printed.empty(); });
  }
  std::erase_if(claims, [](const ClaimFindings& claim) { return claim.findings.empty(); });
  const PrecisionNames precisions = precisions_among(claims);
  std::ranges::transform(precisions, std::back_inserter(grid.columns), precision_column);
  for (const ClaimFindings& claim : claims) {
    const Finding& first = *claim.findings.front();
    const bool erratum = first.status == Status::erratum;
    for (const validation::PrintedNumber& number : first.printed) {
      std::vector<Cell> row{{number.what + (erratum ? " (erratum)" : "")},
                            {number.printed, erratum ? Tone::notable : Tone::plain}};
      for (const std::string_view precision : precisions) {
        row.push_back({computed_for(claim.in(precision), number.what)});
      }
      grid.rows.push_back(std::move(row));
    }
  }
  return grid;
}

}  // namespace

const Finding* ClaimFindings::in(std::string_view precision) const {
  const auto found = std::ranges::find(findings, precision,
                                       [](const Finding* one) { return precision_in_id(*one); });
  return found != findings.end() ? *found : nullptr;
}

const Finding& ClaimFindings::worst() const {
  return **std::ranges::max_element(findings, {}, &Finding::status);
}

std::vector<ClaimFindings> claims_among(std::span<const Finding> findings) {
  std::vector<ClaimFindings> claims;
  std::map<std::string, std::size_t> places;
  for (const Finding& finding : findings) {
    const std::size_t length = precision_in_id(finding).size();
    const std::string id = finding.id.substr(0, finding.id.size() - (length > 0 ? length + 1 : 0));
    const auto [place, is_new] = places.emplace(id, claims.size());
    if (is_new) {
      claims.push_back({id});
    }
    claims[place->second].findings.push_back(&finding);
  }
  return claims;
}

std::vector<ClaimFindings> claims_of_group(std::span<const Finding> findings,
                                           std::string_view group) {
  std::vector<ClaimFindings> claims = claims_among(findings);
  std::erase_if(claims, [&](const ClaimFindings& claim) { return claim.group() != group; });
  return claims;
}

Cell measured_cell(const Finding* finding) {
  if (finding == nullptr) {
    return dash_cell();
  }
  const Status status = finding->status;
  return {.text = finding->measured ? brief_number(finding->measured)
                                    : std::string(status_name(status)),
          .tone = status > Status::erratum ? status_tone(status) : Tone::plain,
          .link = finding_anchor(finding->id)};
}

void add_claim_tables(Section& section, const std::vector<ClaimFindings>& claims, bool folded) {
  for (const Grid& grid : {printed_numbers_table(claims, folded), claims_table(claims, folded)}) {
    if (!grid.rows.empty()) {
      section.blocks.emplace_back(grid);
    }
  }
}

}  // namespace splineref::reports
