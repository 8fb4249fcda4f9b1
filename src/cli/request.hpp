#pragma once

// What the command line asks for.

#include <brdc/options.hpp>
#include <brdc/rule_options.hpp>
#include <cli/io/read_matrix.hpp>
#include <cli/selection.hpp>
#include <optional>
#include <string>

namespace brdc::cli {

enum class Command { eigenvalues, singular_values, generate, quadrature };

struct MatrixFile {
  std::string file;
  io::Padding padding = io::Padding::detect;
  std::optional<io::Layout> layout;
};

struct EigenvaluesRequest : MatrixFile {
  Sums sums = Sums::automatic;
  std::vector<Span> rows;
  std::optional<Span> index;
  std::optional<Interval> interval;
  bool periodic = false;
  bool vectors = false;
  bool check = false;
  bool histogram = false;
  int bins = 20;
};

struct GenerateRequest {
  std::string family;
  double order = 0;
  std::uint64_t seed = families::default_seed;
};

enum class Rule { legendre, hermite, laguerre, jacobi };

struct QuadratureRequest {
  Rule rule = Rule::legendre;
  double points = 0;
  double alpha = 0;
  double beta = 0;
  RuleOptions options;
};

struct Request {
  Command command = Command::eigenvalues;
  std::string output;  ///< empty for standard output
  int threads = 0;     ///< 0 leaves the choice to Kokkos
  bool single = false;
  bool stats = false;
  EigenvaluesRequest eigenvalues;
  MatrixFile bidiagonal;
  GenerateRequest generate;
  QuadratureRequest quadrature;
};

}  // namespace brdc::cli
