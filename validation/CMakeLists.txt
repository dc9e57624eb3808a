splineref_sources(sources *.cpp)
list(FILTER sources EXCLUDE REGEX "/validation/((adapters|benchmarks|search|tests)/|methods/long_double)")
add_library(splineref_validation STATIC ${sources})
target_link_libraries(splineref_validation PUBLIC splineref_reference splineref::fitters Threads::Threads)
splineref_optimise(methods/fit_double.cpp)
# Each of these compiles every fitter. Apart, they share the cores; exact arithmetic spends its time in GMP.
splineref_compile_at(-O1 methods/fit_50.cpp methods/fit_double_double.cpp)
splineref_compile_at(-O0 methods/fit_exact.cpp)
splineref_batch(splineref_validation methods audit)

add_subdirectory(adapters)
add_subdirectory(benchmarks)
add_subdirectory(search)

if(SPLINEREF_TESTS)
  splineref_sources(unit_tests tests/*.cpp)
  splineref_add_tests(validation ${unit_tests} LIBRARIES splineref_validation)
  # Each is a copy of the library under another name, so it shares no unit and no parsed header.
  splineref_sources(library_copies tests/remedies/*.cpp)
  splineref_compile_at(-O0 ${library_copies})
  set_source_files_properties(${library_copies} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
endif()
