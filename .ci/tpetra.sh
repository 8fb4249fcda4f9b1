# shellcheck shell=bash
# What is checked on each of Debian's Trilinos.

# run_tpetra_example BUILD_DIR: builds examples/trilinos, and runs it under MPI.
run_tpetra_example() {
  local build=$1 processes
  # The problem is small, and optimising would take longer than it saves.
  logged "$build/configure.log" cmake -S examples/trilinos -B "$build" -G Ninja -DBRDC_WARNINGS_AS_ERRORS=ON
  logged "$build/build.log" cmake --build "$build" --target condition

  # Shared memory and the loopback interface are all that one machine needs.
  for processes in 1 2 3; do
    timeout 60 mpirun --allow-run-as-root --oversubscribe --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo \
      -n $processes "$build/condition" | tee "$build/condition.log"
    grep -q "^$processes processes" "$build/condition.log" || die "the $processes processes did not form one job"
  done
}

# refuses_unasked_kokkos BUILD_DIR: Trilinos puts its Serial Kokkos on the system's path. A build that does not ask for
# it must not get it.
refuses_unasked_kokkos() {
  rm -rf "$1" && mkdir -p "$1"
  if env -u Kokkos_ROOT -u CMAKE_PREFIX_PATH cmake -S . -B "$1" -G Ninja >"$1.log" 2>&1; then
    ! grep -qE '^Kokkos_DIR.*=(/usr)?/lib/' "$1/CMakeCache.txt" || die "a plain build took Debian's Serial Kokkos"
  else
    grep -q "The only Kokkos found is the system's" "$1.log" || die "a plain build failed for another reason: $1.log"
  fi
}
