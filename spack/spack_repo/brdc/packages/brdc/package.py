# SPDX-License-Identifier: Apache-2.0
# Spack is not installed where mypy runs, so its names are unknown there.
# mypy: disable-error-code="import-not-found, name-defined, call-arg, misc, untyped-decorator"

import os
from contextlib import suppress

from spack.package import *

# Before Spack 1.0, spack.package has these.
with suppress(ImportError):
    from spack_repo.builtin.build_systems.cmake import CMakePackage
    from spack_repo.builtin.build_systems.cuda import CudaPackage
    from spack_repo.builtin.build_systems.rocm import ROCmPackage


class Brdc(CMakePackage, CudaPackage, ROCmPackage):
    """All eigenvalues of a real symmetric tridiagonal matrix by boundary-row divide and conquer,
    in linear memory, on Kokkos."""

    # The recipe travels with the source, so the repository is the checkout that holds it.
    git = "file://" + os.path.realpath(os.path.join(os.path.dirname(__file__), *[os.pardir] * 5))

    license("Apache-2.0")

    test_requires_compiler = True

    version("develop", branch="main")

    variant("openmp", default=True, description="Run on OpenMP threads")
    variant("kokkos_kernels", default=True, description="Build the Lanczos layer")
    variant("shared", default=True, description="Build the C++ library as a shared library")
    variant("fortran", default=False, description="Build the Fortran module")
    variant("tests", default=False, description="Build the tests")
    variant("benchmarks", default=False, description="Build the benchmarks")

    depends_on("c", type="build")
    depends_on("cxx", type="build")
    depends_on("fortran", type="build", when="+fortran")
    depends_on("cmake@3.21:", type=("build", "test"))
    depends_on("cli11@2.1:", type="build")
    depends_on("iconv")
    depends_on("googletest", when="+tests")
    depends_on("benchmark@1.7:", when="+benchmarks")
    depends_on("lapack", when="+tests")
    depends_on("lapack", when="+benchmarks")

    depends_on("kokkos@3.4.01:")
    depends_on("kokkos+openmp", when="+openmp")
    depends_on("kokkos+serial", when="~openmp")
    depends_on("kokkos~cuda", when="~cuda")
    depends_on("kokkos-kernels", when="+kokkos_kernels")
    conflicts("^kokkos~shared~pic", msg="the C libraries are shared, so Kokkos must be +pic or +shared")
    conflicts("+shared", when="^kokkos~shared", msg="a shared brdc would hold a second copy of a static Kokkos")
    conflicts("^kokkos+openmptarget", msg="brdc is not written for the compilers of OpenMPTarget")
    conflicts(
        "^kokkos-kernels+shared",
        when="^kokkos~shared",
        msg="a shared Kokkos Kernels would hold a second copy of a static Kokkos",
    )

    with when("+cuda"):
        conflicts("cuda_arch=none", msg="name the GPU, as in cuda_arch=80")
        # Only Clang compiles CUDA without nvcc.
        requires("^kokkos+wrapper", "%clang", "%cce", policy="any_of", msg="this compiler needs Kokkos's nvcc_wrapper")
        depends_on("kokkos+cuda_lambda", when="^kokkos@:4")
        for arch in CudaPackage.cuda_arch_values:
            depends_on(f"kokkos+cuda cuda_arch={arch}", when=f"cuda_arch={arch}")
            depends_on(f"kokkos-kernels+cuda cuda_arch={arch}", when=f"+kokkos_kernels cuda_arch={arch}")

    with when("+rocm"):
        conflicts("+cuda", msg="Kokkos has one GPU back end at a time")
        depends_on("kokkos@4:")
        for target in ROCmPackage.amdgpu_targets:
            depends_on(f"kokkos+rocm amdgpu_target={target}", when=f"amdgpu_target={target}")

    def execution_space(self) -> str:
        if self.spec.satisfies("+rocm"):
            return "HIP"
        if self.spec.satisfies("+cuda"):
            return "Cuda"
        return "OpenMP" if self.spec.satisfies("+openmp") else "Serial"

    def kokkos_args(self) -> "list[str]":
        """What brdc and every project that uses it tell CMake."""
        kokkos = self.spec["kokkos"]
        args = [self.define("Kokkos_ROOT", kokkos.prefix)]
        if self.spec.satisfies("+kokkos_kernels"):
            args.append(self.define("KokkosKernels_ROOT", self.spec["kokkos-kernels"].prefix))
        if kokkos.satisfies("+wrapper"):
            # Spack 1.0 moved this attribute from the spec to the package.
            compiler = getattr(kokkos, "kokkos_cxx", None) or kokkos.package.kokkos_cxx
            args.append(self.define("CMAKE_CXX_COMPILER", compiler))
        elif kokkos.satisfies("+rocm"):
            args.append(self.define("CMAKE_CXX_COMPILER", self.spec["hip"].prefix.bin.hipcc))
        return args

    def cmake_args(self) -> "list[str]":
        return [
            *self.kokkos_args(),
            self.define("BRDC_EXEC_SPACE", self.execution_space()),
            self.define("BRDC_NATIVE", False),  # Spack's compiler wrapper tunes for the spec's target
            self.define_from_variant("BRDC_ENABLE_KOKKOS_KERNELS", "kokkos_kernels"),
            self.define_from_variant("BRDC_ENABLE_FORTRAN", "fortran"),
            self.define_from_variant("BUILD_SHARED_LIBS", "shared"),
            self.define_from_variant("BRDC_ENABLE_TESTS", "tests"),
            self.define_from_variant("BRDC_ENABLE_BENCHMARKS", "benchmarks"),
        ]

    @run_after("install")
    def keep_test_sources(self) -> None:
        cache_extra_test_sources(self, ["unit_tests/consumer", "examples/c"])

    def run_consumer(self, folder: str, *args: str) -> None:
        source = join_path(self.test_suite.current_test_cache_dir, folder)
        build = join_path(source, "build")
        cmake = self.spec["cmake"].command
        cmake("-S", source, "-B", build, self.define("brdc_ROOT", self.prefix), *args)
        cmake("--build", build)
        cmake("--build", build, "--target", "test")

    def test_cxx_library(self) -> None:
        """build and run a Kokkos program against the installed package"""
        self.run_consumer("unit_tests/consumer", *self.kokkos_args())

    def test_c_library(self) -> None:
        """build and run a C program against the installed package"""
        self.run_consumer("unit_tests/consumer/c_only")

    def test_program(self) -> None:
        """solve a small matrix with the installed program"""
        brdc = Executable(self.prefix.bin.brdc)
        brdc("generate", "hermite", "3", output="hermite.dat")
        values = [float(line) for line in brdc("eigenvalues", "hermite.dat", output=str).split()]
        assert [round(value, 12) for value in values] == [-1.224744871392, 0, 1.224744871392]
