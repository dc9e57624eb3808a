#include "validation/audit/cases/families.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "reference/datasets/meshes.hpp"

namespace splineref::validation::audit {
namespace {

using reference::HardFamily;
using reference::MeshKind;
using reference::ValueKind;

DataPoints narrowed_table(const std::vector<Wide>& x, const std::vector<Wide>& y) {
  return {std::vector<double>(x.begin(), x.end()), std::vector<double>(y.begin(), y.end())};
}

DataPoints mapped_table(DataPoints table, double x_factor, double x_shift, double y_factor,
                        double y_shift) {
  for (std::size_t i = 0; i < table.x.size(); ++i) {
    table.x[i] = table.x[i] * x_factor + x_shift;
    table.y[i] = table.y[i] * y_factor + y_shift;
  }
  if (x_factor < 0) {
    std::ranges::reverse(table.x);
    std::ranges::reverse(table.y);
  }
  return table;
}

class Drafter {
 public:
  explicit Drafter(const Declaration& declaration) : declared(declaration) {}

  // Each family is seeded by its name, so that a new one leaves the others, and baselines, alone.
  void begin(std::string_view name, std::string_view description, Grade grade = Grade::ordinary) {
    family_ = {std::string(name), std::string(description), grade};
    std::uint64_t seed = 0;
    for (const char letter : name) {
      seed = seed * 131 + static_cast<unsigned char>(letter);
    }
    random = reference::Random(seed);
  }

  DataPoints drawn(MeshKind mesh, ValueKind kind, std::size_t points) {
    const std::vector<Wide> x = reference::mesh(mesh, points, random);
    return narrowed_table(x, reference::values(kind, x, random));
  }

  DataPoints plain() { return drawn(MeshKind::ragged, ValueKind::rough, 8); }

  Draft& add(DataPoints table, std::size_t rows_an_interval = 4) {
    drafts.push_back(
        {family_, generated_problem(declared, std::move(table), random, rows_an_interval)});
    return drafts.back();
  }

  const Declaration& declared;
  reference::Random random{0};
  std::vector<Draft> drafts;

