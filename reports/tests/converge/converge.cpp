// splineref converge, as a user runs it.
#include <cmath>
#include <map>
#include <set>
#include <sstream>

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include "reports/tests/fit/fixture.hpp"

namespace splineref::testing {
namespace {

struct StudyRow : std::map<std::string, std::string> {
  double operator()(const std::string& column) const { return std::stod(at(column)); }
};

struct ConvergeSandbox : TableSandbox {
  // The first column is left out, since it may hold commas.
  std::vector<StudyRow> rows(const std::string& arguments) const {
    std::istringstream lines(succeeds("converge --csv - " + arguments).out);
    const auto cells = [](const std::string& line) {
      std::istringstream rest(line.substr(line.find(',', line.find('"', 1) + 1) + 1) + ",");
      std::vector<std::string> found;
      for (std::string cell; std::getline(rest, cell, ',');) {
        found.push_back(cell);
      }
      return found;
    };
    std::string line;
    std::getline(lines, line);
    const std::vector<std::string> names = cells(line);
    std::vector<StudyRow> table;
    while (std::getline(lines, line)) {
      const std::vector<std::string> values = cells(line);
      BOOST_TEST_REQUIRE(values.size() == names.size(), line);
      StudyRow& row = table.emplace_back();
      for (std::size_t k = 0; k < names.size(); ++k) {
        row[names[k]] = values[k];
      }
    }
    return table;
  }

