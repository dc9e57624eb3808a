splineref_sources(sources *.cpp)
add_library(splineref_reference STATIC ${sources})
target_include_directories(splineref_reference PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(
  splineref_reference
  PUBLIC Boost::headers ${SPLINEREF_MPFR_LIBRARY} ${SPLINEREF_GMP_LIBRARY}
  PRIVATE Eigen3::Eigen FastFloat::fast_float)
splineref_optimise(tables/lines.cpp tables/plain_rows.cpp)
