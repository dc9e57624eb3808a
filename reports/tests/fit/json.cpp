// The JSON formats, and the published answers of other libraries, which are JSON too.

#include <algorithm>
#include <cmath>
#include <limits>

#include <nlohmann/json.hpp>

#include "reports/tests/fit/fixture.hpp"

namespace splineref::testing {
namespace {

using Json = nlohmann::json;
using Doubles = std::vector<double>;

// As fit.md tells a reader to do it.
double rebuilt_value(const Json& fit, double x) {
  const Doubles knots = fit.at("knots");
  const Json& coefficients = fit.at("coefficients");
  const auto i = static_cast<std::size_t>(std::upper_bound(knots.begin(), knots.end() - 1, x) -
                                          knots.begin() - 1);
  const double p = fit.contains("tension") ? fit["tension"].at(i).get<double>() : 0;
  const auto psi = [&](double t) {
    if (coefficients.at("shape") == "hyperbolic" && p > 0) {
      return (std::sinh(p * t) - t * std::sinh(p)) / (std::sinh(p) - p);
    }
    return t * t * t / (p * (1 - t) + 1) - t;
  };
  const auto at = [&](const char* key, std::size_t k) {
    return coefficients.at(key).at(k).get<double>();
  };
  const double t = (x - knots[i]) / (knots[i + 1] - knots[i]);
  return (1 - t) * at("values", i) + t * at("values", i + 1) + at("left_bends", i) * psi(1 - t) +
         at("right_bends", i) * psi(t);
}

void check_rebuilds(const Json& fit) {
  BOOST_TEST_REQUIRE(!fit.at("at").empty());
  for (std::size_t i = 0; i < fit["at"].size(); ++i) {
    // Some tens of eps of values up to 10.
    BOOST_TEST(std::abs(rebuilt_value(fit, fit["at"][i]) - fit.at("values").at(i).get<double>()) <
               1e-13);
  }
}

// A later version may add keys, but must keep these.
void check_keeps_sample(const Json& sample, const Json& output) {
  const Json flat = output.flatten();
  const Json expected = sample.flatten();
  for (const auto& [key, value] : expected.items()) {
    BOOST_TEST_REQUIRE(flat.contains(key), key);
    const bool same = value.is_number() ? std::abs(value.get<double>() - flat[key].get<double>()) <=
                                              1e-12 * (1 + std::abs(value.get<double>()))
                                        : value == flat[key];
    BOOST_TEST(same, key);
  }
}

std::string peer_list(const Json& numbers) {
  const std::string text = numbers.dump();
  return text.substr(1, text.size() - 2);
}

std::string peer_table(const Json& peer) {
  std::string text = "x,y,w\n";
  for (std::size_t i = 0; i < peer.at("x").size(); ++i) {
    // The peer's weights multiply the residuals, and ours their squares.
    const double weight =
        peer.value("weights", Json()).is_array() ? peer["weights"][i].get<double>() : 1;
    text += peer_list({peer["x"][i], peer["y"][i], weight * weight}) + "\n";
  }
  return text;
}

std::string peer_method_flags(const Json& peer) {
  const std::string method = peer.at("method");
  if (method == "hyperbolic_tension") {
    return " --method hyperbolic --tension-per-length " + peer.at("sigma").dump();
  }
  if (method == "cubic_lsq") {
    return " --weights w --knots " + peer_list(peer.at("knots"));
  }
  if (method != "rational_lsq_auto_tension") {
    return " --method " + method;
  }
  std::string deviations;
  for (std::size_t i = 0; i < peer.at("tension_fixed").size(); ++i) {
    deviations += i > 0 ? "," : "";
    deviations +=
        peer["tension_fixed"][i] ? "fixed" : peer.at("allowed_deviation_percent")[i].dump();
  }
  return " --method rational --knots " + peer_list(peer.at("knots")) + " --tension " +
         peer_list(peer.at("initial_tension")) + " --max-deviation " + deviations +
         " --max-iterations " + peer.at("max_iterations").dump();
}

std::string peer_flags(const Json& peer) {
  std::string flags = peer_method_flags(peer);
  const std::string ends = peer.at("boundary").at("type");
  if (ends == "clamped") {
    flags += " --left slope=" + peer["boundary"].at("left").dump() +
             " --right slope=" + peer["boundary"].at("right").dump();
  } else if (ends == "periodic" || ends == "not-a-knot") {
    flags += " --ends " + ends;
  }
  if (peer.contains("extrapolation")) {
    flags +=
        peer["extrapolation"] == "constant" ? " --extrapolate constant" : " --extrapolate extend";
  }
  return flags;
}

// The peer's own tolerance, but no tighter than 8 eps of the value.
void check_peer_value(const Json& peer, std::size_t i, double ours, double theirs) {
  const Json absolute = peer.at("tolerance").value("abs", Json(0));
  const double given = (absolute.is_array() ? absolute.at(i) : absolute).get<double>() +
                       peer["tolerance"].value("rel", 0.0) * std::abs(theirs);
  const double limit =
      std::max(given, 8 * std::numeric_limits<double>::epsilon() * std::abs(theirs));
  BOOST_TEST(std::abs(ours - theirs) <= limit,
             "item " << i << ": " << ours << " against " << theirs << ", off by " << ours - theirs);
}

class PeerSandbox : public TableSandbox {
 public:
  void check_case(const Json& peer) const {
    write("peer.csv", peer_table(peer));
    const std::string command = "fit peer.csv" + peer_flags(peer);
    const std::array keys{"expected", "derivative", "second_derivative"};
    for (std::size_t order = 0; order < keys.size(); ++order) {
      if (order == 0 || peer.contains(keys[order])) {
        const CsvNumbers rows = derivatives(command, peer.at("at"), order);
        for (std::size_t i = 0; i < peer["at"].size(); ++i) {
          check_peer_value(peer, i, rows.at(i).at(1), peer.at(keys[order]).at(i));
        }
      }
    }
    for (std::size_t i = 0; i < peer.value("integral", Json()).size(); ++i) {
      const std::string integral =
          " --integral " + peer_list({peer.at("integral_from"), peer["at"][i]});
      const CsvNumbers rows = csv_numbers(succeeds(command + integral).out);
      check_peer_value(peer, i, rows.at(0).at(2), peer["integral"][i]);
    }
    check_coefficients(peer, command);
    check_summary(peer, Json::parse(succeeds(command + " --json").out));
  }

