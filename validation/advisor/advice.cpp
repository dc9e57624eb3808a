// The choice among the candidates. The thresholds are matters of judgement, and fit.md states them.

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include "validation/advisor/steps.hpp"

namespace splineref::validation {
namespace {

// Of the range of y. On monotone data none is tolerated.
constexpr double tolerated_false_overshoot = 0.005;
// Errors within these factors of the least count as equal. Those of interpolants hang on a few
// rows.
constexpr double interpolants_tie = 1.25;
constexpr double yardstick_tie = 1.1;
// Tension above this leaves a polygon with rounded corners, C2 in name only.
constexpr double greatest_useful_tension = 30;

using CandidateIndices = std::vector<std::size_t>;

class Adviser {
 public:
  explicit Adviser(const TableStudy& study) : study_(study) {}

  Advice advise() const {
    const CandidateIndices smoothers = measured(true);
    const CandidateIndices interpolants = measured(false);
    if (interpolants.empty()) {
      return among_smoothers(smoothers, Grounds::repeated_x, std::nullopt);
    }
    Advice exact = among_interpolants(interpolants);
    const std::vector<double> scatter = scatter_by_degree(study_);
    exact.noise = noise_of(scatter);
    if (smoothers.empty()) {
      return exact;
    }
    Advice smooth = among_smoothers(smoothers, Grounds::noise, exact.choice);
    if (!smoothing_helps(smooth.choice, exact.choice, scatter)) {
      return exact;
    }
    if (smooths_in_shape(smooth.choice)) {
      return smooth;
    }
    exact.noise = smooth.noise;
    if (measures(smooth.choice).flat_dip.value > 0) {
      exact.dipping = smooth.choice;
    } else {
      exact.noise.verdict = Noisiness::slight;
    }
    return exact;
  }

 private:
  const CandidateMeasures& measures(std::size_t i) const { return *study_.candidates[i].measures; }

  // Errors near the level of rounding tell no method from another.
  double rounding_level() const {
    return 1e-11 * std::max(study_.shape.y_range, std::abs(study_.y[0]));
  }

  double error(std::size_t i) const {
    const auto& left_out = measures(i).leave_one_out;
    return left_out ? std::max(left_out->rms, rounding_level())
                    : std::numeric_limits<double>::infinity();
  }

  bool smooths_in_shape(std::size_t i) const {
    return measures(i).flat_dip.value == 0 && (study_.shape.direction == 0 || !measures(i).turns);
  }

  Noise noise_at(Noisiness verdict, double level) const {
    // Rounding to a unit has a standard deviation of 0.58 half units.
    const bool rounding =
        level <= std::max(std::ranges::max(study_.shape.last_digit), rounding_level());
    return {verdict, level, rounding};
  }

  // Noise shows as a floor under the scatter, which a higher degree no longer lowers. Data that are
  // merely too coarse for any polynomial have a high floor, with no fall before it.
  Noise noise_of(const std::vector<double>& scatter) const {
    if (scatter.size() < 2) {
      return {};
    }
    Noise noise = noise_at(Noisiness::exact, std::ranges::min(scatter));
    if (!noise.is_rounding && scatter.size() > 2 && scatter.back() > 0.6 * scatter.end()[-2] &&
        scatter.back() < std::max(scatter[0] / 2, study_.shape.y_range / 100)) {
      noise.verdict = Noisiness::slight;
    }
    return noise;
  }

  // A smooth fit gains where its residuals are noise, and loses where they are the signal that it
  // cannot follow: then the rows lie much nearer to the polynomials through their neighbours.
  bool smoothing_helps(std::size_t smoother, std::size_t interpolant,
                       const std::vector<double>& scatter) const {
    const Balance& balance = *measures(smoother).balance;
    // Nothing predicts a row to better than its noise.
    if (balance.noise <= rounding_level() ||
        (study_.yardstick && study_.yardstick->left_out_rms < balance.noise / 2)) {
      return false;
    }
    const double floor = scatter.empty() ? 0 : std::ranges::min(scatter) / balance.noise;
    const bool economical =
        balance.degrees_of_freedom < 0.7 * static_cast<double>(study_.shape.rows);
    // A flat stretch, as where a sensor is clipped, hides the noise of the rest from that median.
    const bool hidden = scatter.empty() || measures(smoother).flat_dip.value > 0;
    const double gain = error(smoother) / error(interpolant);
    return (gain < 1.3 && economical && floor > 0.5) || (gain < 1 && floor > 0.25) ||
           (gain < 0.9 && hidden);
  }

  CandidateIndices measured(bool smoothing) const {
    CandidateIndices found;
    for (std::size_t i = 0; i < study_.candidates.size(); ++i) {
      if (study_.candidates[i].measures && study_.candidates[i].smooths() == smoothing) {
        found.push_back(i);
      }
    }
    return found;
  }

  // Those that pass the test; all of them if none does.
  template <class Test>
  static CandidateIndices preferring(CandidateIndices all, Test test) {
    if (std::ranges::any_of(all, test)) {
      std::erase_if(all, [&](std::size_t i) { return !test(i); });
    }
    return all;
  }

