#pragma once

// The policies of all kernels, on the caller's instance and with the launch shape of its space.

#include <brdc/impl/kokkos/lanes.hpp>
#include <brdc/impl/kokkos/launch.hpp>
#include <brdc/impl/kokkos/mirror.hpp>
#include <brdc/impl/shapes/shapes.hpp>

namespace brdc::impl {

/// Without the hint, a functor of more than 512 bytes would go through constant memory, for which the host waits at
/// every launch.
template <template <class...> class Policy, class Exec, class... Traits>
using Shaped =
    Policy<Exec, Kokkos::Schedule<std::conditional_t<ShapeOf<Exec>::teams_of_one, Kokkos::Dynamic, Kokkos::Static>>,
           Kokkos::Experimental::WorkItemProperty::HintLightWeight_t, Traits...>;

template <class Exec>
auto range_policy(const Exec& exec, Index count) {
  return Shaped<Kokkos::RangePolicy, Exec, LooseBounds, Kokkos::IndexType<Index>>(exec, 0, count);
}

template <class Bounds = TightBounds, class Exec>
auto team_policy(const Exec& exec, Index league_size, int vector_length = 1,
                 int threads = ShapeOf<Exec>::team_threads) {
  using Policy = Shaped<Kokkos::TeamPolicy, Exec, Bounds>;
  constexpr int largest_host_team = 64;  // a limit of Kokkos
  const auto league = static_cast<int>(league_size);
  if (ShapeOf<Exec>::teams_of_one) return Policy(exec, league, 1);
  if (is_host_space<Exec>) return Policy(exec, league, min(exec.concurrency(), largest_host_team));
  return Policy(exec, league, threads / vector_length, vector_length);
}

inline LonePolicy<Index> range_policy(CallingThread /*exec*/, Index count) { return {count}; }

template <class Bounds = TightBounds>
LonePolicy<LoneThread> team_policy(CallingThread /*exec*/, Index league_size, int /*vector_length*/ = 1,
                                   int /*threads*/ = 1) {
  return {league_size};
}

/// What a kernel captures of a large struct of Views. On the calling thread, copies would take much of a small solve.
template <class Exec, class T>
auto capture(const T& value) {
  return std::conditional_t<is_calling_thread<Exec>, Borrowed<T>, T>(value);
}

template <class Exec, bool IsLone = ShapeOf<Exec>::teams_of_one || is_calling_thread<Exec>>
struct TeamType {
  using Type = LoneThread;
};

template <class Exec>
struct TeamType<Exec, false> {
  using Type = typename Kokkos::TeamPolicy<Exec>::member_type;
};

/// What the kernel of a team_policy takes.
template <class Exec>
using TeamOf = typename TeamType<Exec>::Type;

/// How many of `count` like tiles a team takes: as many as fill its threads, or on the host few enough that the threads
/// can even out their loads.
template <class Exec>
Index tiles_per_team(const Exec& exec, Index count, int tile_threads) {
  constexpr Index teams_per_thread = 32, most_device_teams = 16384;
  if (!ShapeOf<Exec>::teams_of_one)
    return max<Index>(ShapeOf<Exec>::team_threads / tile_threads, count / most_device_teams);
  return max<Index>(1, concurrency(exec) == 1 ? count : count / (teams_per_thread * concurrency(exec)));
}

/// If there are few tiles, each gets more vector lanes, up to a warp, to fill a device.
template <class Exec>
int vector_length_for(int vector_length, Index tiles) {
  constexpr Index device_threads = 65536;
  while (vector_length > 1 && vector_length < warp_width<Exec>() && tiles * vector_length < device_threads)
    vector_length *= 2;
  return vector_length;
}

/// Sets a few counters that kernels will update.
template <class Exec, class T>
void assign(const Exec& exec, const char* label, const View<T*>& target, const T& value) {
  if (needs_copies<Exec>) {
    parallel_for(
        label, range_policy(exec, 1), KOKKOS_LAMBDA(Index i) { target(i) = value; });
  } else {
    target(0) = value;
  }
}

}  // namespace brdc::impl
