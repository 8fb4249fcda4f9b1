# shellcheck shell=bash
# The CUDA toolkit, the GPU at hand, and the command through which programs reach one that is not.

: "${deps:?the folder for dependencies}"
launcher=()

# set_launcher 'COMMAND ARGS...'
set_launcher() {
  read -ra launcher <<<"$1"
  command -v "${launcher[0]:-}" >/dev/null || die "--launcher needs a command, but got '$1'"
}

# Prints the compute capability of the first GPU, 86 for 8.6, or nothing.
gpu_capability() {
  { nvidia-smi --query-gpu=compute_cap --format=csv,noheader 2>/dev/null || true; } |
    sed -n '1s/^\([0-9]*\)\.\([0-9]\)$/\1\2/p'
}

require_nvcc() {
  command -v nvcc >/dev/null || die "nvcc is not on the PATH: install the CUDA toolkit, or add its bin folder."
}

cuda_version() { nvcc --version | sed -n 's/.*release \([0-9]*\).*/\1/p'; }

# architecture_for CAPABILITY: prints the latest architecture that nvcc knows and such a GPU runs.
architecture_for() {
  nvcc --list-gpu-arch | sed 's/^compute_//' | sort -n | awk -v gpu="$1" '$1 <= gpu { best = $1 } END { print best; exit !best }' ||
    die "this nvcc cannot compile for sm_$1"
}

# The paper's peer, cusolverDnXstedc, is not in CUDA 13.0. Prints the prefix of a cuSOLVER from PyPI that has it, or
# nothing if the toolkit has it or none can be had.
provide_cusolver() {
  local folder=$deps/cusolver
  if echo '#include <cusolverDn.h>' | nvcc -E -x c++ - 2>/dev/null | grep cusolverDnXstedc >/dev/null; then return; fi
  if [ "$(cuda_version)" -eq 13 ] && [ ! -d "$folder/nvidia/cu13" ]; then
    say "installing cuSOLVER from PyPI into $folder"
    install_packages python3 python3-pip
    (logged "$folder.log" python3 -m pip install --no-deps --target "$folder" 'nvidia-cusolver>=12.4,<13') || true
  fi
  if [ "$(cuda_version)" -eq 13 ] && [ -d "$folder/nvidia/cu13" ]; then
    echo "$folder/nvidia/cu13"
  else
    say "no cuSOLVER with cusolverDnXstedc can be had for this toolkit"
  fi
}
