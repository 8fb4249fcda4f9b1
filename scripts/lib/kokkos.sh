# shellcheck shell=bash
# Builds Kokkos and Kokkos Kernels from Debian's source package of Trilinos, into $deps.

: "${deps:?the folder for dependencies}"
kokkos_sources=$deps/src

download_kokkos_sources() {
  [ ! -f "$kokkos_sources/complete" ] || return 0
  has_apt || die "no Kokkos was found, and only Debian's apt can fetch one. Install Kokkos and Kokkos Kernels
      (for example: spack install kokkos-kernels ^kokkos+openmp), and set Kokkos_ROOT to the prefix of Kokkos."
  say "downloading Kokkos and Kokkos Kernels (Debian's source package trilinos, 166 MB) into $deps"
  local state=$deps/apt
  download_with_apt "$state" deb-src source --download-only trilinos
  rm -rf "$kokkos_sources"
  mkdir -p "$kokkos_sources"
  tar -xf "$state"/trilinos_*.orig.tar.* -C "$kokkos_sources" --strip-components=2 \
    --wildcards --no-wildcards-match-slash '*/packages/kokkos' '*/packages/kokkos-kernels'
  rm -rf "$state"
  touch "$kokkos_sources/complete"
}

# From GCC 13 on, other headers no longer bring in <cstdint>.
adapt_to_compilers() {
  sed -i 's/^#include <ostream>$/#include <cstdint>\n&/' "$1/core/src/impl/Kokkos_MemoryPool.cpp"
}

# Kokkos 3.4 knows no GPU after sm_86, so its option for sm_80 is made to name ours. It also aborts on a later
# generation than it was compiled for, which the driver serves from the PTX, and which Kokkos 4 accepts.
adapt_to_cuda() {
  local kokkos=$1 architecture=$2
  sed -i "s/^default_arch=.*/default_arch=\"sm_$architecture\"/" "$kokkos/bin/nvcc_wrapper"
  sed -i "s/^CHECK_CUDA_ARCH(AMPERE80 .*/CHECK_CUDA_ARCH(AMPERE80 sm_$architecture)/" "$kokkos/cmake/kokkos_arch.cmake"
  sed -i 's/compiled_major != cudaProp.major || compiled_minor > cudaProp.minor/m_cudaArch > 100 * cudaProp.major + 10 * cudaProp.minor/' \
    "$kokkos/core/src/Cuda/Kokkos_Cuda_Instance.cpp"

  # CUDA 13 changed the half types and cudaMemPrefetchAsync.
  [ "$(cuda_version)" -ge 13 ] || return 0
  sed -i 's/^#ifdef KOKKOS_ENABLE_CUDA$/#if 0/' "$kokkos/core/src/Cuda/Kokkos_Cuda_Half.hpp"
  sed -i 's/bytes, space.cuda_device(),/bytes, cudaMemLocation({cudaMemLocationTypeDevice, space.cuda_device()}), 0,/' \
    "$kokkos/core/src/Cuda/Kokkos_CudaSpace.cpp"
}

# Three faults of the CUDA back end that Kokkos 4 has mended.
mend_cuda_back_end() {
  local kokkos=$1 cuda=$1/core/src/Cuda

  # From CMake 3.28.4 on, the toolkit's targets cannot be exported one by one (Kokkos issue 6898).
  sed -i -e 's/KOKKOS_EXPORT_IMPORTED_TPL(CUDA::cudart)/KOKKOS_EXPORT_CMAKE_TPL(CUDAToolkit)/' \
    -e '/KOKKOS_EXPORT_IMPORTED_TPL(CUDA::cuda_driver)/d' "$kokkos/cmake/Modules/FindTPLCUDA.cmake"

  # parallel_reduce counts on the lanes of a warp keeping in step (pull requests 4855 and 6236). Now they wait for each
  # other's terms, join only values that no lane is changing, leave the sum in lane 0, and wait before they store it.
  sed -i -e 's/^    const int lane_id = .* % 32;$/&\n    KOKKOS_IMPL_CUDA_SYNCWARP;/' \
    -e 's/if (lane_id + delta < 32)/if (lane_id % (2 * delta) == 0)/' \
    -e '/\*value = \*(value - lane_id);/d' "$cuda/Kokkos_Cuda_ReduceScan.hpp"
  sed -i '1,/^class ParallelScan</s/if (CudaTraits::WarpSize < word_count.value) {/{/' "$cuda/Kokkos_Cuda_Parallel.hpp"

  # Team kernels ask for the most shared memory, which comes out of the L1 cache. The driver chooses better.
  sed -i 's/cudaFuncCachePreferShared/cudaFuncCachePreferNone/' "$cuda"/Kokkos_Cuda_{KernelLaunch.hpp,Instance.cpp}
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

build_kokkos() {
  local flavour=$1 prefix=$deps/kokkos-$1 options=(-DKokkos_ENABLE_OPENMP=ON -DKokkos_ENABLE_SERIAL=ON) shared=("${@:2}")
  # A build for CUDA that lacks one of the edits is made anew.
  local edits=''
  [[ $flavour != cuda* ]] || edits=$(declare -f adapt_to_cuda mend_cuda_back_end | cksum)
  [ ! -f "$prefix/complete" ] || [ "$(cat "$prefix/complete")" != "$edits" ] || return 0
  command -v ninja >/dev/null || install_packages ninja-build
  in_turn "$deps/locks/src" download_kokkos_sources
  say "building Kokkos and Kokkos Kernels ($flavour) into $prefix"
  rm -rf "$prefix"
  mkdir -p "$prefix/work"
  cp -r "$kokkos_sources/kokkos" "$prefix/work/kokkos"
  adapt_to_compilers "$prefix/work/kokkos"
  case $flavour in
    checked) options+=(-DKokkos_ENABLE_DEBUG_BOUNDS_CHECK=ON) ;;
    cuda*)
      adapt_to_cuda "$prefix/work/kokkos" "${flavour#cuda}"
      mend_cuda_back_end "$prefix/work/kokkos"
      options+=(-DKokkos_ENABLE_CUDA=ON -DKokkos_ENABLE_CUDA_LAMBDA=ON -DKokkos_ARCH_AMPERE80=ON)
      shared+=(-DCMAKE_CXX_COMPILER="$prefix/work/kokkos/bin/nvcc_wrapper")
      ;;
  esac
  install_cmake_project "$prefix/work/kokkos" "$prefix" "${options[@]}" "${shared[@]}"
  install_cmake_project "$kokkos_sources/kokkos-kernels" "$prefix" "${shared[@]}" -DKokkos_DIR="$prefix/lib/cmake/Kokkos" \
    -DKokkosKernels_ADD_DEFAULT_ETI=OFF -DKokkosKernels_ENABLE_TPL_CUBLAS=OFF -DKokkosKernels_ENABLE_TPL_CUSPARSE=OFF
  rm -rf "$prefix/work"
  echo "$edits" >"$prefix/complete"
}

# provide_kokkos FLAVOUR [cmake options...]: builds that flavour once, into $deps/kokkos-FLAVOUR. Each has OpenMP and
# Serial, unless the options say otherwise. "checked" adds bounds checks, and "cuda90" adds CUDA for sm_90.
provide_kokkos() { in_turn "$deps/locks/kokkos-$1" build_kokkos "$@"; }
