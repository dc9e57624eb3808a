# find_package(splineref) gives splineref::fitters, splineref_add_audit() and, where the program
# was installed too, splineref::splineref.
include("${CMAKE_CURRENT_LIST_DIR}/splinerefTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/splineref_add_audit.cmake")
