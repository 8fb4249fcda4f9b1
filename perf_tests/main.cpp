#include <benchmark/benchmark.h>

#include <brdc/execution.hpp>
#include <support/machine.hpp>

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  const Kokkos::ScopeGuard kokkos(argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::AddCustomContext("commit", brdc::suites::commit());
  benchmark::AddCustomContext("processor", brdc::suites::processor());
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
