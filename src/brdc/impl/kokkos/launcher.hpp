#pragma once

#include <brdc/impl/kokkos/team.hpp>
#include <brdc/impl/shapes/shapes.hpp>
#include <string>

#ifdef KOKKOS_ENABLE_OPENMP
#include <omp.h>
#endif

namespace brdc::impl {

/// OpenMP kernels cannot start inside a parallel region, nor, before Kokkos 4, from a second thread.
template <class Space>
bool can_launch_from_this_thread() {
#ifdef KOKKOS_ENABLE_OPENMP
  if constexpr (std::is_same_v<Space, Kokkos::OpenMP>) {
#if KOKKOS_VERSION < 40000
    return !Kokkos::OpenMP::in_parallel();
#else
    return omp_in_parallel() == 0;
#endif
  }
#endif
  return true;
}

/// Adapts body(team) to a TeamPolicy.
template <class Shape, int Lanes, class Body>
struct TeamKernel {
  Body body;

  template <class Member>
  KOKKOS_FUNCTION void operator()(const Member& member) const {
    if constexpr (Shape::teams_of_one) {
      body(LoneThread{member.league_rank()});
    } else {
      body(KokkosTeam<Member, Lanes>{member});
    }
  }
};

/// Gives each team a run of items, for body(item).
template <class Body>
struct ItemKernel {
  Body body;
  Index count;
  Index items_per_team;

  template <class Team>
  KOKKOS_FUNCTION void operator()(const Team& team) const {
    const Index begin = team.rank() * items_per_team;
    team.for_each({begin, min(begin + items_per_team, count)}, [&](Index item) { body(item); });
  }
};

/// Every launch, copy and fence of the library goes through here, to the caller's instance.
template <class Space>
class Launcher {
 public:
  using Shape = ShapeOf<Space>;

  explicit Launcher(Executor<Space> executor)
      : instance_(executor.instance && can_launch_from_this_thread<Space>() ? executor.instance : nullptr) {}

  Index concurrency() const { return instance_ ? instance_->concurrency() : 1; }

  /// How many of `count` like items a team should take: one for each thread of a block, or on the host few enough that
  /// the threads can even out their loads.
  template <int Lanes = 1>
  Index items_per_team(Index count) const {
    constexpr Index teams_per_thread = 32;
    if (Shape::teams_of_one) return max<Index>(1, count / (teams_per_thread * concurrency()));
    return Shape::team_threads / Lanes;
  }

  /// Runs body(team) for `league` teams, whose threads have `Lanes` vector lanes each.
  template <int Lanes = 1, class Body>
  void for_teams(const char* label, Index league, const Body& body) const {
    if constexpr (is_host_space<Space>) {
      if (!instance_) {
        for (Index rank = 0; rank < league; ++rank) body(LoneThread{rank});
        return;
      }
    }
    if (league == 0) return;
    const Policy policy(*instance_, static_cast<int>(league), team_size<Lanes>(), is_host_space<Space> ? 1 : Lanes);
    Kokkos::parallel_for(label, policy, TeamKernel<Shape, Lanes, Body>{body});
  }

  /// Runs body(item) for `count` items.
  template <class Body>
  void for_each(const char* label, Index count, const Body& body) const {
    if constexpr (is_host_space<Space>) {
      if (!instance_) return LoneThread{0}.for_each({0, count}, body);
    }
    const Index share = items_per_team(count);
    for_teams(label, divide_up(count, share), ItemKernel<Body>{body, count, share});
  }

  /// A prefix sum over Index values: body(i, sum, is_final), as in Kokkos.
  template <class Body>
  void scan(const char* label, Index count, const Body& body) const {
    if (instance_) {
      Kokkos::parallel_scan(label, Kokkos::RangePolicy<Space, Kokkos::IndexType<Index>>(*instance_, 0, count), body);
    } else if constexpr (is_host_space<Space>) {
      LoneThread{0}.scan(count, body);
    }
  }

  /// Waits for the kernels, and fetches a few counters that they wrote.
  template <class T>
  T read(const T* source) const {
    if (!instance_ || Shape::teams_of_one) {
      fence();
      return *source;
    }
    using Unmanaged = Kokkos::MemoryTraits<Kokkos::Unmanaged>;
    T copy;
    Kokkos::deep_copy(*instance_,
                      Kokkos::View<char*, Kokkos::HostSpace, Unmanaged>(reinterpret_cast<char*>(&copy), sizeof(T)),
                      Kokkos::View<const char*, typename Space::memory_space, Unmanaged>(
                          reinterpret_cast<const char*>(source), sizeof(T)));
    fence();
    return copy;
  }

  void fence() const {
    if (!instance_) return;
    const char* label = "brdc::launcher::fence";
#if KOKKOS_VERSION < 30500
    // This Kokkos does not tell the tools of a fence.
    std::uint64_t handle = 0;
    const bool is_watched = Kokkos::Tools::profileLibraryLoaded();
    if (is_watched) Kokkos::Tools::beginFence(label, Kokkos::Tools::Experimental::device_id(*instance_), &handle);
    instance_->fence();
    if (is_watched) Kokkos::Tools::endFence(handle);
#else
    instance_->fence(label);
#endif
  }

  /// A Kokkos Tools region that ends with its scope.
  class Region {
   public:
    Region(const Launcher& launcher, const char* label) : is_open_(launcher.instance_ != nullptr) {
      if (is_open_) Kokkos::Profiling::pushRegion(label);
    }
    Region(const Region&) = delete;
    Region& operator=(const Region&) = delete;
    ~Region() {
      if (is_open_) Kokkos::Profiling::popRegion();
    }

   private:
    bool is_open_;
  };

 private:
  // The launch bounds let ptxas assume that a block has registers for all its threads.
  using Policy =
      Kokkos::TeamPolicy<Space, Kokkos::LaunchBounds<Shape::team_threads, 1>,
                         Kokkos::Schedule<std::conditional_t<Shape::teams_of_one, Kokkos::Dynamic, Kokkos::Static>>>;

  template <int Lanes>
  int team_size() const {
    constexpr int largest_host_team = 64;  // a limit of Kokkos
    if (Shape::teams_of_one) return 1;
    return is_host_space<Space> ? min(instance_->concurrency(), largest_host_team) : Shape::team_threads / Lanes;
  }

  const Space* instance_;
};

}  // namespace brdc::impl
