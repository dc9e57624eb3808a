#include "validation/claims/catalogue.hpp"

#include <initializer_list>

#include "validation/claims/groups.hpp"
#include "validation/claims/studies.hpp"

namespace splineref::validation {
namespace {

Claims joined(std::initializer_list<Claims> groups) {
  Claims all;
  for (const Claims& group : groups) {
    all.insert(all.end(), group.begin(), group.end());
  }
  return all;
}

}  // namespace

Claims stated_claims(const UserData& data) {
  return joined({hyperbolic_claims(), hyperbolic_search_claims(data), optimal_claims(),
                 kluge_claims(), kluge_monotone_claims(), kluge_quadratic_claims(),
                 rational_claims(), rational_statistics_claims(), rational_search_claims(data),
                 least_squares_claims(), smoothing_claims(), laflin_claims(), local_claims(),
                 variant_claims(), calculus_claims(), evaluation_claims(), pitfall_claims()});
}

Claims catalogue(const UserData& data) {
  return joined({stated_claims(data), oracle_claims(), identity_claims(), rounding_claims(),
                 accuracy_claims(), convergence_claims(), error_bound_claims(), table_claims(),
                 data_claims(data)});
}

}  // namespace splineref::validation
