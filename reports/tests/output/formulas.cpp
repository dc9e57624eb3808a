// One source gives both MathML and Markdown.
#include <stdexcept>

#include <boost/test/unit_test.hpp>

#include "reports/render/mathml.hpp"
#include "reports/render/page.hpp"
#include "reports/tests/support/sandbox.hpp"

namespace splineref::reports {

BOOST_AUTO_TEST_SUITE(formulas)

BOOST_AUTO_TEST_CASE(tex_becomes_mathml) {
  for (const auto& [tex, xml] : std::vector<std::pair<std::string, std::string>>{
           {"x_i^23", "<msubsup><mi>x</mi><mi>i</mi><mn>2</mn></msubsup><mn>3</mn>"},
           {"s''", R"(<mrow><mi>s</mi><mo lspace="0" rspace="0">″</mo></mrow>)"},
           {R"(\frac{0.25}\alpha)", "<mfrac><mrow><mn>0.25</mn></mrow><mi>α</mi></mfrac>"},
           {R"(a - 1 \lt -b)",
            R"(<mi>a</mi><mo>−</mo><mn>1</mn><mo>&lt;</mo><mo form="prefix">−</mo><mi>b</mi>)"},
           {R"(\sum_i \sqrt x)", "<munder><mo>∑</mo><mi>i</mi></munder><msqrt><mi>x</mi></msqrt>"},
           {R"(\begin{pmatrix} 1 \cr 2 \end{pmatrix})",
            "<mtable><mtr><mtd><mrow><mn>1</mn></mrow></mtd></mtr>"
            "<mtr><mtd><mrow><mn>2</mn></mrow></mtd></mtr></mtable>"}}) {
    BOOST_TEST(mathml(tex, false) == "<math><mrow>" + xml + "</mrow></math>");
  }
}

BOOST_AUTO_TEST_CASE(what_cannot_be_typeset_is_refused) {
  for (const char* tex : {"{a", "a}", "a^", "a^b^c", R"(\frac a)", R"(\unknown)", R"(a \\ b)",
                          R"(a \, b)", "a < b", "a * b", R"(\text{a)", R"(\begin{cases})"}) {
    BOOST_CHECK_THROW(mathml(tex, true), std::invalid_argument);
  }
  BOOST_CHECK_THROW(markdown_text({Prose{"an open $x"}}), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(prose_and_equations_are_written_both_ways) {
  const std::vector<Block> blocks{Prose{"Let $h_i$ be *small* & [cited](#ref-a)."},
                                  Equation{R"(a {} + b, \qquad c)", "1.0"}};
  BOOST_TEST(markdown_text(blocks) ==
             "Let $h_i$ be *small* &amp; [cited](#ref-a).\n\n"
             "$$\na {} + b, \\qquad c \\qquad \\text{(1.0)}\n$$\n");
  const std::string html = html_text({"title", blocks}, {});
  BOOST_TEST(testing::contains(html, "<p>Let " + mathml("h_i", false) +
                                         " be <em>small</em> &amp; <a href=\"#ref-a\">cited</a>."));
  BOOST_TEST(testing::contains(html, mathml("a", true) + mathml("{} + b,", true) +
                                         mathml("\\qquad c", true) + "</div><span>(1.0)</span>"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::reports