  std::string says(const std::string& arguments) const {
    return succeeds("converge " + arguments).out;
  }
};

const std::string on_exp = "--function 'exp(2*x)' --on 0,1 --intervals 64,128 ";

// It answers every request with the polygon.
const std::string polygon_adapter = R"(
import bisect, json, sys
for line in sys.stdin:
    r = json.loads(line); x, y = r["x"], r["y"]
    def s(a):
        i = min(bisect.bisect_right(x, a), len(x) - 1)
        return y[i - 1] + (y[i] - y[i - 1]) * (a - x[i - 1]) / (x[i] - x[i - 1])
    reply = {"unsupported": True} if r["derivative"] else {"values": [s(a) for a in r["at"]]}
    print(json.dumps(reply), flush=True)
)";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(converge, ConvergeSandbox)

BOOST_AUTO_TEST_CASE(errors_places_and_orders_are_the_known_ones) {
  const auto table = rows("--function 'sqrt(x)' --on 0,1 --method linear --intervals 4..16,64");
  BOOST_TEST_REQUIRE(table.size() == 4U);
  for (const StudyRow& row : table) {
    const double h = 1 / row("intervals");
    BOOST_TEST(row.at("certainty") == "enclosed");
    BOOST_TEST((row("lower") <= std::sqrt(h) / 4 * (1 + 1e-15) && row("error") == row("upper")));
    BOOST_TEST(row("error") == std::sqrt(h) / 4, boost::test_tools::tolerance(1e-3));
    BOOST_TEST(row("at") == h / 4, boost::test_tools::tolerance(1e-3));
  }
  BOOST_TEST(table[0].at("order").empty());
  BOOST_TEST(table[3]("order") == 0.5, boost::test_tools::tolerance(1e-3));
}

BOOST_AUTO_TEST_CASE(each_option_converges_as_predicted) {
  for (const auto& [flags, order] :
       {std::pair{"", 2},
        {"--mesh chebyshev", 4},
        {"--mesh graded=-2 --left slope", 4},
        {"--ends slope --mesh ragged", 4},
        {"--left curvature --right slope", 4},
        {"--ends slope=0", 1},
        {"--ends parabolic", 3},
        {"--ends slope --derivative 3", 1},
        {"--ends slope --precision double-double", 4},
        {"--ends fmm --limiter hyman", 4},
        {"--method hermite --slopes", 4},
        {"--method pchip --end-rule flat", 1},
        {"--method akima --mesh ragged", 2},
        {"--method local-parameter --ends not-a-knot --mesh chebyshev", 2},
        {"--method hyperbolic --tension 3 --ends slope", 2},
        {"--method hyperbolic --tension-per-length 3 --ends slope", 4},
        {"--method rational --tension -0.5 --ends slope", 2},
        {"--knots mesh --ends slope", 4}}) {
    const StudyRow last = rows(on_exp + flags).back();
    BOOST_TEST((last("predicted_order") == order && std::abs(last("order") - order) < 0.25),
               flags << ": " << last.at("order") << ", " << last.at("predicted_order"));
    BOOST_TEST(last.at("certainty") == "enclosed", flags);
  }
  const StudyRow periodic = rows("--function 'sin(x + 1)' --on 0,2*pi --ends periodic").back();
  BOOST_TEST((periodic("predicted_order") == 4 && std::abs(periodic("order") - 4) < 0.25));
  for (const char* flags :
       {"--smooth gcv", "--knots=-1,0.5,2", "--knots auto=4", "--method hyperbolic --tension auto",
        "--method rational --max-deviation 1"}) {
    const StudyRow last = rows(on_exp + flags).back();
    BOOST_TEST((last.at("predicted_order").empty() && last.at("certainty") == "enclosed"), flags);
  }
}

BOOST_AUTO_TEST_CASE(a_sentence_says_why) {
  BOOST_TEST(contains(says(on_exp), "Natural ends"));
  BOOST_TEST(!contains(says("--function 'sin(x)' --on 0,pi"), "Natural ends"));
  BOOST_TEST(
      contains(says(on_exp + "--method rational --tension 2 --ends slope"), "Fixed tension"));
  BOOST_TEST(contains(says("--function 'abs(x - 1/3)' --on 0,1 --intervals 16,64"),
                      "kink at x = 0.333333"));
  BOOST_TEST(contains(says("--function 'sqrt(x)' --on 0,1 --derivative 1"), "without limit"));
  BOOST_TEST(contains(says("--function 'x*sqrt(x)' --on 0,1 --derivative 1"), "only be sampled"));
  BOOST_TEST(contains(says("--function 'x^3' --on 0,1 --ends slope"), "rounding floor"));
}

BOOST_AUTO_TEST_CASE(nothing_is_blamed_that_the_figures_do_not_show) {
  BOOST_TEST(!contains(says("--function 'x*x^0.05' --on 0,1 --derivative 1"), "unbounded"));
  BOOST_TEST(
      !contains(says("--function 'tanh(50*x) + abs(x - 1)' --on=-1,1 --intervals 16,32"), "kink"));
  BOOST_TEST(!contains(says("--function 'exp(x)' --on 0,1 --method hyperbolic --tension 0.01 "
                            "--ends slope --intervals 8,16"),
                       "Fixed tension"));
  BOOST_TEST(
      rows("--function 'exp(-((x - 1e-9)/1e-12)^2)' --on 0,1 --intervals 4")[0]("at") == 1e-9,
      boost::test_tools::tolerance(1e-4));
  BOOST_TEST(rows("--function 'abs(x)' --on=-1,2 --intervals 4")[0]("at") == 0);
}

BOOST_AUTO_TEST_CASE(different_studies_have_different_ids) {
  std::set<std::string> ids;
  for (const std::string study :
       {"'sin(x)^2' --on 1,2", "'sin(x^2)' --on 1,2", "'sin(x^2)' --on=-1,2",
        "'sin(x^2)' --on=-1,2 --ends slope=1", "'sin(x^2)' --on=-1,2 --ends slope=-1"}) {
    const auto results = nlohmann::json::parse(says("--intervals 4 --json - --function " + study));
    BOOST_TEST(ids.insert(results["findings"][0]["id"].get<std::string>()).second, study);
  }
}

BOOST_AUTO_TEST_CASE(fifty_digits_go_below_the_floor_of_double) {
  const auto table =
      rows("--function 'exp(x)' --on 0,0.001 --ends slope --intervals 32,64 --precision double,50");
  BOOST_TEST((table[1].at("at_floor") == "1" && table[1]("error") > 1e-17));
  BOOST_TEST((table[3].at("at_floor") == "0" && std::abs(table[3]("order") - 4) < 0.01));
}

BOOST_AUTO_TEST_CASE(a_range_is_rounded_inwards_only_if_it_must_be) {
  BOOST_TEST(rows("--function 'sqrt(x - 0.3)' --on '0.3,max(1,2)' --intervals 4")[0].at(
                 "certainty") == "enclosed");
}

BOOST_AUTO_TEST_CASE(a_mesh_from_a_file_is_subdivided_and_has_its_lebesgue_constant) {
  std::string knots = "x\n0\n";
  for (int k = -11; k <= 0; ++k) {
    knots += std::to_string(1 << (11 + k)) + "\n";
  }
  write("my,mesh.csv", knots);
  write("m.csv", knots);
  const auto table = rows(
      "--function 'sqrt(x)' --mesh m.csv --intervals 12,24 --lebesgue "
      "--spline '--ends not-a-knot' --spline --method=optimal "
      "--spline '--method pchip'");
  BOOST_TEST(std::round(table[0]("lebesgue")) == 12);
  BOOST_TEST(std::round(table[2]("lebesgue") / 1e6) == 7);
  BOOST_TEST(table[4].at("lebesgue").empty());
  refuses("converge --function x --mesh m.csv --csv ./m.csv", {"overwritten"});
  const auto halved = rows("--function x^2 --mesh m.csv --method linear");
  BOOST_TEST(halved[1]("error") == 512 * 512 / 4, boost::test_tools::tolerance(1e-9));
  BOOST_TEST(
      contains(succeeds("converge --function x^2 --on 0,1 --mesh my,mesh.csv").err, "stretched"));
}

BOOST_AUTO_TEST_CASE(a_sweep_finds_the_tension_that_reproduces_the_function) {
  const std::string sweep =
      "--function 'sinh(20*x)' --on 0,1 --method hyperbolic --ends slope "
      "--intervals 4 --sweep-tension 0,4,5,6";
  BOOST_TEST(contains(says(sweep), "least with tension 5."));
  BOOST_TEST(rows(sweep)[2].at("at_floor") == "1");
}

BOOST_AUTO_TEST_CASE(the_gate_holds_errors_and_orders) {
  write("adapter.py", polygon_adapter);
  succeeds("converge " + on_exp + "--ends slope --expect-order 4 --derivative 0,2 --json r.json");
  succeeds("gate r.json --baseline b.json --update");
  succeeds("gate r.json --baseline b.json");
  const Outcome short_of_it = shell("splineref converge " + on_exp + "--expect-order 4");
  BOOST_TEST((short_of_it.status == 1 && contains(short_of_it.out, "observed order is 2.00")));
  BOOST_TEST(
      shell("splineref converge --function 'sqrt(x)' --on 0,1 --derivative 1 --expect-order 2")
          .status == 1);

  BOOST_TEST(
      shell("splineref converge --function 'exp(x)' --on 0,0.01 --ends slope --intervals 1,64 "
            "--expect-order 9")
          .status == 1);

  // The same ids, from a program that has become worse.
  succeeds("converge " + on_exp + "--ends slope --json worse.json -- python3 adapter.py");
  const Outcome gated = shell("splineref gate worse.json --baseline b.json");
  BOOST_TEST((gated.status == 1 && contains(gated.out, "d0-order") &&
              contains(gated.out, "d0-128-intervals")),
             gated.out);
  const std::string replay = nlohmann::json::parse(read("r.json"))["findings"][0]["replay"];
  BOOST_TEST(shell(replay + " --json again.json; cmp r.json again.json").status == 0);
}

BOOST_AUTO_TEST_CASE(a_command_is_sampled) {
  write("adapter.py", polygon_adapter);
  const std::string study =
      "--function 'abs(x - 0.3) + x^2' --on 0,1 --method linear --intervals 8";
  const StudyRow proved = rows(study)[0];
  const StudyRow sampled = rows(study + " -- python3 adapter.py")[0];
  BOOST_TEST(sampled.at("certainty") == "sampled");
  BOOST_TEST(sampled("error") <= proved("upper"));
  BOOST_TEST(sampled("error") == proved("error"), boost::test_tools::tolerance(0.005));
  BOOST_TEST(sampled("rms") == proved("rms"), boost::test_tools::tolerance(0.02));
  refuses("converge " + study + " --derivative 1 -- python3 adapter.py", {"does not offer"});
  refuses("converge " + study + " -- false", {"the program exited"});
  refuses("converge " + study + " --precision 50 -- false", {"--precision", "doubles"});
  refuses("converge " + study + " --derivative 3 -- false", {"--derivative"});
  refuses("converge " + study + " --lebesgue -- false", {"--lebesgue"});
  refuses("converge " + on_exp + "--smooth gcv -- false", {"no searches"});
}

BOOST_AUTO_TEST_CASE(what_means_nothing_is_refused) {
  refuses("converge --function 'tanh(50x)' --on 0,1", {"character 8", "\n  tanh(50x)\n         ^"});
  refuses("converge --function '1/(x - 0.25)' --on 0,1", {"not finite at x = 0.25"});
  refuses("converge --function 'exp(1000*x)' --on 0,1", {"range of double"});
  refuses("converge --function 'sqrt(x)' --on 0,1 --ends slope", {"derivative 1", "x = 0"});
  refuses("converge --function x", {"--on"});
  refuses("converge --function x --on 1,x", {"--on", "cannot hold x"});
  refuses("converge --function x --on 1,0", {"--on", "below"});
  refuses("converge --function x --on 1,1+1e-15", {"same number"});
  for (const auto& [flags, cause] : {std::pair{"--mesh graded=0.5", "graded=R"},
                                     {"--mesh uneven", "chebyshev"},
                                     {"--ends periodic", "equal values"},
                                     {"--extrapolate linear", "between the knots"},
                                     {"--slopes", "hermite"},
                                     {"--method hermite --slopes --ends slope", "--slopes"},
                                     {"--spline '--ends slope' --method pchip", "none beside it"},
                                     {"--spline '--grid 3'", "none of the method flags"},
                                     {"--spline --ends", "needs a value"},
                                     {"--method pchip --lebesgue", "linear in y"},
                                     {"--method hyperbolic --sweep-tension 1,2", "one number"},
                                     {"--method hyperbolic --tension 1,2", "64 intervals"},
                                     {"--derivative 1,1", "twice"},
                                     {"--timeout 1", "a command"},
                                     {"--plot a.gif", ".svg"},
                                     {"--csv a --latex a", "same file"}}) {
    refuses("converge " + on_exp + flags, {cause});
  }
  refuses("converge --function x --on 0,1 --sweep-tension 1", {"hyperbolic or rational"});
  refuses("converge --function x --on 0,1 --intervals 8,4", {"increase"});
  refuses("converge --function x --on 0,1 --intervals 8 --expect-order 2", {"two numbers"});
  BOOST_TEST((!exists("a") && !exists("a.gif")));
}

BOOST_AUTO_TEST_CASE(a_name_stays_text_in_each_file) {
  if (!has_gnuplot()) {
    return;
  }
  write("=<b>_$%&\\x.csv", "0\n0.3\n1\n");
  succeeds(
      "converge --function 'exp(x)' --mesh even --mesh '=<b>_$%&\\x.csv' --intervals 4,8 "
      "--precision double,50 --derivative 0,1 --out page --plot p.pdf");
  BOOST_TEST(contains(read("page/errors.tex"),
                      R"(=\texttt{\char60}b\texttt{\char62}\_\$\%\&\texttt{\char92}x.csv mesh)"));
  BOOST_TEST(contains(read("page/errors.csv"), ",'=<b>"));
  const std::string page = read("page/index.html");
  BOOST_TEST(
      (!contains(page, "<b>_") && contains(page, "&lt;b&gt;_") && contains(page, "along x")));
  BOOST_TEST((contains(read("page/error-1.svg"), "order 1") && read("p.pdf").starts_with("%PDF")));
  succeeds("gate page/results.json --baseline b.json --update");
  succeeds("converge --function 0*x --on 0,1 --intervals 2 --out flat");
}

// Sollya proves its own bounds, on the pieces of the spline that `fit` makes of the same table.
BOOST_AUTO_TEST_CASE(sollya_agrees) {
  if (shell("command -v sollya").status != 0) {
    std::cout << "SKIPPED: sollya is not installed\n";
    return;
  }
  for (const std::string f : {"erf(x)", "tanh(5*x)", "log1p(x)*sin(3*x)"}) {
    write("table.sollya", "display = hexadecimal!; f = " + f +
                              "; for i from 0 to 8 do print(i/4, double(f(i/4))); quit;");
    const nlohmann::json c = nlohmann::json::parse(
        shell("sollya --nocolor --warnonstderr table.sollya | splineref fit - --ends not-a-knot "
              "--json")
            .out)["coefficients"];
    std::ostringstream script;
    script << std::hexfloat << "prec = 200!; most = 0; least = 0; f = " << f << ";\n";
    for (std::size_t i = 0; i < 8; ++i) {
      const auto number = [&](const char* list, std::size_t k) { return c[list][k].get<double>(); };
      script << "t = 4*x - " << i << "; u = 1 - t; s = u*(" << number("values", i) << ") + t*("
             << number("values", i + 1) << ") + (" << number("left_bends", i) << ")*(u^3 - u) + ("
             << number("right_bends", i) << ")*(t^3 - t);\nn = supnorm(s, f, [" << i << "/4; "
             << i + 1 << "/4], absolute, 1b-20); most = max(most, sup(n)); "
             << "least = max(least, inf(n));\n";
    }
    write("norm.sollya", script.str() + "print(least, most); quit;\n");
    double least = 0;
    double most = 0;
    std::istringstream(shell("sollya --nocolor --warnonstderr norm.sollya").out) >> least >> most;
    const StudyRow ours =
        rows("--function '" + f + "' --on 0,2 --ends not-a-knot --intervals 8")[0];
    BOOST_TEST((least > 0 && most < least * 1.00001), f << ": " << least << " to " << most);
    BOOST_TEST((ours("lower") <= most && least <= ours("upper")), f);
    BOOST_TEST(ours("upper") <= 1.001 * most);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::testing
