cmake_minimum_required(VERSION 3.21)
project(
  splineref
  VERSION 0.3.0
  DESCRIPTION "A reference suite for splines: is this spline right, and to how many digits?"
  LANGUAGES CXX)

option(SPLINEREF_PROGRAM "Build the splineref program" ${PROJECT_IS_TOP_LEVEL})
option(SPLINEREF_TESTS "Build the tests" ${SPLINEREF_PROGRAM})
option(SPLINEREF_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})

add_subdirectory(fitters)
include(scripts/cmake/adapter.cmake)
include(scripts/cmake/splineref_add_audit.cmake)

if(SPLINEREF_PROGRAM)
  include(scripts/cmake/toolchain.cmake)
  include(scripts/cmake/dependencies.cmake)
  if(SPLINEREF_TESTS)
    enable_testing()
    include(scripts/cmake/testing.cmake)
    add_subdirectory(fitters/tests)
  endif()
  add_subdirectory(reference)
  add_subdirectory(validation)
  add_subdirectory(reports)
endif()

if(SPLINEREF_INSTALL)
  include(scripts/cmake/install.cmake)
endif()
