find_package(Boost 1.74 REQUIRED COMPONENTS unit_test_framework)

add_library(splineref_test_main OBJECT ${PROJECT_SOURCE_DIR}/scripts/cmake/test_main.cpp)
target_link_libraries(splineref_test_main PUBLIC Boost::unit_test_framework)

# splineref_add_tests(NAME SOURCE... LIBRARIES LIBRARY...): builds the Boost.Test program test_NAME,
# and makes each of its cases the CTest test NAME/suite/case.
function(splineref_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 tests "" "" LIBRARIES)
  set(target test_${name})
  add_executable(${target} ${tests_UNPARSED_ARGUMENTS})
  splineref_batch(${target})
  target_link_libraries(${target} PRIVATE splineref_test_main ${tests_LIBRARIES})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

  set(script ${CMAKE_CURRENT_BINARY_DIR}/${target}.cmake)
  file(GENERATE OUTPUT ${script} CONTENT
    "set(group [[${name}]])
     set(program [[$<TARGET_FILE:${target}>]])
     set(environment [[SPLINEREF_PROGRAM=${PROJECT_BINARY_DIR}/splineref;SPLINEREF_SOURCE=${PROJECT_SOURCE_DIR}]])
     include([[${CMAKE_CURRENT_FUNCTION_LIST_DIR}/discover_tests.cmake]])")
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES ${script})
endfunction()
