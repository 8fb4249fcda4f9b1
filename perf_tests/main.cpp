#include <algorithm>
#include <brdc/config.hpp>
#include <brdc/execution.hpp>
#include <iostream>
#include <map>
#include <string>
#include <suites.hpp>
#include <support/internals.hpp>
#include <support/lapack.hpp>
#include <support/machine.hpp>

namespace brdc::suites {
namespace {

void print_help() {
  std::cout
      << "brdc_benchmarks [--scale=tiny|quick|full|huge] [options of Kokkos] [options of Google Benchmark]\n"
         "The default scale is quick. Cases are named suite/method/family/n: choose some with --benchmark_filter.\n"
         "Time is that of the best run, and CPU is what all threads spent in it. Every result is checked.\n\n"
         "solve        all eigenvalues, beside DSTERF and DLAED0\n"
         "error        their errors, beside those of DSTERF\n"
         "row_wise     the same for graded matrices, row by row\n"
         "workspace    bytes, beside DLAED0's\n"
         "growth       large orders and spectra with gaps\n"
         "graded       large graded matrices\n"
         "huge         the largest orders, with --scale=huge\n"
         "stages       the share of each kernel\n"
         "shortcuts    what each shortcut gains\n"
         "small        small orders through the C interface\n"
         "rows         rows of the eigenvector matrix and projections, beside DSTEDC\n"
         "periodic     rings and band structures\n"
         "batch        many small matrices, beside a loop of DSTERF\n"
         "modes        their lowest modes, also inside a kernel, beside DSTEVX\n"
         "subset       a few eigenvalues, beside DSTEBZ\n"
         "switch_over  multisection against the full solve\n"
         "vectors      whole eigenvectors, beside DSTEIN and DSTEMR\n"
         "certificate  the proof of a spectrum\n"
         "singular     singular values, beside DLASQ1\n"
         "quadrature   Gauss rules\n"
         "lanczos      Ritz values, vectors and densities, if Kokkos Kernels is built in\n"
         "gpu          the paper's GPU table, in a CUDA build\n\n";
  benchmark::PrintDefaultHelp();
}

/// Takes --scale=NAME out of the arguments, and returns NAME.
std::string take_scale_name(int& argc, char** argv) {
  const std::string flag = "--scale=";
  std::string name = "quick";
  const auto take = [&](const std::string& argument) {
    if (argument.rfind(flag, 0) != 0) return false;
    name = argument.substr(flag.size());
    return true;
  };
  argc = static_cast<int>(std::remove_if(argv + 1, argv + argc, take) - argv);
  return name;
}

void describe_run(const std::string& scale_name) {
  benchmark::AddCustomContext("commit", commit());
  benchmark::AddCustomContext("processor", processor());
  benchmark::AddCustomContext("simd_bits", std::to_string(simd_bits));
  benchmark::AddCustomContext("compiler", compiler());
  benchmark::AddCustomContext("kokkos", std::to_string(KOKKOS_VERSION));
  benchmark::AddCustomContext("back_end", ExecutionSpace::name());
  benchmark::AddCustomContext("threads", std::to_string(ExecutionSpace().concurrency()));
  benchmark::AddCustomContext("lapack", lapack_library());
  benchmark::AddCustomContext("scale", scale_name);
  benchmark::AddCustomContext("times", "of the best run, with CPU summed over its threads; --help lists the suites");
}

void add_suites(Scale scale) {
  if (scale == Scale::tiny || scale == Scale::huge) add_huge_suite(scale);
  if (scale == Scale::huge) return;
  add_solve_suite(scale);
  add_workspace_suite(scale);
  add_growth_suite(scale);
  add_graded_suites(scale);
  add_stages_suite(scale);
  add_shortcuts_suite(scale);
  add_rows_suite(scale);
  add_periodic_suite(scale);
  add_batch_suite(scale);
  add_modes_suite(scale);
  add_subset_suites(scale);
  add_vectors_suite(scale);
  add_singular_suite(scale);
  add_quadrature_suite(scale);
#ifdef BRDC_ENABLE_KOKKOS_KERNELS
  add_lanczos_suite(scale);
#endif
#ifdef BRDC_BENCHMARK_C_INTERFACE
  add_small_suite(scale);
#endif
#ifdef BRDC_BENCHMARK_GPU
  add_gpu_suite(scale);
#endif
}

int run_benchmarks(int argc, char** argv) {
  const std::map<std::string, Scale> scales = {
      {"tiny", Scale::tiny}, {"quick", Scale::quick}, {"full", Scale::full}, {"huge", Scale::huge}};
  const std::string scale_name = take_scale_name(argc, argv);
  if (scales.count(scale_name) == 0) {
    std::cerr << "--scale is '" << scale_name << "', but must be tiny, quick, full or huge\n";
    return 2;
  }
  const auto has_option = [&](const std::string& start) {
    return std::any_of(argv, argv + argc, [&](const std::string& argument) { return argument.rfind(start, 0) == 0; });
  };
  const bool writes_json = has_option("--benchmark_out=") && !has_option("--benchmark_out_format=c");
  benchmark::Initialize(&argc, argv, print_help);
  const Kokkos::ScopeGuard kokkos(argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  describe_run(scale_name);
  add_suites(scales.at(scale_name));
  const bool has_passed = run_cases(writes_json);
  benchmark::Shutdown();
  return has_passed ? 0 : 1;
}

}  // namespace
}  // namespace brdc::suites

int main(int argc, char** argv) { return brdc::suites::run_benchmarks(argc, argv); }
