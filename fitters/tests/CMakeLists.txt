splineref_sources(tests *.cpp)
splineref_add_tests(fitters ${tests} LIBRARIES splineref::fitters Threads::Threads Eigen3::Eigen
                    ${SPLINEREF_MPFR_LIBRARY} ${SPLINEREF_GMP_LIBRARY})
# These instantiate every fitter for types that run only a moment.
splineref_sources(scalar_tests scalars/*.cpp)
splineref_compile_at(-O0 ${scalar_tests} release/double_double_0_2.cpp)
