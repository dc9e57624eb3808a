add_library(splineref_fitters INTERFACE)
add_library(splineref::fitters ALIAS splineref_fitters)
set_target_properties(splineref_fitters PROPERTIES EXPORT_NAME fitters)
target_compile_features(splineref_fitters INTERFACE cxx_std_20)
target_include_directories(splineref_fitters
                           INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
# Fused multiply-adds would make results depend on the instruction set.
target_compile_options(splineref_fitters
                       INTERFACE $<$<COMPILE_LANG_AND_ID:CXX,GNU,Clang,AppleClang>:-ffp-contract=off>)