 private:
  CsvNumbers derivatives(const std::string& command, const Json& at, std::size_t order) const {
    return csv_numbers(
        succeeds(command + " --at " + peer_list(at) + " --derivative " + std::to_string(order))
            .out);
  }

  // They are Taylor's, at the left end of each interval.
  void check_coefficients(const Json& peer, const std::string& command) const {
    constexpr std::array factorials{1, 1, 2, 6};
    for (std::size_t order = 0; peer.contains("coefficients") && order < 4; ++order) {
      const CsvNumbers rows = derivatives(command, peer["x"], order);
      for (std::size_t i = 0; i < peer["coefficients"].size(); ++i) {
        check_peer_value(peer, i, rows.at(i).at(1) / factorials[order],
                         peer["coefficients"][i][order]);
      }
    }
  }

  static void check_summary(const Json& peer, const Json& fit) {
    if (peer.contains("expected_final_tension")) {
      BOOST_TEST(fit.at("tension") == peer["expected_final_tension"]);
    }
    if (peer.contains("weighted_rss")) {
      check_peer_value(peer, 0, std::pow(fit.at("residual_norm").get<double>(), 2),
                       peer["weighted_rss"]);
    }
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(json, TableSandbox)

BOOST_AUTO_TEST_CASE(the_samples_of_format_1_still_hold) {
  const std::filesystem::path samples = source_path() / "reports/tests/fit";
  const Json fit = Json::parse(reports::read_file(samples / "fit-1.json"));
  check_rebuilds(fit);
  check_keeps_sample(fit, Json::parse(succeeds("fit - --method rational --knots 0,3,6 --tension 1 "
                                               "--max-deviation fixed,6 --at 1,4.5 --json",
                                               "0,0\n1,0\n2,1\n3,5\n4,6\n5,6\n6,7\n")
                                          .out));
  const Json curve = Json::parse(reports::read_file(samples / "curve-1.json"));
  for (const Json& coordinate : curve.at("columns")) {
    check_rebuilds(coordinate);
  }
  check_keeps_sample(curve, Json::parse(succeeds("curve b.csv --closed --grid 4 --json").out));
}

BOOST_AUTO_TEST_CASE(coefficients_rebuild_every_shape_and_column) {
  write("t.csv", "x,\"a\"\"\\\",b\n0,0,9\n1,2,3\n3,-1,4\n4,1,4\n7,0,8\n");
  for (const char* flags : {"cubic --ends not-a-knot", "akima", "hyperbolic --tension 2,0,3,5",
                            "rational --tension -0.5,0,3,9"}) {
    const Json fit =
        Json::parse(succeeds(std::string("fit t.csv --y 2,3 --json --method ") + flags).out);
    check_rebuilds(fit);
    check_rebuilds(fit.at("columns").at(1));
    BOOST_TEST(fit.at("name") == "a\"\\");
  }
}

BOOST_AUTO_TEST_CASE(fifty_digits_are_strings_and_nan_is_null) {
  const Json fit =
      Json::parse(succeeds("fit b.csv --precision 50 --at 1,9 --extrapolate nan --json").out);
  BOOST_TEST(fit.at("values").dump() == R"(["1",null])");
  BOOST_TEST(Json::parse(succeeds("fit b.csv --solve 0 --json").out).at("at").dump() == "[0,3]");
}

BOOST_AUTO_TEST_CASE(the_terrain_example_of_schiess_and_kerr) {
  const auto directory = outside_directory("SPLINEREF_DATA");
  if (!directory) {
    return;
  }
  const std::filesystem::path table = *directory / "nasa_tp2366_terrain.csv";
  if (!std::filesystem::exists(table)) {
    std::cout << "SKIPPED: there is no " << table << "\n";
    return;
  }
  const std::string command =
      "fit " + reports::shell_quoted(table.string()) + " --json --knots 1,4,7,12,25,49,68,74,84";
  const auto hundredths = [](const Json& fit) {
    return std::lround(100 * fit.at("standard_error_paper").get<double>());
  };
  BOOST_TEST(hundredths(Json::parse(succeeds(command).out)) == 143);
  const Json fit =
      Json::parse(succeeds(command + " --method rational --tension 10,0,0,0,0,0,0,0 "
                                     "--max-deviation fixed,fixed,fixed,fixed,15,10,fixed,20")
                      .out);
  BOOST_TEST(fit.at("tension").dump() == "[10,0,0,0,0,7,0,3]");
  BOOST_TEST(fit.at("iterations") == 8);
  BOOST_TEST(hundredths(fit) == 55);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_CASE(every_peer_case_agrees, PeerSandbox) {
  const auto directory = outside_directory("SPLINEREF_PEER_CASES");
  if (!directory) {
    return;
  }
  std::size_t cases = 0;
  for (const auto& entry : std::filesystem::directory_iterator(*directory)) {
    if (entry.path().extension() == ".json") {
      ++cases;
      BOOST_TEST_CONTEXT(entry.path().filename().string()) {
        check_case(Json::parse(reports::read_file(entry.path())));
      }
    }
  }
  BOOST_TEST(cases > 0U);
}

}  // namespace splineref::testing
