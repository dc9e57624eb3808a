splineref_sources(sources *.cpp)
list(FILTER sources EXCLUDE REGEX "/validation/(adapters|benchmarks|tests)/")
add_library(splineref_validation STATIC ${sources})
target_link_libraries(splineref_validation PUBLIC splineref_reference Threads::Threads
                      PRIVATE splineref::fitters)
splineref_optimise(fitting/fit_double.cpp)

add_subdirectory(adapters)
add_subdirectory(benchmarks)

if(SPLINEREF_TESTS)
  # Each folder of tests/ is a program of its own.
  file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/tests tests/*)
  foreach(folder IN LISTS folders)
    splineref_add_tests(${folder} tests/${folder} splineref_validation splineref::fitters)
  endforeach()
  # These instantiate every fitter for types that run only a moment.
  splineref_sources(scalar_tests tests/scalars/*.cpp)
  splineref_compile_at(-O0 ${scalar_tests})
endif()
