#pragma once

#include <api/matrices.hpp>

namespace brdc::test {

/// A graded, glued, clustered, split or badly scaled matrix, or one with a prescribed spectrum, of order up to about
/// 700. It is drawn from the seed, and aimed at the precision and the range of Scalar.
template <class Scalar>
NamedMatrix hostile_matrix(std::uint64_t seed);

}  // namespace brdc::test