 private:
  Family family_;
};

DataPoints first_points(std::size_t count) {
  DataPoints table{{0, 1, 3, 4, 7}, {0, 2, -1, 1, 0}};
  table.x.resize(count);
  table.y.resize(count);
  return table;
}

std::size_t fewest_declared(const Declaration& declared) {
  return declared.given_slopes ? 2 : fewest_points(declared.options);
}

void draft_meshes(Drafter& d) {
  d.begin("uneven", "uneven steps");
  d.add({{0, 1, 3, 4, 7, 9}, {0, 2, -1, 1, 5, 4}});
  d.add(d.drawn(MeshKind::ragged, ValueKind::rough, 12));
  d.add(d.drawn(MeshKind::ragged, ValueKind::smooth, 9));
  d.add(d.drawn(MeshKind::graded, ValueKind::rough, 7));
  d.begin("even", "even steps");
  d.add({{0, 1, 2, 3, 4, 5}, {1, 3, 2, 6, 5, 9}});
  d.add(d.drawn(MeshKind::even, ValueKind::rough, 11));
  d.begin("long", "tables of a hundred and a thousand points");
  if (d.declared.options.has_own_knots()) {
    d.add(d.drawn(MeshKind::even, ValueKind::rough, 8), 14);
    d.add(d.drawn(MeshKind::ragged, ValueKind::rough, 21), 50);
  } else {
    d.add(d.drawn(MeshKind::even, ValueKind::smooth, 100));
    d.add(d.drawn(MeshKind::ragged, ValueKind::rough, 1000));
  }
}

void draft_shapes(Drafter& d) {
  d.begin("polynomial", "a parabola, a cubic and a line");
  d.add({{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, {0, 1, 4, 9, 16, 25, 36, 49, 64, 81}});
  d.add({{-2, -1, 0, 1, 2, 3, 4}, {-8, -1, 0, 1, 8, 27, 64}});
  d.add({{0, 1, 3, 4, 7, 9}, {1, 3, 7, 9, 15, 19}});
  d.begin("shapes", "flat, steep and peaked tables");
  d.add({{0, 1, 2, 4, 5, 7, 8}, {3, 3, 3, 5, 5, 6, 9}});
  d.add({{0, 1, 2, 3, 4, 5}, {0, 6, 7, 8, 108, 109}});
  // The end slope of a parabola would have the wrong sign on the left, and overshoot on the right.
  d.add({{0, 1, 2, 4, 5, 7}, {0, 1, 9, 12, 2, 3}});
  d.add({{0, 2, 3, 5, 6, 7}, {3, 2, 12, 9, 1, 0}});
  d.add(d.drawn(MeshKind::ragged, ValueKind::monotone, 16));
}

void draft_images(Drafter& d) {
  d.begin("mirrored", "a table and its mirror images");
  const DataPoints table = d.plain();
  d.add(table);
  d.add(mapped_table(table, -1, 0, 1, 0));
  d.add(mapped_table(table, 1, 0, -1, 0));
  d.begin("shifted", "shifted tables");
  d.add(mapped_table(table, 1, -20, 1, 100));
  d.add(mapped_table(d.drawn(MeshKind::even, ValueKind::rough, 7), 1, 16, 1, -100));
  d.begin("scaled", "scaled tables");
  // Tension per length and a declared λ act by the size of the steps, and must stay ordinary.
  const bool fixed_lambda = d.declared.options.smoothness() && !d.declared.free_lambda;
  const double factor = d.declared.options.tension_per_length || fixed_lambda ? 4 : 1000;
  d.add(mapped_table(table, factor, 0, 1e-6, 0));
  d.add(mapped_table(table, 1 / factor, 0, 1e6, 0));
  d.begin("any-order", "points asked for in any order");
  d.add(table).probes = Probes::shuffled;
  const std::optional<Extrapolation> mode = d.declared.outside;
  if (mode && mode != Extrapolation::error && mode != Extrapolation::nan) {
    d.begin("outside", "points beyond the knots");
    Draft& draft = d.add(first_points(5));
    draft.problem.extrapolation = *mode;
    draft.probes = Probes::outside;
  }
}

void draft_weights(Drafter& d) {
  d.begin("weighted", "weighted rows");
  for (const std::size_t knots : {d.declared.options.has_own_knots() ? 3 : 9, 7}) {
    DoubleProblem& problem = d.add(d.drawn(MeshKind::ragged, ValueKind::rough, knots)).problem;
    std::vector<double>& weights = problem.weights();
    weights.resize(problem.x.size());
    std::ranges::generate(weights, [&] { return static_cast<double>(d.random.integer(1, 9)); });
  }
}

void draft_lambdas(Drafter& d) {
  const auto add = [&](std::initializer_list<double> lambdas) {
    for (const double lambda : lambdas) {
      d.add(d.plain()).problem.smoothing().amount.value = lambda;
    }
  };
  d.begin("zero-smoothing", "a lambda of zero", Grade::unusual);
  add({0});
  d.begin("light-smoothing", "lambda from 1e-9 to 1e-3", Grade::hard);
  add({1e-9, 1e-6, 1e-3});
  d.begin("heavy-smoothing", "lambda from 1e3 to 1e9", Grade::hard);
  add({1e3, 1e6, 1e9});
}

void draft_least_squares(Drafter& d) {
  d.begin("given-knots", "the declared knots");
  DataPoints table{d.declared.options.breakpoints(), d.declared.options.breakpoints()};
  std::ranges::generate(table.y, [&] { return d.random.uniform(-1, 1); });
  d.add(table);
  d.begin("sparse", "fewer than three rows an interval", Grade::unusual);
  d.add(d.plain(), 2);
  d.begin("unordered-rows", "rows in any order, with a repeated x", Grade::unusual);
  DoubleProblem& problem = d.add(d.plain()).problem;
  problem.x[6] = problem.x[5];
  std::ranges::rotate(problem.x, problem.x.begin() + 11);
  std::ranges::rotate(problem.y, problem.y.begin() + 11);
}

void draft_tensions(Drafter& d) {
  const auto add = [&](std::initializer_list<double> tensions) {
    for (const double tension : tensions) {
      d.add(d.plain()).problem.tension = {tension};
    }
  };
  d.begin("mixed-tension", "a tension for each interval");
  d.add(d.plain()).problem.tension = {1, 6, 0.5, 3, 12, 2, 4};
  d.begin("zero-tension", "no tension", Grade::unusual);
  add({0});
  d.begin("low-tension", "tension from 1e-9 to 0.01", Grade::hard);
  add({1e-9, 1e-5, 0.01});
  if (d.declared.options.method == Method::rational) {
    d.begin("negative-tension", "tension down to -0.9", Grade::hard);
    add({-0.5, -0.9});
  }
  d.begin("high-tension", "tension from 100 to 1e6", Grade::extreme);
  add({100, 1e4, 1e6});
}

// The last of the ordinary tables: a program that hangs on these has answered all the others.
void draft_short_tables(Drafter& d) {
  d.begin("few-points", "tables of up to five points");
  for (std::size_t points = fewest_declared(d.declared); points <= 5; ++points) {
    d.add(first_points(points));
  }
  const DoubleProblem& options = d.declared.options;
  // On too short a table, libraries agree on the line or the parabola. They differ with unlike
  // ends, and with Akima's parabolic ends on under five points, so those are not asked.
  if (options.left_end().kind != options.right_end().kind || fewest_declared(d.declared) == 5) {
    return;
  }
  d.begin("fewest-points", "tables so short that convention gives the spline", Grade::unusual);
  for (std::size_t points = 2; points < fewest_declared(d.declared); ++points) {
    if (options.left_end().kind != EndKind::general) {
      d.add(first_points(points));
    }
  }
}

// The hard families scaled for float, to be as hard for its digits and range as they are for
// double's.
struct FamilyInFloat {
  std::string_view description;
  std::optional<std::array<double, 4>> map{};  // of a plain table: x's factor and shift, then y's
};

FamilyInFloat in_float(HardFamily family) {
  using Map = std::array<double, 4>;
  constexpr std::array<FamilyInFloat, 13> families{
      {{"steps over two decades"},
       {"steps in geometric progression"},
       {"two inner knots 1e-4 apart"},
       {"a first step of 1e-4"},
       {"a second step of 1e-4"},
       {"a last step but one of 1e-4"},
       {"a last step of 1e-4"},
       {"x as seconds of a day", Map{60, 80'000, 1, 0}},
       {"y near 1e4", Map{1, 0, 1, 1e4}},
       {"x near 1e15", Map{1e15, 0, 1, 0}},
       {"x near 1e-15", Map{1e-15, 0, 1, 0}},
       {"y near 1e20", Map{1, 0, 1e20, 0}},
       {"y near 1e-20", Map{1, 0, 1e-20, 0}}}};
  return families.at(static_cast<std::size_t>(family));
}

DataPoints hard_table_in_float(HardFamily family, ValueKind kind, Drafter& d) {
  if (const auto map = in_float(family).map) {
    const auto [a, b, c, e] = *map;
    return mapped_table(d.drawn(MeshKind::ragged, kind, 9), a, b, c, e);
  }
  // The steps of the family to the power 4/9, which takes 1e-9 to 1e-4.
  const std::vector<Wide> wide = reference::hard_table(family, kind, 9, d.random).x;
  std::vector<Wide> x{0};
  for (std::size_t i = 1; i < wide.size(); ++i) {
    x.push_back(x.back() + pow(wide[i] - wide[i - 1], Wide(4) / 9));
  }
  return narrowed_table(x, reference::values(kind, x, d.random));
}

void draft_hard_families(Drafter& d) {
  const bool single = d.declared.scope.format == Format::binary32;
  for (const HardFamily family : reference::hard_families) {
    // A tension per length and λ have units of x. The first is sent as declared, which does not
    // suit these scales, and a λ that suits them overflows or underflows.
    if ((d.declared.options.tension_per_length || d.declared.options.smoothness()) &&
        (family == HardFamily::huge_x || family == HardFamily::tiny_x)) {
      continue;
    }
    const Grade grade = family >= HardFamily::huge_x ? Grade::extreme : Grade::hard;
    d.begin(name(family), single ? in_float(family).description : description(family), grade);
    for (const ValueKind kind : {ValueKind::rough, ValueKind::smooth}) {
      if (single) {
        d.add(hard_table_in_float(family, kind, d));
        continue;
      }
      const std::size_t points = family == HardFamily::geometric ? 24 : 9;
      const reference::Points table = reference::hard_table(family, kind, points, d.random);
      d.add(narrowed_table(table.x, table.y));
    }
  }
  if (traits(d.declared.options.method).local) {
    d.begin(
        "far-spike",
        std::string("a value of ") + (single ? "1e5" : "1e12") + " far from the points asked for",
        Grade::hard);
    DataPoints table = d.drawn(MeshKind::ragged, ValueKind::rough, 18);
    table.y[14] = single ? 1e5 : 1e12;
    d.add(table).probes = Probes::left_half;
  }
}

}  // namespace

std::vector<Draft> graded_drafts(const Declaration& declared) {
  Drafter drafter(declared);
  draft_meshes(drafter);
  draft_shapes(drafter);
  draft_images(drafter);
  declared.options.visit([](const DoubleInterpolation& /*fit*/) {},
                         [&](const DoubleLeastSquares& /*fit*/) {
                           draft_weights(drafter);
                           draft_least_squares(drafter);
                         },
                         [&](const DoubleSmoothing& /*fit*/) {
                           draft_weights(drafter);
                           if (declared.free_lambda) {
                             draft_lambdas(drafter);
                           }
                         });
  if (declared.free_tension()) {
    draft_tensions(drafter);
  }
  draft_short_tables(drafter);
  draft_hard_families(drafter);
  return by_grade(std::move(drafter.drafts));
}

}  // namespace splineref::validation::audit
