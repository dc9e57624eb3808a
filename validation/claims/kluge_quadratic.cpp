// Kluge's §2.1: the average-preserving quadratic, and when it stays non-negative.
#include "reference/papers/kluge.hpp"
#include "validation/claims/groups.hpp"
#include "validation/harness/measures.hpp"
#include "validation/harness/samples.hpp"
#include "validation/harness/witness.hpp"

namespace splineref::validation {
namespace {

// The quadratic's end values y1 and y2, its average and its width h.
struct QuadraticCase {
  Wide y1;
  Wide y2;
  Wide avg = 1;
  Wide h = 1;

  // From equation (6), unrounded.
  Wide true_minimum() const {
    const auto [a, b, c] = printed::average_preserving(y1, y2, avg, h, printed::unrounded);
    return c > 0 && b < 0 && -b < 2 * c * h ? a - b * b / (4 * c) : std::min(y1, y2);
  }

  // The sum of the terms of b·h in (6).
  Wide scale() const { return 4 * y1 + 2 * y2 + 6 * avg; }
};

using QuadraticCases = std::vector<QuadraticCase>;

Measurement over_quadratics(
    const Subject& subject, const QuadraticCases& cases,
    const std::function<double(const QuadraticCase&, const QuadraticFit&)>& error) {
  const auto round = [&](const Wide& value) { return rounded(value, subject.precision); };
  const auto text = [&](const Wide& value) { return exact_text(value, subject.precision); };
  Measurement worst;
  for (const QuadraticCase& given : cases) {
    const QuadraticCase q{round(given.y1), round(given.y2), round(given.avg), round(given.h)};
    keep_worst(worst, error(q, subject.average_preserving(q.y1, q.y2, q.avg, q.h)), [&] {
      return Facts{{"y1", text(q.y1)}, {"y2", text(q.y2)}, {"avg", text(q.avg)}, {"h", text(q.h)}};
    });
  }
  return worst;
}

// z = y/avg anywhere in the square that holds the region.
QuadraticCases scattered_quadratics() {
  reference::Random random(21);
  QuadraticCases cases(300);
  for (QuadraticCase& q : cases) {
    q.avg = between(random, 0.01, 50);
    q.h = between(random, 0.01, 20);
    q.y1 = q.avg * between(random, 0, 4.5);
    q.y2 = q.avg * between(random, 0, 4.5);
  }
  return cases;
}

// Points of the ellipse beyond the line z1 + z2 = 3, where it is the edge of the region.
QuadraticCases on_the_ellipse(int degrees) {
  QuadraticCases cases;
  for (int k = 0; k < 40; ++k) {
    const auto [z1, z2] = printed::turned_ellipse(Wide(k) * 10 / 63, degrees);
    if (z1 + z2 > 3 && z1 > 0 && z2 > 0) {
      cases.push_back({z1, z2});
    }
  }
  return cases;
}

// The scattered cases, and each point of an edge moved in and out by 1000 eps.
QuadraticCases either_side_of(const QuadraticCases& edge, Precision precision) {
  QuadraticCases cases = scattered_quadratics();
  for (const QuadraticCase& q : edge) {
    for (const int side : {-1000, 1000}) {
      const Wide factor = 1 + side * epsilon(precision);
      cases.push_back({q.y1 * factor, q.y2 * factor});
    }
  }
  return cases;
}

Measurement quadratic_coefficient_error(const Subject& subject) {
  return over_quadratics(subject, scattered_quadratics(), [&](const auto& q, const auto& f) {
    const auto [a, b, c] = printed::average_preserving(q.y1, q.y2, q.avg, q.h, printed::unrounded);
    const Wide bh = f.b * q.h;
    const Wide ch2 = f.c * q.h * q.h;
    const Wide gap = greatest({f.a - a, bh - b * q.h, ch2 - c * q.h * q.h,  // (6)
                               f.a - q.y1, f.a + bh + ch2 - q.y2,           // (5)
                               f.a + bh / 2 + ch2 / 3 - q.avg});
    return in_eps(gap, q.scale(), subject.precision);
  });
}

Measurement wrong_answers_on_the_region(const Subject& subject) {
  return over_quadratics(subject, either_side_of(on_the_ellipse(45), subject.precision),
                         [](const QuadraticCase& q, const QuadraticFit& f) {
                           const bool truth = q.true_minimum() >= 0;
                           const bool by_print = printed::in_region(q.y1 / q.avg, q.y2 / q.avg);
                           return by_print == truth && f.in_region == truth ? 0.0 : 1.0;
                         });
}

Measurement wrong_answers_on_the_disc(const Subject& subject) {
  QuadraticCases circle(16);
  for (std::size_t k = 0; k < circle.size(); ++k) {
    circle[k] = {3 * cos(Wide(k) / 10), 3 * sin(Wide(k) / 10)};
  }
  double spare = 0;
  Measurement worst = over_quadratics(
      subject, either_side_of(circle, subject.precision), [&](const auto& q, const auto& f) {
        const bool non_negative = q.true_minimum() >= 0;
        spare += non_negative && !f.in_disc ? 1 : 0;
        const bool inside = printed::in_disc(q.y1 / q.avg, q.y2 / q.avg);
        return f.in_disc == inside && (non_negative || !inside) ? 0.0 : 1.0;
      });
  require(spare > 0, "every non-negative quadratic was inside the disc");
  worst.details["non-negative outside the disc"] = spare;
  return worst;
}

Measurement figure_one_error(const Subject& subject) {
  const QuadraticFit f = subject.average_preserving(4, 2, 1, 1);
  require(!f.in_region && !f.in_disc, "the quadratic is said to be non-negative");
  return Measurement{.value = worse(in_eps(f.minimum + Wide(1) / 12, 4, subject.precision),
                                    in_eps(f.minimum_at - Wide(7) / 12, 1, subject.precision)),
                     .witness = {{"y1", 4.0}, {"y2", 2.0}, {"avg", 1.0}, {"h", 1.0}},
                     .printed = {{"Minimum in figure 1", "briefly negative",
                                  decimals(f.minimum, 6) + " at " + decimals(f.minimum_at, 6)}}};
}

Measurement minimum_on_the_ellipse(const Subject& subject) {
  const auto minimum_on = [&](int degrees) {
    return over_quadratics(subject, on_the_ellipse(degrees), [&](const auto& q, const auto& f) {
      return in_eps(f.minimum, q.scale(), subject.precision);
    });
  };
  require(minimum_on(90).value * epsilon(subject.precision) > 0.01,
          "the ellipse turned by 90° is the edge after all");
  Measurement worst = minimum_on(45);
  worst.printed = {{"Angle of the ellipse", "90°", "45°"}};
  return worst;
}

}  // namespace

Claims kluge_quadratic_claims() {
  return {
      {.id = "kluge/average-preserving",
       .source = "Kluge, §2.1, (5) and (6)",
       .statement =
           "The quadratic has the coefficients (6), and so the end values and the average of (5).",
       .limit = few_eps,
       .measure = quadratic_coefficient_error},
      {.id = "kluge/non-negative-region",
       .source = "Kluge, proposition 2.1, (7)",
       .statement = "The quadratic is non-negative if and only if (7) holds, to within 1000 eps of "
                    "the region's edge.",
       .limit = 0,
       .unit = "wrong answers",
       .measure = wrong_answers_on_the_region},
      {.id = "kluge/non-negative-disc",
       .source = "Kluge, proposition 2.1, (8)",
       .statement = "The disc (8) is sufficient for a non-negative quadratic, and not necessary.",
       .limit = 0,
       .unit = "wrong answers",
       .measure = wrong_answers_on_the_disc},
      {.id = "kluge/figure-1",
       .source = "Kluge, figure 1",
       .statement = "With end values 4 and 2 and average 1, the quadratic dips to −1/12 at 7/12.",
       .limit = few_eps,
       .measure = figure_one_error},
      {.id = "kluge/erratum-ellipse",
       .source = "Kluge, §2.1 and footnote 4",
       .statement = "The ellipse on which the quadratic just touches zero is turned by 45°, not by "
                    "90° as printed.",
       .limit = few_eps,
       .erratum = true,
       .measure = minimum_on_the_ellipse},
  };
}

}  // namespace splineref::validation
