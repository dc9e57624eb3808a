# Read by CTest, with `group`, `program` and `environment` set: adds a test for each case that the
# Boost.Test program lists. A case that prints "SKIPPED: reason" counts as skipped, unless it
# also fails. It must use std::cout: Boost hides a BOOST_TEST_MESSAGE, and the case would pass.

execute_process(COMMAND "${program}" --list_content RESULT_VARIABLE status ERROR_VARIABLE listing)
if(NOT status EQUAL 0)
  add_test("${group}/cannot-be-listed" "${program}" --list_content)
  return()
endif()

# The listing is a tree, indented by four spaces a level. A line is a case when the next is no deeper.
string(REGEX MATCHALL "[^\n]+" lines "${listing}\nend*")
set(path "")
foreach(line IN LISTS lines)
  string(REGEX MATCH "^( *)([^*]+)" ignored "${line}")
  set(name "${CMAKE_MATCH_2}")
  string(LENGTH "${CMAKE_MATCH_1}" indent)
  math(EXPR depth "${indent} / 4")
  list(LENGTH path previous_depth)
  if(depth LESS previous_depth)
    list(JOIN path "/" case)
    add_test("${group}/${case}" "${program}" "--run_test=${case}")
    set_tests_properties("${group}/${case}" PROPERTIES ENVIRONMENT "${environment}"
                         SKIP_REGULAR_EXPRESSION "SKIPPED: .*No errors detected" TIMEOUT 600)
    list(SUBLIST path 0 ${depth} path)
  endif()
  list(APPEND path "${name}")
endforeach()
