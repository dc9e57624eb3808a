# splineref_add_audit(NAME name COMMAND adapter [argument...] [METHOD method] [ENDS ends] [STRICT]
#                     [BASELINE file] [FLAGS flag...])
#
# Adds the CTest test `name`, which audits the adapter and leaves `name`.json in the current build
# directory. The adapter may be an executable target. FLAGS go to `splineref audit` as they stand.
#
# With BASELINE, a path relative to the current source directory, the test `name`-gate holds those
# results to it, and the target `name`-baseline creates it or records improvements in it.

function(splineref_add_audit)
  cmake_parse_arguments(PARSE_ARGV 0 audit "STRICT" "NAME;METHOD;ENDS;BASELINE" "COMMAND;FLAGS")
  if(DEFINED audit_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "splineref_add_audit: unknown arguments: ${audit_UNPARSED_ARGUMENTS}")
  elseif(audit_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "splineref_add_audit: no value after ${audit_KEYWORDS_MISSING_VALUES}")
  elseif(NOT DEFINED audit_NAME OR NOT DEFINED audit_COMMAND)
    message(FATAL_ERROR "splineref_add_audit needs a NAME and a COMMAND")
  endif()

  if(TARGET splineref::splineref)
    set(program $<TARGET_FILE:splineref::splineref>)
  else()
    find_program(SPLINEREF_EXECUTABLE splineref)
    if(NOT SPLINEREF_EXECUTABLE)
      message(FATAL_ERROR "splineref_add_audit needs the splineref program. Install it on the PATH, "
                          "set SPLINEREF_EXECUTABLE to it, or build it with SPLINEREF_PROGRAM=ON.")
    endif()
    set(program ${SPLINEREF_EXECUTABLE})
  endif()

  # Decided at generation, so that the target may be defined after this call.
  list(GET audit_COMMAND 0 adapter)
  if(adapter MATCHES "^[A-Za-z0-9_.:+-]+$")
    set(exists "$<TARGET_EXISTS:${adapter}>")
    list(POP_FRONT audit_COMMAND)
    list(PREPEND audit_COMMAND "$<${exists}:$<TARGET_FILE:${adapter}>>$<$<NOT:${exists}>:${adapter}>")
  endif()

  string(REGEX REPLACE "[^A-Za-z0-9_.+-]" "-" stem "${audit_NAME}")
  set(results ${CMAKE_CURRENT_BINARY_DIR}/${stem}.json)
  set(run ${program} audit ${audit_FLAGS} --json ${results})
  if(DEFINED audit_METHOD)
    list(APPEND run --method ${audit_METHOD})
  endif()
  if(DEFINED audit_ENDS)
    list(APPEND run --ends ${audit_ENDS})
  endif()
  if(audit_STRICT)
    list(APPEND run --strict)
  endif()
  list(APPEND run -- ${audit_COMMAND})
  add_test(NAME ${audit_NAME} COMMAND ${run})

  if(DEFINED audit_BASELINE)
    get_filename_component(baseline ${audit_BASELINE} ABSOLUTE)
    set(gate ${program} gate ${results} --baseline ${baseline})
    add_test(NAME ${audit_NAME}-gate COMMAND ${gate})
    # The gate never sees results of an earlier run, even if it is asked for alone.
    set_tests_properties(${audit_NAME} PROPERTIES FIXTURES_SETUP ${stem}-results)
    set_tests_properties(${audit_NAME}-gate PROPERTIES FIXTURES_REQUIRED ${stem}-results)
    add_custom_target(${stem}-baseline COMMAND ${run} COMMAND ${gate} --update VERBATIM)
  endif()
endfunction()
