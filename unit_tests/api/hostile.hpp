#pragma once

#include <api/draws.hpp>
#include <support/matrices.hpp>

namespace brdc::test {

/// A graded, glued, clustered, split or badly scaled matrix, or one with a prescribed spectrum, of order up to about
/// 700. It is drawn from the seed, and aimed at the precision and the range of Scalar.
template <class Scalar>
NamedMatrix hostile_matrix(std::uint64_t seed);

/// A matrix of order 3 to about 130, already rounded to Scalar: stiff springs, weak bonds, splits and strong bonds at
/// the cuts, large rows with null vectors, scattered zeros, leaves that are barely even, or any of those and its mirror
/// image.
template <class Scalar>
NamedMatrix hostile_chain(std::uint64_t seed);

/// A chain or a ring after one random change, of any size from a rounding upwards.
template <class Scalar>
Matrix mutated(const Matrix& matrix, Draws& draws);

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

/// From api/finds/NAME.dat. It has an e for each row, of which a chain does not use the last.
Matrix stored_find(const std::string& name);

}  // namespace brdc::test
