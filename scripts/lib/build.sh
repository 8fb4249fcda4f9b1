# shellcheck shell=bash
# Sets up and builds the project. Sourcing this also brings in the other files here, and sets $root and $deps.

# Before 4.4, and so on macOS, bash takes an empty array for an unset variable.
[ $((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1])) -ge 404 ] || set +u

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
deps=$root/.deps
# shellcheck source=scripts/lib/packages.sh
. "$root/scripts/lib/packages.sh"
# shellcheck source=scripts/lib/kokkos.sh
. "$root/scripts/lib/kokkos.sh"
# shellcheck source=scripts/lib/own-kokkos.sh
. "$root/scripts/lib/own-kokkos.sh"
# shellcheck source=scripts/lib/gpu.sh
. "$root/scripts/lib/gpu.sh"

program_target=brdc_program
tool_packages=(g++ cmake ninja-build)
program_packages=(libcli11-dev)
test_packages=(libgtest-dev libbenchmark-dev libopenblas-dev gfortran)

# CMake keeps the first Kokkos that it found, so a folder that was configured for another one starts anew.
forget_other_kokkos() {
  local build=$1 kokkos=$2
  mkdir -p "$build"
  if [ -f "$build/kokkos.txt" ] && [ "$(cat "$build/kokkos.txt")" != "$kokkos" ]; then
    say "configuring $build anew, for the Kokkos in $kokkos"
    rm -rf "$build/CMakeCache.txt" "$build/CMakeFiles"
  fi
  echo "$kokkos" >"$build/kokkos.txt"
}

# Shows what the build will run on, once and whenever that changes.
show_summary() {
  local summary
  summary=$(sed -n 's/^-- brdc: //p' "$1/configure.log")
  [ "$summary" = "$(cat "$1/summary.txt" 2>/dev/null)" ] || say "$summary"
  echo "$summary" >"$1/summary.txt"
}

# choose_kokkos [cmake options...]: prints the prefix of an installed Kokkos that serves. Without one, it builds the
# flavour in $kokkos_flavour (see kokkos.sh), by default openmp.
choose_kokkos() {
  set -e # which a command substitution has turned off
  local flavour=${kokkos_flavour:-openmp}
  ! installed_kokkos "$@" || return 0
  provide_kokkos "$flavour" >&2
  echo "$deps/kokkos-$flavour"
}

# configure_project BUILD_DIR TARGET [cmake options...]
# The program alone needs few packages. Any other target turns on the tests, the benchmarks and the examples.
configure_project() {
  local build=$1 target=$2 kokkos options user_options
  local packages=("${program_packages[@]}")
  shift 2
  options=(-DCMAKE_EXPORT_COMPILE_COMMANDS=ON)
  if [ "$target" != "$program_target" ]; then
    packages+=("${test_packages[@]}")
    options+=(-DBRDC_ENABLE_{TESTS,BENCHMARKS,EXAMPLES}"=ON")
  fi
  read -ra user_options <<<"${BRDC_CMAKE_OPTIONS:-}"
  { command -v cmake && command -v "${CXX:-c++}" && { command -v ninja || command -v make; }; } >/dev/null ||
    install_packages "${tool_packages[@]}"
  command -v cmake >/dev/null || die "cmake is missing: install CMake 3.21 or later."

  if ! kokkos=$(named_kokkos "$@" "${user_options[@]}"); then
    kokkos=$(choose_kokkos "${user_options[@]}" "$@")
    options+=(-DKokkos_ROOT="$kokkos")
  fi
  [ ! -x "$kokkos/bin/nvcc_wrapper" ] || ! grep -qs '^#define KOKKOS_ENABLE_CUDA$' "$kokkos/include/KokkosCore_config.h" ||
    [ -n "${CXX:-}" ] || options+=(-DCMAKE_CXX_COMPILER="$kokkos/bin/nvcc_wrapper")
  forget_other_kokkos "$build" "$kokkos"
  [ -f "$build/CMakeCache.txt" ] || [ -n "${CMAKE_GENERATOR:-}" ] || ! command -v ninja >/dev/null || options+=(-G Ninja)

  # The libraries may come from modules or from Spack, so apt is asked only if CMake misses something.
  options=(-S "${source_folder:-$root}" -B "$build" "${options[@]}" "${user_options[@]}" "$@")
  if ! cmake "${options[@]}" >"$build/configure.log" 2>&1; then
    install_packages "${packages[@]}"
    logged "$build/configure.log" cmake "${options[@]}"
  fi
  show_summary "$build"
}

# build_targets BUILD_DIR TARGET...: progress goes to stderr, and a build with nothing to do is silent.
build_targets() (
  set -o pipefail
  cmake --build "$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}" --target "${@:2}" 2>&1 |
    { grep --line-buffered -vE '^ninja: no work to do|Re-checking globbed' || true; } >&2
)

configure_and_build() {
  configure_project "$@"
  build_targets "$1" "$2" || die "the build in $1 failed"
}

# build_project BUILD_DIR TARGET [cmake options...]: installs what is missing, configures, and builds TARGET (or "all").
# It leaves the standard input alone, for the program to read. Calls take turns: both ends of a pipe may be scripts/run.
build_project() { in_turn "$deps/locks/$(basename "$1")" configure_and_build "$@" </dev/null; }

# run_tests BUILD_DIR [ctest options...]: CTest runs under the launcher, if one is set.
run_tests() {
  # CTest runs each test in a folder of the build.
  [ -z "${BRDC_STCOLLECTION:-}" ] || BRDC_STCOLLECTION=$(cd "$BRDC_STCOLLECTION" && pwd)
  # Threads that spin while they wait are very slow when tests outnumber cores.
  OMP_PROC_BIND=${OMP_PROC_BIND:-false} OMP_WAIT_POLICY=${OMP_WAIT_POLICY:-passive} \
    "${launcher[@]}" ctest --test-dir "$1" --output-on-failure --no-tests=error "${@:2}"
}
