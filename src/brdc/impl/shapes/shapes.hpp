#pragma once

// The table of launch shapes. The kernels of the solver differ between back ends in these numbers.

#include <brdc/config.hpp>
#include <brdc/impl/kokkos/spaces.hpp>
#include <brdc/impl/simd/pack.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// A team is one thread, which takes whole subtrees and long tiles, with roots or leaves in its SIMD lanes.
struct HostShape {
  static constexpr bool teams_of_one = true;
  template <class Scalar>
  static constexpr int pack_lanes = native_lanes<Scalar>;

  static constexpr int team_threads = 1;
  static constexpr int most_team_threads = 1;       ///< for a team that takes a whole merge
  static constexpr int pole_lanes = 1;              ///< vector lanes that share the poles of one root, at least
  static constexpr int box_lanes = 1;               ///< vector lanes that share a multipole box
  static constexpr int box_levels = 1;              ///< levels of boxes whose moments are formed at once
  static constexpr bool inherits_expansion = true;  ///< else a leaf box sums all its far boxes itself, in one launch
  static constexpr int largest_leaf = 32;           ///< rows
  static constexpr int leaf_registers = 2;          ///< packs of leaves whose QL sweeps overlap
  static constexpr int node_registers = 3;          ///< packs of Chebyshev nodes whose recurrences overlap
  static constexpr int source_registers = 3;        ///< packs of poles, likewise
  static constexpr int fewest_leaves = 8;           ///< a small matrix is cut finer, to fill the lanes
  static constexpr int subtree_levels = 7;          ///< levels that one team takes in one launch; they fit the L2 cache
  static constexpr int team_columns = 1024;         ///< a level of merges with no more than this has a team to a merge
  static constexpr int column_tile = 512;           ///< columns that a team deflates and counts
  static constexpr int column_run = 512;            ///< those of them that one thread takes
  static constexpr int root_tile = 16;              ///< roots that one thread iterates on together
  static constexpr int multipole_crossover = 200;   ///< the fewest poles for which a far field is faster

  /// Packs of leaves whose estimates overlap. AVX-512 has the registers for three.
  static constexpr int estimate_registers = register_bytes <= 32 ? leaf_registers : 3;

  /// Packs of whole matrices of a batch, likewise.
  static constexpr int matrix_registers = 3;

  /// Rows. Eight leaves take no longer than four if they fit one register.
  static constexpr int smallest_of_eight_leaves = register_bytes <= 32 ? 11 : 7;

  /// Packs of roots that share the loads of each pole, and whose divisions overlap.
  static constexpr int root_registers = register_bytes <= 32 ? 2 : 1;
};

/// A thread takes one leaf, one column or a share of one root, and many teams share a large merge.
struct DeviceShape {
  static constexpr bool teams_of_one = false;
  template <class Scalar>
  static constexpr int pack_lanes = 1;

  static constexpr int team_threads = 128;  ///< vector lanes included
  static constexpr int most_team_threads = 256;
  static constexpr int pole_lanes = 4;
  static constexpr int box_lanes = 32;  ///< no warp is narrower
  static constexpr int box_levels = 7;
  static constexpr bool inherits_expansion = false;
  static constexpr int largest_leaf = 32;
  static constexpr int leaf_registers = 1;
  static constexpr int node_registers = 1;
  static constexpr int source_registers = 1;
  static constexpr int fewest_leaves = 1;
  static constexpr int subtree_levels = 4;
  static constexpr int team_columns = 512;
  static constexpr int column_tile = 128;
  static constexpr int column_run = 1;
  static constexpr int root_tile = 1;
  static constexpr int multipole_crossover = 1000;
  static constexpr int estimate_registers = 1;
  static constexpr int matrix_registers = 1;
  static constexpr int smallest_of_eight_leaves = 1;
  static constexpr int root_registers = 1;
};

/// The largest team, and how many such teams the compiler must leave registers for. Loose bounds are for kernels that
/// would otherwise spill.
using TightBounds = Kokkos::LaunchBounds<DeviceShape::team_threads, 3>;
using LooseBounds = Kokkos::LaunchBounds<DeviceShape::most_team_threads, 1>;

#ifdef BRDC_DEVICE_SHAPES
template <class Space>
using ShapeOf = DeviceShape;
#else
template <class Space>
using ShapeOf = std::conditional_t<is_host_space<Space>, HostShape, DeviceShape>;
#endif

template <class Scalar, class Shape, int Registers = 1>
using PackOf = Pack<Scalar, Shape::template pack_lanes<Scalar>, Registers>;

/// Of roots, or of the poles that are their targets.
template <class Scalar, class Shape>
using RootPack = PackOf<Scalar, Shape, Shape::root_registers>;

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
