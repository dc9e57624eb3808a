# A separate program, since it compiles the fitters once more. Only its own target builds it.
add_executable(search EXCLUDE_FROM_ALL climb.cpp main.cpp mutation.cpp ../methods/long_double_fit.cpp)
target_link_libraries(search PRIVATE splineref_validation)
set_target_properties(search PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tools)
