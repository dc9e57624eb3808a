// The tables of `tabulate`: their code keeps within the bound, and the bound is tight.
#include <array>
#include <cmath>
#include <limits>
#include <memory>

#include "reference/functions/values.hpp"
#include "validation/claims/studies.hpp"
#include "validation/harness/memo.hpp"
#include "validation/harness/witness.hpp"

namespace splineref::validation {
namespace {

struct TableCase {
  const char* formula;
  double from;
  double to;
  double tolerance;
  bool relative = false;
  bool in_float = false;
  bool is_near_rounding = false;
};

// The last three are within a few times the rounding, which their bounds must then cover.
constexpr std::array table_cases{TableCase{"erf(x)", 0, 6, 1e-6},
                                 TableCase{"sqrt(x)", 0, 1, 1e-3},
                                 TableCase{"abs(x - 1/3)", 0, 1, 1e-3},
                                 TableCase{"exp(-x)", 0, 30, 1e-3, true},
                                 TableCase{"1000 + x^3", 0.1, 1.3, 1e-12, false, false, true},
                                 TableCase{"1 + sin(x)/4", 0, 1, 4e-7, false, true, true},
                                 TableCase{"exp(x)", 0, 2, 8e-7, true, true, true}};

struct SampledTable {
  double bound;
  double sampled;
};

SampledTable sampled_table(const TableCase& each, const Tabulator& tabulator) {
  TabulationPlan plan{.f = Formula(each.formula),
                      .from = each.from,
                      .to = each.to,
                      .tolerance = each.tolerance,
                      .relative = each.relative,
                      .in_float = each.in_float,
                      .jobs = 1};
  plan.schemes = {schemes_with_ends({}, plan.f, plan.from, plan.to).front()};
  const Tabulation found = tabulator(plan, {});
  const std::vector<double>& knots = found.table.knots;
  const std::size_t steps = 40'000 / knots.size();
  std::vector<Wide> at;
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    for (std::size_t k = 0; k <= steps; ++k) {
      const double x =
          std::lerp(knots[i], knots[i + 1], static_cast<double>(k) / static_cast<double>(steps));
      at.emplace_back(each.in_float ? static_cast<float>(x) : x);
    }
  }
  const std::vector<Wide> truth = derivatives(plan.f, at, 0);
  double sampled = 0;
  for (std::size_t j = 0; j < at.size(); ++j) {
    const Wide gap = found.table.value(static_cast<double>(at[j])) - truth[j];
    sampled = worse(sampled, std::abs(static_cast<double>(each.relative ? gap / truth[j] : gap)));
  }
  const bool is_met = found.error.bound <= each.tolerance;
  return {is_met ? found.error.bound : std::numeric_limits<double>::quiet_NaN(), sampled};
}

}  // namespace

Claims table_claims(const Tabulator& tabulator) {
  const auto memo = std::make_shared<Memo<std::size_t, SampledTable>>();
  const auto measuring = [=](double (*ratio)(const TableCase&, const SampledTable&)) {
    return [=](const Subject& /*other*/) {
      Measurement worst;
      for (std::size_t k = 0; k < table_cases.size(); ++k) {
        const TableCase& each = table_cases.at(k);
        const SampledTable& table = memo->get(k, [&] { return sampled_table(each, tabulator); });
        keep_worst(worst, ratio(each, table), [&] {
          return Facts{{"function", std::string(each.formula)},
                       {"bound", table.bound},
                       {"sampled", table.sampled}};
        });
      }
      return worst;
    };
  };
  return {
      {.id = "tables/code-within-bound",
       .source = "Dense samples",
       .statement = "The bound of a table meets the tolerance, and no value of its code, in "
                    "double or in float, errs by more than the bound.",
       .limit = 1,
       .unit = "ratio",
       .measure = measuring([](const TableCase& /*each*/, const SampledTable& table) {
         return table.sampled / table.bound;
       }),
       .own_precision = "double"},
      {.id = "tables/bound-is-tight",
       .source = "Dense samples",
       .statement = "Where rounding is negligible, the bound is within 2% of the greatest error.",
       .limit = 0.02,
       .unit = "ratio",
       .measure = measuring([](const TableCase& each, const SampledTable& table) {
         return each.is_near_rounding ? 0 : table.bound / table.sampled - 1;
       }),
       .own_precision = "double"}};
}

}  // namespace splineref::validation
