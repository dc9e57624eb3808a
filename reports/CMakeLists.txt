splineref_sources(sources *.cpp)
list(FILTER sources EXCLUDE REGEX "/reports/(cli/main\\.cpp|tests/)")
add_library(splineref_reports STATIC ${sources})
target_include_directories(splineref_reports SYSTEM PRIVATE ${SPLINEREF_GNUPLOT_IOSTREAM_DIR})
target_link_libraries(
  splineref_reports
  PUBLIC splineref_validation fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE Boost::iostreams Boost::filesystem FastFloat::fast_float)
splineref_optimise(formats/fit/number_text.cpp io/json_reader.cpp input/lines.cpp input/plain_rows.cpp)
target_compile_definitions(splineref_reports PRIVATE SPLINEREF_VERSION="${PROJECT_VERSION}")
splineref_batch(splineref_reports sections cli)

add_executable(splineref cli/main.cpp)
target_link_libraries(splineref PRIVATE splineref_reports CLI11::CLI11)
target_compile_definitions(splineref PRIVATE SPLINEREF_VERSION="${PROJECT_VERSION}")
set_target_properties(splineref PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(SPLINEREF_TESTS)
  splineref_sources(tests tests/*.cpp)
  list(FILTER tests EXCLUDE REGEX "/reports/tests/fuzz/")
  splineref_add_tests(reports ${tests} LIBRARIES splineref_reports splineref::adapter)
endif()

if(SPLINEREF_SANITIZERS MATCHES fuzzer)
  splineref_sources(harnesses tests/fuzz/*.cpp)
  foreach(harness IN LISTS harnesses)
    cmake_path(GET harness STEM name)
    add_executable(fuzz_${name} ${harness})
    target_link_libraries(fuzz_${name} PRIVATE splineref_reports)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    set_target_properties(fuzz_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  endforeach()
endif()
