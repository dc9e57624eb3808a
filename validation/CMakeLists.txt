splineref_sources(sources *.cpp)
list(FILTER sources EXCLUDE REGEX "/validation/(adapters|benchmarks|tests)/")
add_library(splineref_validation STATIC ${sources})
target_link_libraries(splineref_validation PUBLIC splineref_reference Threads::Threads
                      PRIVATE splineref::fitters)
splineref_optimise(fitting/fit_double.cpp)

add_subdirectory(adapters)
add_subdirectory(benchmarks)

if(SPLINEREF_TESTS)
  splineref_sources(claim_tests tests/claims/*.cpp)
  splineref_add_tests(claims ${claim_tests} LIBRARIES splineref_validation)
  splineref_sources(unit_tests tests/*.cpp)
  list(FILTER unit_tests EXCLUDE REGEX "/tests/(claims/|main\\.cpp)")
  splineref_add_tests(validation ${unit_tests} LIBRARIES splineref_validation splineref::fitters)
  # These instantiate every fitter for types that run only a moment.
  splineref_sources(scalar_tests tests/scalars/*.cpp)
  splineref_compile_at(-O0 ${scalar_tests})
endif()
