// Small matrices that are aimed at one allowance of the solver each, and the small changes by which a search climbs.

#include <api/hostile.hpp>

namespace brdc::test {
namespace {

class ChainGenerator : Draws {
 public:
  ChainGenerator(std::uint64_t seed, double eps, double widest) : Draws(seed), eps_(eps), widest_(widest) {}

  NamedMatrix draw() {
    const auto n = static_cast<std::int64_t>(log_uniform(3, 131));
    NamedMatrix drawn = draw_kind(n, below(8));
    drawn.matrix = scaled(with_random_signs(drawn.matrix, bits()), log_uniform(0.01, 100));
    return drawn;
  }

 private:
  NamedMatrix draw_kind(std::int64_t n, std::int64_t kind) {
    if (kind == 0) return {"stiff springs", stiff_springs(n)};
    if (kind == 1) return {"weak bonds", weak_bonds(n)};
    if (kind == 2) return {"a split beside a cut", split_beside_cut(n)};
    if (kind == 3) return {"dimers", dimers(n)};
    if (kind == 4) return {"null vectors", null_vectors(n)};
    if (kind == 5) return {"scattered zeros", scattered_zeros(n)};
    if (kind == 6) return {"barely even", barely_even(n)};
    return {"twins", twins(draw_kind(n / 2 + 1, below(7)).matrix)};
  }

  /// The number of a coupling that a balanced tree is likely to cut, or of one nearby.
  std::int64_t bond_at_cut(std::int64_t n) {
    const std::int64_t parts = std::int64_t{2} << below(3), part = 1 + below(parts - 1);
    const std::int64_t row = part * (n / parts) + std::min(part, n % parts) + (one_in(3) ? below(5) - 2 : 0);
    return std::clamp<std::int64_t>(row - 1, 0, n - 2);
  }

  /// A stiff spring is a singular pair of large rows, whose pivots cancel for every small x.
  Matrix stiff_springs(std::int64_t n) {
    Matrix matrix = toeplitz(n, 0, 0);
    const std::int64_t last = one_in(2) ? n - 2 : bond_at_cut(n);
    const double stiffness = log_uniform(100, widest_), share = one_in(2) ? 0 : uniform(0, 0.4);
    for (std::int64_t i = 0; i + 1 < n; ++i) {
      matrix.e[i] = uniform(0.5, 2) * (i == last || uniform(0, 1) < share ? stiffness : 1);
      matrix.d[i] += matrix.e[i];
      matrix.d[i + 1] += matrix.e[i];
    }
    matrix.d[0] += static_cast<double>(below(2));
    return matrix;
  }

  /// Bonds of a few very unlike strengths. A tear at a weak one takes far more from the large row than the bond itself.
  Matrix weak_bonds(std::int64_t n) {
    const double weakest = 1 / log_uniform(1e3, widest_);
    const double strengths[] = {1, 1, weakest, log_uniform(weakest, 1), std::sqrt(eps_) * log_uniform(0.01, 100)};
    Matrix matrix = toeplitz(n, 0, 0);
    for (double& entry : matrix.e) entry = strengths[below(5)] * (one_in(2) ? 1 : uniform(1, 3));
    for (double& entry : matrix.d) entry = one_in(8) ? strengths[below(5)] : 0;
    return matrix;
  }

  /// A coupling that is dropped beside a huge row, though it is the largest entry of the row above.
  Matrix split_beside_cut(std::int64_t n) {
    Matrix matrix = families::generate(one_in(2) ? "normal" : "goe", n, bits());
    const std::int64_t bond = std::min(bond_at_cut(n) + 1, n - 2);
    const double lift = std::min(log_uniform(1, 1e4), std::sqrt(widest_) * eps_ * 1e3);
    matrix.e[bond] = lift * std::abs(matrix.d[bond]);
    const double huge = log_uniform(1, 64) * lift * matrix.e[bond] / (eps_ * eps_);
    for (std::int64_t i = bond + 1; i < n; ++i) {
      matrix.d[i] = huge * uniform(1, 2);
      if (i + 1 < n) matrix.e[i] = huge * uniform(0, 1);
    }
    return matrix;
  }

  /// Strong bonds at the cuts of a weak chain. Each passes the errors of a boundary row on in full.
  Matrix dimers(std::int64_t n) {
    const double weak = log_uniform(1e-3, 0.3);
    Matrix matrix = toeplitz(n, 0, weak);
    for (double& entry : matrix.d) entry = one_in(2) ? 0 : weak * uniform(-1, 1);
    for (std::int64_t count = 1 + below(n / 2); count > 0; --count) matrix.e[bond_at_cut(n)] = 1;
    return matrix;
  }

