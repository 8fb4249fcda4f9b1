#include <api/hostile.hpp>
#include <cmath>
#include <support/graded.hpp>

namespace brdc::test {
namespace {

class HostileGenerator : Draws {
 public:
  template <class Scalar>
  HostileGenerator(std::uint64_t seed, std::numeric_limits<Scalar> limits)
      : Draws(seed),
        eps_(limits.epsilon()),
        decades_(limits.max_exponent10),
        widest_ratio_(static_cast<double>(1 / precision_of<Scalar>.least_row_share)) {}

  NamedMatrix draw() {
    const auto n = static_cast<std::int64_t>(below(4) == 0 ? log_uniform(2, 100) : log_uniform(100, 700));
    NamedMatrix drawn = draw_kind(n);
    drawn.matrix = with_random_signs(drawn.matrix, bits());
    const auto norm = static_cast<double>(infinity_norm(drawn.matrix));
    if (below(4) == 0 && norm > 0) {
      drawn.matrix = scaled(scaled(drawn.matrix, 1 / norm), std::pow(10.0, uniform(-decades_, decades_)));
    }
    return drawn;
  }

  Matrix terraces() {
    Matrix matrix = toeplitz(100 + below(500), 0, 1);
    const double lowest = std::pow(eps_, uniform(0.2, 0.9)), share = log_uniform(0.01, 1), spread = below(2) / 2.0;
    double scale = 1;
    for (double& entry : matrix.e) {
      if (uniform(0, 1) < share) scale = log_uniform(lowest, 1);
      entry = scale * uniform(1 - spread, 1 + spread);
    }
    return matrix;
  }

  Matrix islands() {
    const std::int64_t quarter = 64 * (8 + below(12));  // so the merge tree cuts each island
    const double small = eps_ * log_uniform(100, 30000), spread = log_uniform(0.003, 0.1);
    Matrix matrix = toeplitz(4 * quarter, 0, 1);
    for (double& entry : matrix.e) entry = small * uniform(1 - spread, 1 + spread);
    for (const std::int64_t cut : {quarter, 3 * quarter}) {
      matrix.d[cut - 1] = log_uniform(0.001, 1);
      matrix.d[cut] = log_uniform(0.001, 1);
      matrix.e[cut - 1] = std::sqrt(matrix.d[cut - 1] * matrix.d[cut]);
    }
    return matrix;
  }

 private:
  /// Half of the time near the thresholds of splitting and deflation.
  double small() { return log_uniform(eps_ / 100, below(2) == 0 ? 1000 * eps_ : 1); }

  NamedMatrix draw_kind(std::int64_t n) {
    switch (below(12)) {
      case 0:
        return {"sloping", sloping(n)};
      case 1:
        return {"glued", glued(n)};
      case 2:
        return {"clustered", clustered(n)};
      case 3:
        return {"split", split(n)};
      case 4:
        return {"mixed scales", mixed_scales(n)};
      case 5:
        return {"periodic", periodic(n)};
      case 6:
        return {"prescribed spectrum", prescribed(n)};
      case 7:
        return {"weakly coupled", weakly_coupled(n)};
      default:
        return any_grading(n);
    }
  }

  Matrix plain(std::int64_t n) {
    const std::int64_t choice = below(families::names.size() + 3);
    if (choice == 0) return wilkinson(n);
    if (choice == 1) return clement(n);
    if (choice == 2) return toeplitz(n, 0, 1);
    return families::generate(families::names[choice - 3], n, bits());
  }

  /// Half of the ratios are mild, and half of the widths fit into a leaf: there a leaf may be solved as if it were
  /// even.
  NamedMatrix any_grading(std::int64_t n) {
    const double ratio = below(2) == 0 ? log_uniform(4, 1000) : std::exp2(log_uniform(10, std::log2(widest_ratio_)));
    const auto width = static_cast<std::int64_t>(below(2) == 0 ? uniform(1, std::min<double>(n, 33)) : uniform(1, n));
    const std::vector<Grading> gradings = all_gradings(ratio, width);
    const Grading grading = gradings[below(gradings.size())];
    const Matrix even = below(4) == 0 ? toeplitz(n, 2, -1) : plain(n);
    return {grading.name(), graded(even, grading, bits())};
  }

  /// Entries fall away from one row, or rise away from it, through up to the whole range of the type.
  Matrix sloping(std::int64_t n) {
    Matrix matrix = plain(n);
    const double decades = log_uniform(1, decades_);
    const double centre = below(2) == 0 ? below(2) : uniform(0, 1);
    const double peak = below(2) == 0 ? 0 : std::max(centre, 1 - centre);
    const auto grade = [&](double row) {
      return std::pow(10.0, -decades * std::abs(peak - std::abs(row / n - centre)));
    };
    for (std::int64_t i = 0; i < n; ++i) matrix.d[i] *= grade(i);
    for (std::int64_t i = 0; i + 1 < n; ++i) matrix.e[i] *= grade(i + 0.5);
    return matrix;
  }

  Matrix glued(std::int64_t n) {
    const std::int64_t order = 1 + below(std::min<std::int64_t>(n / 2, 70));
    const Matrix block = plain(order);
    const double glue = small();
    return glued_copies(block, static_cast<int>(n / order), below(4) == 0 ? 1 / glue : glue);
  }

