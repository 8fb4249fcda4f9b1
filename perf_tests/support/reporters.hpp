#pragma once

// What Google Benchmark prints and stores, made to fit cases whose time is that of their best run.

#include <benchmark/benchmark.h>

#include <memory>

namespace brdc::suites {

/// The counter in which a case leaves the CPU time of its best run. It becomes the CPU column, where Google Benchmark
/// would put the time of all runs and their checks.
constexpr const char* cpu_counter = "best_cpu_seconds";

/// Writes what --benchmark_format asks for.
std::unique_ptr<benchmark::BenchmarkReporter> display_reporter();

std::unique_ptr<benchmark::BenchmarkReporter> json_reporter();

}  // namespace brdc::suites
