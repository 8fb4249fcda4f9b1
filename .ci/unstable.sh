# shellcheck shell=bash
# A root of Debian unstable in .deps/, which has the current Kokkos, Trilinos, ROCm, GCC and CMake. A check that needs it
# sources this after common.sh, and calls enter_unstable first.

: "${root:?the checkout}" "${deps:?the folder for dependencies}"
unstable=$deps/unstable
unstable_packages=(g++ cmake ninja-build libcli11-dev libgtest-dev liblapack-dev hipcc libopenmpi-dev openmpi-bin
  libtrilinos-{tpetra,kokkos,kokkos-kernels,teuchos,epetra}-dev)
# In the root. Debian's Kokkos and the one in its Trilinos own the same folder, so the first is unpacked here.
current_kokkos=/opt/kokkos/usr

# in_unstable COMMAND...: the checkout keeps its path. The mounts are private to the command, and end with it.
in_unstable() {
  # shellcheck disable=SC2016 # the inner shell expands these
  as_root unshare --mount sh -ec '
    for folder in /proc /dev "$1" ${2:+"$2"}; do mkdir -p "$0$folder" && mount --rbind "$folder" "$0$folder"; done
    checkout=$1 matrices=$2 && shift 2
    exec chroot "$0" env -i -C "$checkout" PATH=/usr/bin:/usr/sbin HOME=/root IN_UNSTABLE=1 \
      ${matrices:+BRDC_STCOLLECTION="$matrices"} "$@"' "$unstable" "$root" "${BRDC_STCOLLECTION:-}" "$@"
}

# Runs in the root. The package's CMake files name two empty archives that it lacks, and the headers' usual place.
unpack_current_kokkos() {
  local prefix=$1 package
  mkdir -p "$prefix" && cd "$prefix/.." || return
  apt-cache depends libkokkos-dev | sed -n 's/.*Depends: \(libkokkos.*\)/\1/p' | xargs apt-get download libkokkos-dev
  for package in *.deb; do dpkg-deb --extract "$package" .; done
  cd "$prefix"/lib/*/ || return
  for package in algorithms simd; do ar rc "libkokkos$package.a"; done
  sed -i "s|\"/usr/include|\"$prefix/include|" cmake/Kokkos/KokkosTargets.cmake
}

set_up_unstable() {
  local mirror
  [ "$(cat "$unstable/complete" 2>/dev/null)" != "${unstable_packages[*]}" ] || return 0
  # shellcheck disable=SC2016 # apt expands this
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Created-By: Packages' 'Label: Debian' | sed -n 1p)
  as_root rm -rf "$unstable" &&
    as_root debootstrap --variant=minbase sid "$unstable" "$mirror" &&
    as_root cp /etc/hosts "$unstable/etc" &&
    in_unstable DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${unstable_packages[@]}" &&
    in_unstable bash -ec "$(declare -f unpack_current_kokkos); unpack_current_kokkos $current_kokkos" &&
    echo "${unstable_packages[*]}" | as_root tee "$unstable/complete"
}

# enter_unstable SCRIPT ARGS...: runs that script anew in the root, where this call does nothing. Unstable may be broken
# or out of reach on some day, which is no fault of brdc, so the check is then skipped.
enter_unstable() {
  [ -z "${IN_UNSTABLE:-}" ] || return 0
  install_packages debootstrap
  if ! in_turn "$deps/locks/unstable" set_up_unstable >"$unstable.log" 2>&1 || ! in_unstable true; then
    tail "$unstable.log" >&2
    say "SKIPPED: no root of Debian unstable could be set up (whole log: $unstable.log)"
    exit 0
  fi
  in_unstable "$@"
  exit
}