  // Leaving a row out doubles a step, and says little of the ends. A yardstick that predicts better
  // than every candidate tells their errors on the table as it is.
  bool trusts_yardstick(const CandidateIndices& among) const {
    return study_.yardstick && study_.yardstick->left_out_rms < error(best_predictor(among));
  }

  double error(std::size_t i, bool by_yardstick) const {
    return by_yardstick ? std::max(*measures(i).from_yardstick, rounding_level() / 100) : error(i);
  }

  std::size_t best_predictor(const CandidateIndices& among, bool by_yardstick = false) const {
    return std::ranges::min(among, {}, [&](std::size_t i) { return error(i, by_yardstick); });
  }

  CandidateIndices near_best(const CandidateIndices& among, bool by_yardstick) const {
    const double bound = (by_yardstick ? yardstick_tie : interpolants_tie) *
                         error(best_predictor(among, by_yardstick), by_yardstick);
    return preferring(among, [&](std::size_t i) { return error(i, by_yardstick) <= bound; });
  }

  // The limiter can tame a spline that swings wildly, but its slopes then mean little.
  bool hides_wild_fit(std::size_t i) const {
    const BasicProblem<double>& options = study_.candidates[i].options;
    return options.is_limited() &&
           std::ranges::any_of(study_.candidates, [&](const Candidate& other) {
             return other.id == name(options.method) && other.measures &&
                    other.measures->amplification > 10;
           });
  }

  Advice among_smoothers(const CandidateIndices& smoothers, Grounds grounds,
                         std::optional<std::size_t> rival) const {
    const CandidateIndices level =
        preferring(smoothers, [&](std::size_t i) { return smooths_in_shape(i); });
    const auto rows = static_cast<double>(study_.shape.rows);
    // The best of many sets of knots is lucky, and ln y is one more choice. Each is charged
    // as further degrees of freedom.
    const std::size_t choice = std::ranges::min(level, {}, [&](std::size_t i) {
      const Candidate& candidate = study_.candidates[i];
      const double charge =
          (candidate.options.has_own_knots() ? 4 : 0) + (logs_y(candidate.logs) ? 1 : 0);
      return std::max(measures(i).balance->score, rounding_level()) * (1 + charge / rows);
    });
    const double noise = measures(choice).balance->noise;
    return {
        .choice = choice,
        .best_predictor = best_predictor(level),
        .rival = rival,
        .grounds = grounds,
        .noise = noise_at(noise > rounding_level() ? Noisiness::noisy : Noisiness::exact, noise)};
  }

  Advice among_interpolants(const CandidateIndices& interpolants) const {
    const double tolerated = study_.shape.direction != 0 ? 0 : tolerated_false_overshoot;
    const auto keeps_shape = [&](std::size_t i) {
      return measures(i).false_overshoot.value <= tolerated && measures(i).flat_dip.value == 0;
    };
    const CandidateIndices sound = preferring(interpolants, [&](std::size_t i) {
      const std::vector<double>& tension = study_.candidates[i].settled.tension;
      // Periodic ends are a claim about the world, which two equal values do not prove.
      return measures(i).continuity >= 1 && digits_lost(measures(i).rounding.value) < 8 &&
             (tension.empty() || tension[0] <= greatest_useful_tension) &&
             study_.candidates[i].options.left_end().kind != EndKind::periodic;
    });
    const CandidateIndices eligible = preferring(sound, keeps_shape);
    // With one or two rows to leave out, the error says nothing.
    const bool few_rows = study_.shape.rows < 5;
    const bool by_yardstick = trusts_yardstick(interpolants);
    const CandidateIndices tied = few_rows ? eligible : near_best(eligible, by_yardstick);
    // Among equals the first is the plainest.
    const std::size_t choice = std::ranges::min(tied, {}, [&](std::size_t i) {
      return std::tuple(-measures(i).continuity, hides_wild_fit(i),
                        study_.candidates[i].logs != Logarithms::none,
                        measures(i).extraneous_inflections);
    });

    Advice advice{choice, best_predictor(eligible, by_yardstick), std::nullopt,
                  few_rows ? Grounds::few_rows : Grounds::prediction};
    advice.by_yardstick = by_yardstick;
    if (eligible.size() < sound.size()) {
      advice.rival = *std::ranges::find_if_not(sound, keeps_shape);
      advice.grounds = few_rows ? Grounds::few_rows : Grounds::shape;
    }
    const std::size_t best = best_predictor(preferring(interpolants, keeps_shape));
    if (!few_rows && !by_yardstick && error(best) < error(advice.best_predictor) &&
        study_.candidates[best].options.left_end().kind != EndKind::periodic) {
      advice.set_aside = best;
    }
    return advice;
  }

  const TableStudy& study_;
};

}  // namespace

Advice advise(const TableStudy& study) {
  return Adviser(study).advise();
}

}  // namespace splineref::validation
