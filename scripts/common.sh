# shellcheck shell=bash
# Sourced by the other scripts.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

# Only a new build folder reads this, so one made with another generator goes on working.
if command -v ninja >/dev/null; then
  export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}
fi

# configure PRESET [OPTION...]
configure() {
  cmake -S "$root" --preset "$@" --log-level=WARNING >/dev/null
}

# build PRESET [TARGET...]: progress goes to standard error.
build() {
  local preset=$1
  shift
  configure "$preset"
  (cd "$root" && cmake --build --preset "$preset" --parallel "$jobs" --target "${@:-all}" >&2)
}

# run_tests PRESET [OPTION...]
run_tests() {
  (cd "$root" && ctest --preset "$@" --parallel "$jobs")
}

# has_flag FLAG [ARGUMENT...]: whether the arguments hold it, alone or as FLAG=VALUE.
has_flag() {
  local argument
  for argument in "${@:2}"; do
    [[ $argument != "$1" && $argument != "$1"=* ]] || return 0
  done
  return 1
}

# Public tables and other libraries' cases are not ours to commit; they may lie beside the checkout.
use_outside_data() {
  if [[ -d $root/../shared/data ]]; then
    export SPLINEREF_DATA=${SPLINEREF_DATA:-$root/../shared/data}
    export SPLINEREF_PEER_CASES=${SPLINEREF_PEER_CASES:-$root/../shared/peer-cases}
  fi
}

# So that a sanitizer names the lines of a fault without the whole of LLVM.
use_small_symbolizer() {
  local option
  option=external_symbolizer_path=$(command -v addr2line)
  export ASAN_OPTIONS=$option UBSAN_OPTIONS=$option TSAN_OPTIONS=halt_on_error=1:$option
}

step() {
  printf '\n== %s (%d s)\n' "$1" "$SECONDS" >&2
}