  /// An odd run of large rows with a zero diagonal has an eigenvalue near zero, which mixes with those of small rows.
  Matrix null_vectors(std::int64_t n) {
    const double small = log_uniform(std::sqrt(eps_) / 100, 0.1);
    Matrix matrix = toeplitz(n, 0, 0);
    for (std::int64_t i = 0; i + 1 < n;) {
      for (std::int64_t bonds = 2 * below(7); bonds > 0 && i + 1 < n; --bonds)
        matrix.e[i++] = one_in(5) ? log_uniform(0.01, 1e4) : uniform(1, 2);
      if (i + 1 < n) matrix.e[i++] = small * uniform(1, 2);
    }
    return matrix;
  }

  /// Zeros among large diagonal entries, all weakly coupled, give clusters far below the norm.
  Matrix scattered_zeros(std::int64_t n) {
    Matrix matrix = toeplitz(n, 0, log_uniform(4 * eps_, 0.01));
    for (double& entry : matrix.d) entry = static_cast<double>(below(5) - 2) * (one_in(3) ? uniform(1, 2) : 1);
    return matrix;
  }

  /// Small rows at the cuts, among others that are nearly large enough for a leaf to be cut into pieces.
  Matrix barely_even(std::int64_t n) {
    Matrix matrix = toeplitz(n, 0, 0);
    const double large = log_uniform(2, 20);
    for (double& entry : matrix.e) entry = uniform(0.3, 0.7);
    for (double& entry : matrix.d) entry = large * uniform(-1, 1);
    for (std::int64_t count = n / 3; count > 0; --count) matrix.d[bond_at_cut(n) + below(2)] = uniform(-0.2, 0.2);
    return matrix;
  }

  /// A matrix and its mirror image, whose poles meet in pairs.
  Matrix twins(const Matrix& half) {
    const Matrix image{{half.d.rbegin(), half.d.rend()}, {half.e.rbegin(), half.e.rend()}};
    return joined(half, half.e.back() * (one_in(2) ? 1 : log_uniform(eps_, 1)), image);
  }

  double eps_;
  double widest_;  // of the ratios between rows
};

}  // namespace

template <class Scalar>
NamedMatrix hostile_chain(std::uint64_t seed) {
  NamedMatrix drawn = ChainGenerator(seed, std::numeric_limits<Scalar>::epsilon(), by_type<Scalar>(1e14, 1e50)).draw();
  drawn.matrix = rounded<Scalar>(drawn.matrix);
  return drawn;
}

template <class Scalar>
Matrix mutated(const Matrix& matrix, Draws& draws) {
  const auto n = static_cast<std::int64_t>(matrix.d.size());
  Matrix next = matrix;
  std::vector<double>& band = draws.one_in(2) ? next.d : next.e;
  const std::int64_t first = draws.below(static_cast<std::int64_t>(band.size())), how = draws.below(8);
  const double size = draws.log_uniform(std::numeric_limits<Scalar>::epsilon(), 4),
               factor = 1 + size * draws.uniform(-1, 1);
  if (how == 0) {
    next = scaled(next, factor);
  } else if (how == 1) {
    band[first] = band[draws.below(static_cast<std::int64_t>(band.size()))];
  } else if (how == 2) {
    next.d[first] += (factor - 1) * next.e[std::min(first, n - 2)];
  } else if (how == 3) {
    band[first] *= draws.log_uniform(1e-3, 1e3);
  } else {
    const auto end = std::min<std::int64_t>(first + (how == 4 ? 1 + draws.below(n) : 1), band.size());
    for (std::int64_t i = first; i < end; ++i) band[i] *= factor;
  }
  const auto is_in_range = [](double x) { return std::abs(x) < std::numeric_limits<Scalar>::max() / 8; };
  const bool fits =
      std::all_of(next.d.begin(), next.d.end(), is_in_range) && std::all_of(next.e.begin(), next.e.end(), is_in_range);
  return fits ? rounded<Scalar>(next) : matrix;
}

template NamedMatrix hostile_chain<float>(std::uint64_t seed);
template NamedMatrix hostile_chain<double>(std::uint64_t seed);
template Matrix mutated<float>(const Matrix& matrix, Draws& draws);
template Matrix mutated<double>(const Matrix& matrix, Draws& draws);

}  // namespace brdc::test
