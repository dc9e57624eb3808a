// Plots and pages, through the real gnuplot.
#include <cmath>
#include <limits>
#include <set>

#include <boost/test/unit_test.hpp>

#include "reports/render/drawing.hpp"
#include "reports/render/page.hpp"
#include "reports/render/scale.hpp"
#include "reports/tests/support/sandbox.hpp"

namespace splineref::reports {
namespace {

using testing::contains;
using Limits = std::numeric_limits<double>;

Plot plot_of_all_marks(const std::vector<double>& x, const std::vector<double>& y) {
  Plot plot{.name = "marks", .title = "marks"};
  for (const Mark mark : {Mark::line, Mark::dashed, Mark::points, Mark::crosses, Mark::rings,
                          Mark::band, Mark::bars}) {
    plot.series.push_back({"series", mark, x, y, y});
  }
  return plot;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(pages, testing::Sandbox)

BOOST_AUTO_TEST_CASE(any_range_has_distinct_ticks_and_holds_its_data) {
  const std::vector<std::vector<double>> ranges{
      {0, 1},       {-Limits::max(), Limits::max()}, {1e9, 1e9 + 1e-6},
      {5, 5},       {1, std::nextafter(1.0, 2.0)},   {0, 0},
      {1e-60, 1e5}, {Limits::denorm_min(), 1e-320},  {2, 7},
      {3, 90},      {Limits::min(), Limits::max()}};
  for (const bool logarithmic : {false, true}) {
    for (const auto& values : ranges) {
      if (logarithmic && values[0] <= 0) {
        continue;
      }
      BOOST_TEST_CONTEXT(values[0] << " to " << values[1] << ", logarithmic " << logarithmic) {
        const Scale scale({"x", logarithmic}, values);
        BOOST_TEST((0 < scale.position(values[0]) && scale.position(values[1]) < 1));
        std::set<std::string> labels;
        for (const Tick& tick : scale.ticks(8)) {
          BOOST_TEST(labels.insert(tick.label).second);
        }
        BOOST_TEST(labels.size() >= 2U);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_million_points_are_thinned_but_keep_a_spike) {
  Series line{"line"};
  for (int i = 0; i < 1000000; ++i) {
    line.x.push_back(i);
    line.y.push_back(i == 123457 ? 9 : i % 2);
  }
  Series points = line;
  points.mark = Mark::points;
  const Plot plot{.name = "long", .title = "long", .series = {line, points}};
  const Scale y(plot.y, line.y);
  for (const Trace& trace : plot_traces(plot, Scale(plot.x, line.x), y)) {
    const Stroke& stroke = trace.strokes.at(0);
    BOOST_TEST(stroke.size() < 6000U);
    BOOST_TEST(std::ranges::count(stroke, y.position(9), &TracePoint::y) == 1);
  }
}

BOOST_AUTO_TEST_CASE(what_cannot_be_shown_leaves_a_gap) {
  const Series series{"a",
                      Mark::line,
                      {1, 2, 3, 4, 5, 6, 7},
                      {1, Limits::quiet_NaN(), 2, Limits::infinity(), 3, 0, 4}};
  const Plot plot{.name = "gaps", .title = "gaps", .y = {"y", true}, .series = {series}};
  BOOST_TEST(
      plot_traces(plot, Scale(plot.x, series.x), Scale(plot.y, series.y))[0].strokes.size() == 4U);
}

BOOST_AUTO_TEST_CASE(gnuplot_draws_degenerate_data) {
  for (const Plot& plot : {Plot{"none", "none"}, plot_of_all_marks({}, {}),
                           plot_of_all_marks({1}, {Limits::quiet_NaN()}),
                           plot_of_all_marks({-1e308, 1e308}, {1e-320, 2e-320})}) {
    BOOST_TEST(contains(svg_text(plot), "</svg>"));
  }
}

BOOST_AUTO_TEST_CASE(the_ending_chooses_the_format) {
  const Plot plot = plot_of_all_marks({1, 2, 3}, {1, 4, 2});
  write_plot(plot, path("a.PNG"));
  write_plot(plot, path("a.pdf"));
  BOOST_TEST(read("a.PNG").starts_with("\x89PNG"));
  BOOST_TEST(read("a.pdf").starts_with("%PDF"));
  BOOST_CHECK_THROW(write_plot(plot, path("a.gif")), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(text_in_a_plot_is_shown_as_it_stands) {
  for (const std::string label : {"`echo ran`", "a'b\"c\\", "x_1^2 @m {/b}", "100%d $1 #", "µ°"}) {
    const Axis axis{.label = label, .ticks = {{1, label}}};
    const std::string svg = svg_text({.name = "a",
                                      .title = label,
                                      .x = axis,
                                      .y = axis,
                                      .series = {{label, Mark::line, {1}, {1}}}});
    int shown = 0;
    for (auto at = svg.find(label + "</t"); at != std::string::npos;
         at = svg.find(label + "</t", at + 1)) {
      ++shown;
    }
    BOOST_TEST(shown >= 6, label << " is shown " << shown << " times");
  }
}

BOOST_AUTO_TEST_CASE(text_on_a_page_is_never_markup) {
  const std::string label = "<script>&#x1;]]>\xff\n";
  const Plot plot{.name = "../" + label,
                  .title = label,
                  .caption = label,
                  .x = {label},
                  .series = {{label, Mark::line, {1, 2}, {1, 2}}}};
  const Grid grid{label, {{label}}, {{{label, Tone::bad, label}}}, true};
  const Section section{label,
                        {Heading{label}, Paragraph{label}, Bullets{{label}}, grid, plot, plot}};
  write_page({label, {}, {section, {label}, {label}}}, path("out"));
  BOOST_TEST(shell("LC_ALL=C ls -A . out").out ==
             ".:\nout\n\nout:\nindex.html\nreport.md\nscriptx1-2.svg\nscriptx1.svg\n");
  for (const char* file : {"index.html", "report.md", "scriptx1.svg"}) {
    const std::string written = read(path("out") / file);
    for (const char* markup : {"<script", "&#x1;", "]]>", "\xff"}) {
      BOOST_TEST(!contains(written, markup), file << " holds " << markup);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::reports