  Matrix clustered(std::int64_t n) {
    const std::int64_t clusters = 1 + below(3);
    const double width = small();
    const double coupling = below(2) == 0 ? width : small();
    const double spacing = 1.0 + below(2);
    Matrix matrix = toeplitz(n, 0, coupling);
    for (double& entry : matrix.d) entry = 1 - spacing * below(clusters);
    for (double& entry : matrix.d) entry += width * uniform(-1, 1);
    return matrix;
  }

  Matrix split(std::int64_t n) {
    Matrix matrix = plain(n);
    const double share = log_uniform(1.0 / n, 1);
    for (double& entry : matrix.e) {
      if (uniform(0, 1) < share) entry *= below(2) == 0 ? 0 : small();
    }
    return matrix;
  }

  /// Runs of rows have scales of their own, and so may their two diagonals.
  Matrix mixed_scales(std::int64_t n) {
    Matrix matrix = plain(n);
    const double smallest = std::pow(10.0, -log_uniform(1, decades_));
    const auto run = static_cast<std::int64_t>(log_uniform(1, n));
    double d_scale = 1;
    double e_scale = 1;
    for (std::int64_t i = 0; i < n; ++i) {
      if (i % run == 0) {
        d_scale = log_uniform(smallest, 1);
        e_scale = below(2) == 0 ? d_scale : log_uniform(smallest, 1);
      }
      matrix.d[i] *= d_scale;
      if (i + 1 < n) matrix.e[i] *= e_scale;
    }
    return matrix;
  }

  /// Bands and gaps, with the exact ties of a periodic matrix slightly broken.
  Matrix periodic(std::int64_t n) {
    const std::int64_t period = 1 + below(std::min<std::int64_t>(n / 2, 8));
    const double coupling = log_uniform(0.01, 1);
    const double noise = small();
    Matrix cell = toeplitz(period, 0, 0);
    for (double& entry : cell.d) entry = uniform(-1, 1);
    for (double& entry : cell.e) entry = coupling * uniform(0.5, 2);
    Matrix matrix = glued_copies(cell, static_cast<int>(n / period), coupling);
    for (double& entry : matrix.d) entry += noise * uniform(-1, 1);
    return matrix;
  }

  /// Rows of a few kinds, in a cycle or at random. Some are as small as the couplings, and the others much larger.
  Matrix weakly_coupled(std::int64_t n) {
    const double coupling = log_uniform(below(2) == 0 ? 1e-3 : eps_, 0.3), spread = 1.0 + below(3);
    std::vector<double> kinds(2 + below(4));
    for (double& kind : kinds) kind = uniform(-1, 1) * (below(4) == 0 ? log_uniform(coupling, 1) : 1);
    kinds[0] *= 4 * coupling * below(2);
    const std::int64_t period = below(2) == 0 ? n : 2 + below(7);
    Matrix matrix = toeplitz(n, 0, 0);
    for (std::int64_t i = 0; i < n; ++i) {
      matrix.d[i] = i < period ? kinds[below(kinds.size())] : matrix.d[i - period];
      if (i + 1 < n) matrix.e[i] = i < period ? coupling * log_uniform(1 / spread, spread) : matrix.e[i - period];
    }
    return matrix;
  }

  Matrix prescribed(std::int64_t n) {
    const std::int64_t kind = below(5);
    const double tiny = small();
    const double lightest = below(2) == 0 ? 1 : small();
    std::vector<double> values(n);
    std::vector<double> first_row(n);
    for (std::int64_t k = 0; k < n; ++k) {
      values[k] = prescribed_value(kind, k, n, tiny);
      first_row[k] = log_uniform(lightest, 1);
    }
    return with_spectrum(values, first_row);
  }

  double prescribed_value(std::int64_t kind, std::int64_t k, std::int64_t n, double tiny) {
    const double sign = k % 2 == 0 ? 1 : -1;
    if (kind == 0) return sign * std::pow(tiny, static_cast<double>(k) / n);    // geometric
    if (kind == 1) return 1 - log_uniform(tiny, 1);                             // crowding towards 1
    if (kind == 2) return k == 0 ? 1 : tiny * k;                                // one outlier
    if (kind == 3) return static_cast<double>(k - k % 3) / n + tiny * (k % 3);  // close triples
    double cantor = 0;
    for (int bit = 0; bit < 10; ++bit) cantor += (k >> bit & 1) * std::pow(tiny, bit / 10.0);
    return cantor;
  }

  double eps_;
  double decades_;
  double widest_ratio_;
};

}  // namespace

template <class Scalar>
NamedMatrix hostile_matrix(std::uint64_t seed) {
  return HostileGenerator(seed, std::numeric_limits<Scalar>()).draw();
}

template <class Scalar>
Matrix terraced_matrix(std::uint64_t seed) {
  return HostileGenerator(seed, std::numeric_limits<Scalar>()).terraces();
}

Matrix matrix_with_islands(std::uint64_t seed) {
  return HostileGenerator(seed, std::numeric_limits<double>()).islands();
}

template Matrix terraced_matrix<float>(std::uint64_t seed);
template Matrix terraced_matrix<double>(std::uint64_t seed);
template NamedMatrix hostile_matrix<float>(std::uint64_t seed);
template NamedMatrix hostile_matrix<double>(std::uint64_t seed);

}  // namespace brdc::test
