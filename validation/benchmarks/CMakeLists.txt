# Separate programs, since GSL and ALGLIB are under the GPL. Only the target `benchmarks` builds them.
find_package(benchmark QUIET)
find_package(GSL QUIET)
find_library(SPLINEREF_ALGLIB_LIBRARY alglib)
if(NOT benchmark_FOUND OR NOT GSL_FOUND OR NOT SPLINEREF_ALGLIB_LIBRARY)
  return()
endif()

# Plain Release flags, as a user of the installed headers has them.
get_directory_property(options COMPILE_OPTIONS)
list(FILTER options EXCLUDE REGEX "-O[0-9]")
set_directory_properties(PROPERTIES COMPILE_OPTIONS "${options}")

add_custom_target(benchmarks)
function(splineref_add_benchmark name)
  add_executable(${name} EXCLUDE_FROM_ALL ${name}.cpp)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PRIVATE splineref::fitters benchmark::benchmark ${ARGN})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/benchmarks)
  add_dependencies(benchmarks ${name})
endfunction()

splineref_add_benchmark(against_peers GSL::gsl ${SPLINEREF_ALGLIB_LIBRARY} Boost::headers)
splineref_sources(rows rows/*.cpp)
target_sources(against_peers PRIVATE ${rows})
splineref_add_benchmark(fifty_digits Boost::headers ${SPLINEREF_MPFR_LIBRARY} ${SPLINEREF_GMP_LIBRARY})
splineref_add_benchmark(scale)
splineref_add_benchmark(smoothing)

# ratios.py links this with the code that it exports.
add_library(exported_erf STATIC EXCLUDE_FROM_ALL exported_erf.cpp)
set_target_properties(exported_erf PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/benchmarks)
add_dependencies(benchmarks exported_erf)
