# shellcheck shell=bash
# Looks for a Kokkos that the user already has.

: "${root:?the checkout}" "${deps:?the folder for dependencies}"

# Prints the Kokkos that the CMake options given, or the environment, name. Fails if they name none.
named_kokkos() {
  local option
  for option in "$@"; do
    case $option in -DKokkos_ROOT=* | -DKokkos_DIR=*) echo "${option#*=}" && return ;; esac
  done
  [ -n "${Kokkos_ROOT:-${Kokkos_DIR:-}}" ] && echo "${Kokkos_ROOT:-$Kokkos_DIR}"
}

# Prints the prefixes that hold a Kokkos, in the order in which CMake would search them.
kokkos_prefixes() {
  local prefix prefixes file
  IFS=: read -ra prefixes <<<"${CMAKE_PREFIX_PATH:-}:$PATH:/usr/local:/usr"
  for prefix in "${prefixes[@]}"; do
    prefix=${prefix%/bin}
    [ -n "$prefix" ] || continue
    for file in "$prefix"/lib*/{,*/}cmake/Kokkos/KokkosConfig.cmake; do
      [ ! -f "$file" ] || (cd "$prefix" && pwd -P)
    done
  done | awk '!seen[$0]++'
}

# kokkos_serves PREFIX [cmake options...]: says why not. The verdict is kept until something changes that it rests on.
kokkos_serves() {
  local prefix=$1 option options trial
  options=(-DKokkos_ROOT="$prefix" -DGPU="${target_gpu:-$(gpu_capability)}")
  for option in "${@:2}"; do
    case $option in -DBRDC_* | -DKokkosKernels_* | -DCMAKE_PREFIX_PATH*) options+=("$option") ;; esac
  done
  trial=$deps/trials/$({
    echo "${options[*]} ${CXX:-} ${CMAKE_PREFIX_PATH:-} ${KokkosKernels_ROOT:-}"
    cat "$prefix"/lib*/{,*/}cmake/Kokkos*/*.cmake 2>/dev/null || true
  } | cksum | tr ' ' -)
  if [ ! -f "$trial/verdict" ]; then
    rm -rf "$trial"
    mkdir -p "$trial"
    if cmake -S "$root/scripts/lib/try-kokkos" -B "$trial" "${options[@]}" >"$trial/log" 2>&1; then
      echo serves
    else
      say "not taking the Kokkos in $prefix. $(sed -n '/^CMake Error/,/^[^ ]/s/^  *//p' "$trial/log" | paste -sd ' ' -)"
    fi >"$trial/verdict"
  fi
  [ -s "$trial/verdict" ]
}

# installed_kokkos [cmake options...]: prints the first installed Kokkos that serves. Fails if there is none.
installed_kokkos() {
  local prefix prefixes
  prefixes=$(kokkos_prefixes)
  [ -n "$prefixes" ] || return 1
  while read -r prefix; do
    kokkos_serves "$prefix" "$@" </dev/null && echo "$prefix" && return
  done <<<"$prefixes"
  # Without apt there is no other to be had, and this one may still do, if only on one thread.
  ! has_apt && say "taking the first Kokkos all the same, since only apt could fetch another" && head -n 1 <<<"$prefixes"
}
