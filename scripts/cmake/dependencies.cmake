# The program's libraries. scripts/setup installs them all.

find_package(Boost 1.74 REQUIRED COMPONENTS iostreams filesystem)
# Asked for 3.4, Eigen 5 would call itself incompatible.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen 3.4 or later is needed, not ${Eigen3_VERSION}")
endif()
find_package(CLI11 REQUIRED)
find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_library(SPLINEREF_FLINT_LIBRARY flint REQUIRED)
# Since its version 3, FLINT holds Arb.
find_path(SPLINEREF_FLINT_DIR flint/flint.h REQUIRED)
if(NOT EXISTS ${SPLINEREF_FLINT_DIR}/flint/arb.h)
  find_library(SPLINEREF_ARB_LIBRARY NAMES flint-arb arb REQUIRED)
endif()
find_library(SPLINEREF_MPFI_LIBRARY mpfi REQUIRED)
find_library(SPLINEREF_MPFR_LIBRARY mpfr REQUIRED)
find_library(SPLINEREF_GMP_LIBRARY gmp REQUIRED)
find_path(SPLINEREF_GNUPLOT_IOSTREAM_DIR gnuplot-iostream.h REQUIRED)
