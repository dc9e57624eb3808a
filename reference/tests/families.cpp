// The random numbers, meshes and test functions.
#include <algorithm>
#include <functional>

#include <boost/test/unit_test.hpp>

#include "reference/datasets/meshes.hpp"

namespace splineref::reference {
namespace {

void check_mesh_of_doubles(const std::vector<Wide>& x, std::size_t points) {
  BOOST_TEST(x.size() == points);
  BOOST_CHECK(rounded(x, Precision::binary64) == x);
  BOOST_CHECK(std::ranges::adjacent_find(x, std::greater_equal<>()) == x.end());
}

}  // namespace

BOOST_AUTO_TEST_SUITE(families)

BOOST_AUTO_TEST_CASE(the_generator_is_splitmix64) {
  Random random(0);
  BOOST_TEST(random.bits() == 0xe220a8397b1dcdafU);
  BOOST_TEST(random.bits() == 0x6e789e6aa1b965f4U);
}

BOOST_AUTO_TEST_CASE(normal_numbers_have_mean_0_and_variance_1) {
  constexpr int count = 10000;
  Random random(1);
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < count; ++i) {
    const double z = random.normal();
    sum += z;
    squares += z * z;
  }
  // Four standard errors.
  BOOST_TEST(std::abs(sum / count) < 4 / std::sqrt(count));
  BOOST_TEST(std::abs(squares / count - 1) < 4 * std::sqrt(2.0 / count));
}

BOOST_AUTO_TEST_CASE(every_family_increases_strictly_in_double) {
  Random random(2);
  for (const std::size_t points : {2U, 3U, 4U, 30U, 1000U}) {
    for (const MeshKind kind : mesh_kinds) {
      check_mesh_of_doubles(mesh(kind, points, random), points);
    }
    for (const HardFamily family : hard_families) {
      const Points table = hard_table(family, ValueKind::monotone, points, random);
      check_mesh_of_doubles(table.x, points);
      check_mesh_of_doubles(table.y, points);
    }
  }
}

BOOST_AUTO_TEST_CASE(only_the_well_spread_families_have_similar_steps) {
  Random random(3);
  for (const HardFamily family : hard_families) {
    const std::vector<Wide> x = hard_table(family, ValueKind::rough, 25, random).x;
    std::vector<Wide> steps(x.size() - 1);
    std::transform(x.begin() + 1, x.end(), x.begin(), steps.begin(), std::minus<>());
    const Wide ratio = std::ranges::max(steps) / std::ranges::min(steps);
    BOOST_TEST((well_spread(family) ? ratio <= 4 : ratio > 1e4), name(family));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace splineref::reference
