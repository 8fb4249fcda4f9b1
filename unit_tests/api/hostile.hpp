#pragma once

#include <support/matrices.hpp>

namespace brdc::test {

/// A graded, glued, clustered, split or badly scaled matrix, or one with a prescribed spectrum, of order up to about
/// 700. It is drawn from the seed, and aimed at the precision and the range of Scalar.
template <class Scalar>
NamedMatrix hostile_matrix(std::uint64_t seed);

/// A zero diagonal, with couplings on terraces of unlike scales. Its large rows cancel to eigenvalues among the small.
template <class Scalar>
Matrix terraced_matrix(std::uint64_t seed);

/// Thousands of small rows, with two singular pairs of large ones. These cancel in merges that deflate little.
Matrix matrix_with_islands(std::uint64_t seed);

/// Matrices of the generator that have broken the solver. They are stored, so they outlast a change of the generator.
template <class Scalar>
std::vector<Matrix> hostile_finds();
template <>
std::vector<Matrix> hostile_finds<float>();
template <>
std::vector<Matrix> hostile_finds<double>();

}  // namespace brdc::test
