# shellcheck shell=bash
# Builds Kokkos and Kokkos Kernels from Debian's source package of Trilinos, into $deps.

: "${deps:?the folder for dependencies}"
kokkos_sources=$deps/src

# apt gets a private sources list and state folder, so the system's configuration is left alone.
download_kokkos_sources() {
  [ ! -f "$kokkos_sources/complete" ] || return 0
  has_apt || die "no Kokkos was named, and only Debian's apt can fetch one. Install Kokkos and Kokkos Kernels
      (for example: spack install kokkos-kernels ^kokkos+openmp), and set Kokkos_ROOT to the prefix of Kokkos."
  say "downloading Kokkos and Kokkos Kernels (Debian's source package trilinos, 166 MB) into $deps"
  local state=$deps/apt
  rm -rf "$state" "$kokkos_sources"
  mkdir -p "$state"/{lists/partial,cache/archives/partial,empty} "$kokkos_sources"
  # shellcheck disable=SC2016 # apt expands these fields
  apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Created-By: Packages' |
    grep -E ' (main|universe)$' | sort -u >"$state/sources.list"
  local apt=(apt-get -o "Dir::Etc::SourceList=$state/sources.list" -o "Dir::Etc::SourceParts=$state/empty"
    -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state/cache" -o "APT::Sandbox::User=$(id -un)")
  # A third-party repository without sources fails here and does no harm.
  "${apt[@]}" update >"$deps/apt-update.log" 2>&1 || true
  (cd "$state" && logged "$deps/apt-source.log" "${apt[@]}" source --download-only trilinos)
  tar -xf "$state"/trilinos_*.orig.tar.* -C "$kokkos_sources" --strip-components=2 \
    --wildcards --no-wildcards-match-slash '*/packages/kokkos' '*/packages/kokkos-kernels'
  rm -rf "$state"
  touch "$kokkos_sources/complete"
}

# Kokkos 3.4 predates CUDA 13, which dropped sm_35 and changed the half types and cudaMemPrefetchAsync.
adapt_to_cuda() {
  local kokkos=$1 architecture=$2
  sed -i "s/^default_arch=.*/default_arch=\"sm_$architecture\"/" "$kokkos/bin/nvcc_wrapper"
  [ "$(nvcc --version | sed -n 's/.*release \([0-9]*\).*/\1/p')" -ge 13 ] || return 0
  sed -i 's/^#ifdef KOKKOS_ENABLE_CUDA$/#if 0/' "$kokkos/core/src/Cuda/Kokkos_Cuda_Half.hpp"
  sed -i 's/bytes, space.cuda_device(),/bytes, cudaMemLocation({cudaMemLocationTypeDevice, space.cuda_device()}), 0,/' \
    "$kokkos/core/src/Cuda/Kokkos_CudaSpace.cpp"
}

install_cmake_project() {
  local source=$1 prefix=$2 name
  name=$(basename "$source")
  shift 2
  logged "$prefix/$name-configure.log" cmake -S "$source" -B "$prefix/work/build-$name" -G Ninja \
    -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_STANDARD=17 -DCMAKE_POSITION_INDEPENDENT_CODE=ON \
    -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR=lib "$@"
  logged "$prefix/$name-build.log" cmake --build "$prefix/work/build-$name" --target install
}

# provide_kokkos openmp | checked | cuda80 | cuda86 | cuda75: builds that flavour once, into $deps/kokkos-FLAVOUR.
provide_kokkos() {
  local flavour=$1 prefix=$deps/kokkos-$1 options=(-DKokkos_ENABLE_OPENMP=ON -DKokkos_ENABLE_SERIAL=ON) compiler=()
  [ ! -f "$prefix/complete" ] || return 0
  download_kokkos_sources
  say "building Kokkos and Kokkos Kernels ($flavour) into $prefix"
  rm -rf "$prefix"
  mkdir -p "$prefix/work"
  cp -r "$kokkos_sources/kokkos" "$prefix/work/kokkos"
  case $flavour in
    checked) options+=(-DKokkos_ENABLE_DEBUG_BOUNDS_CHECK=ON) ;;
    cuda*)
      local architecture=${flavour#cuda} generation=AMPERE
      [ "$architecture" -ge 80 ] || generation=TURING
      adapt_to_cuda "$prefix/work/kokkos" "$architecture"
      options+=(-DKokkos_ENABLE_CUDA=ON -DKokkos_ENABLE_CUDA_LAMBDA=ON "-DKokkos_ARCH_$generation$architecture=ON")
      compiler=(-DCMAKE_CXX_COMPILER="$prefix/work/kokkos/bin/nvcc_wrapper")
      ;;
  esac
  install_cmake_project "$prefix/work/kokkos" "$prefix" "${options[@]}" "${compiler[@]}"
  install_cmake_project "$kokkos_sources/kokkos-kernels" "$prefix" "${compiler[@]}" -DKokkos_ROOT="$prefix" \
    -DKokkosKernels_ADD_DEFAULT_ETI=OFF -DKokkosKernels_ENABLE_TPL_CUBLAS=OFF -DKokkosKernels_ENABLE_TPL_CUSPARSE=OFF
  rm -rf "$prefix/work"
  touch "$prefix/complete"
}
