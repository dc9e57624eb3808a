# How every target of the program is compiled.

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# A switch that lacks a method or an option is always an error.
add_compile_options(-Werror=switch)
option(SPLINEREF_WERROR "Treat warnings as errors" OFF)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -ffp-contract=off $<$<BOOL:${SPLINEREF_WERROR}>:-Werror>)

# Most sources spend their time inside MPFR or on text. -O1 runs them as fast as -O3 and compiles
# in half the time; the few that work on long tables of doubles ask for more.
add_compile_options($<$<CONFIG:Release>:-O1>)

set(SPLINEREF_SANITIZERS "" CACHE STRING "The list for -fsanitize=")
if(SPLINEREF_SANITIZERS)
  add_compile_options(-fsanitize=${SPLINEREF_SANITIZERS} -fno-sanitize-recover=all -g1
                      -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${SPLINEREF_SANITIZERS})
  if(SPLINEREF_SANITIZERS MATCHES address AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
    # A quarter less time to compile. The address sanitizer sees what object-size would.
    add_compile_options(-fsanitize-address-outline-instrumentation -fno-sanitize=object-size)
  endif()
endif()

# Sources are compiled in a few large batches, since parsing and instantiating Boost.Multiprecision
# is half the cost of a small one.
option(SPLINEREF_SMALL_BATCHES "Compile each room apart: a slower build, but a quicker one after an edit" OFF)
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
# g++ takes a batched source for a header, and would warn of its anonymous namespace.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)

# splineref_compile_at(LEVEL SOURCE...): another level for sources of the current directory.
function(splineref_compile_at level)
  set_source_files_properties(${ARGN} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:${level}>
                              SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

function(splineref_optimise)
  splineref_compile_at(-O2 ${ARGN})
endfunction()

# splineref_sources(VARIABLE PATTERN...): the sources that match, kept up to date by the build.
function(splineref_sources variable)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# splineref_batch(TARGET [ROOM...]): the sources in these rooms make one batch, and the rest another.
function(splineref_batch target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(RELATIVE_PATH source)
    string(REGEX REPLACE "^(tests/)?(sections/[^/]+|[^/]+)/.*" "\\2" room "${source}")
    if(SPLINEREF_SMALL_BATCHES AND NOT room STREQUAL source)
      string(MAKE_C_IDENTIFIER "${room}" group)
    else()
      string(REGEX REPLACE "/.*" "" room "${room}")
      set(group first)
      if(room IN_LIST ARGN)
        set(group second)
      endif()
    endif()
    set_source_files_properties(${CMAKE_CURRENT_SOURCE_DIR}/${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
