splineref_sources(sources *.cpp)
list(FILTER sources EXCLUDE REGEX "/reference/tests/")
add_library(splineref_reference STATIC ${sources})
splineref_batch(splineref_reference functions)  # apart, for the macros of Arb's headers
target_include_directories(splineref_reference PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(
  splineref_reference
  PUBLIC Boost::headers ${SPLINEREF_MPFR_LIBRARY} ${SPLINEREF_GMP_LIBRARY}
  PRIVATE Eigen3::Eigen ${SPLINEREF_MPFI_LIBRARY} ${SPLINEREF_ARB_LIBRARY} ${SPLINEREF_FLINT_LIBRARY})

if(SPLINEREF_TESTS)
  splineref_sources(tests tests/*.cpp)
  splineref_add_tests(reference ${tests} LIBRARIES splineref_reference)
endif()
