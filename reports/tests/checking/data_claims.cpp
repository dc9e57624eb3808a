// The claims on the tables of SPLINEREF_DATA can fail.
#include <algorithm>
#include <cstdlib>

#include <boost/test/unit_test.hpp>

#include "reference/datasets/examples.hpp"
#include "reports/input/data_directory.hpp"
#include "validation/claims/catalogue.hpp"
#include "validation/faults/faults.hpp"
#include "validation/harness/runner.hpp"

namespace splineref::validation {

BOOST_AUTO_TEST_CASE(every_claim_on_a_table_catches_a_fault) {
  UserData data{{reference::sharp_peak_table()}};
  if (const char* directory = std::getenv("SPLINEREF_DATA");
      directory != nullptr && *directory != 0) {
    data.tables = input::read_data_directory(directory);
  }
  data.directory = "tables";
  std::size_t tried = 0;
  for (const Claim& claim : catalogue(data)) {
    if (!claim.data_directory.empty() &&
        judge(claim, our_fitters(Precision::binary64)).status != Status::skipped) {
      ++tried;
      const auto caught = [&](const Fault& fault) {
        return judge(claim, with_fault(fault)).status == Status::fail;
      };
      BOOST_TEST((caught(fault_named("single-precision")) || std::ranges::any_of(faults(), caught)),
                 claim.id << " catches no fault");
    }
  }
  BOOST_TEST(tried > 0U);
}

}  // namespace splineref::validation
