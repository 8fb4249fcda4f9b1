#include <brdc/error.hpp>
#include <brdc/impl/front/overlap.hpp>
#include <brdc/impl/kokkos/math.hpp>
#include <numeric>
#include <string>

namespace brdc::impl {
namespace {

bool is_empty(const Output& output) {
  return output.axes[0].extent == 0 || output.axes[1].extent == 0 || output.axes[2].extent == 0;
}

/// From the first entry to the last.
Index reach_of(const Output::Axis& axis) { return (axis.extent - 1) * axis.stride; }

Index last_entry(const Output& output) {
  return output.start + reach_of(output.axes[0]) + reach_of(output.axes[1]) + reach_of(output.axes[2]);
}

/// Steps of several lengths, and how many of each may be taken.
class Steps {
 public:
  void allow(Index stride, Index most) {
    if (stride == 0 || most == 0) return;
    Kind kind{stride, most};
    Kind* place = kinds_;
    for (; place->stride != kind.stride; ++place) {
      if (place->stride < kind.stride) std::swap(*place, kind);
    }
    place->most += kind.most;
  }

  bool add_up_to(Index distance) const { return distance >= 0 && add_up_to(distance, kinds_); }

 private:
  struct Kind {
    Index stride = 0, most = 0;
  };

  /// For parts of one View, only a few numbers of each kind are tried.
  static bool add_up_to(Index distance, const Kind* longest) {
    const auto [stride, most] = *longest;
    if (stride == 0) return distance == 0;
    Index divisor = stride, rest = 0;
    for (const Kind* shorter = longest + 1; shorter->stride != 0; ++shorter) {
      divisor = std::gcd(divisor, shorter->stride);
      rest += shorter->stride * shorter->most;
    }
    if (distance % divisor != 0) return false;
    for (Index k = min(most, distance / stride); k >= 0 && distance - k * stride <= rest; --k) {
      if (add_up_to(distance - k * stride, longest + 1)) return true;
    }
    return false;
  }

  Kind kinds_[2 * Output::most_axes + 1];  // the strides descend, and end in 0
};

/// Two entries meet if one step or more along some axis can be undone along the later axes, in either direction.
bool overlaps_itself(const Output& output) {
  for (int k = 0; k < Output::most_axes; ++k) {
    const Output::Axis& axis = output.axes[k];
    if (axis.extent == 1) continue;
    Steps steps;
    steps.allow(axis.stride, axis.extent - 2);
    Index distance = -axis.stride;
    for (int later = k + 1; later < Output::most_axes; ++later) {
      steps.allow(output.axes[later].stride, 2 * (output.axes[later].extent - 1));
      distance += reach_of(output.axes[later]);
    }
    if (steps.add_up_to(distance)) return true;
  }
  return false;
}

/// They share an entry if steps forward from the start of a can meet steps back from the last entry of b.
bool overlap(const Output& a, const Output& b) {
  if (is_empty(a) || is_empty(b) || last_entry(a) < b.start || last_entry(b) < a.start) return false;
  Steps steps;
  for (const Output* output : {&a, &b}) {
    for (const Output::Axis& axis : output->axes) steps.allow(axis.stride, axis.extent - 1);
  }
  return steps.add_up_to(last_entry(b) - a.start);
}

}  // namespace

void check_apart(const Output* begin, const Output* end) {
  for (const Output* output = begin; output != end; ++output) {
    if (!is_empty(*output) && overlaps_itself(*output)) {
      throw Error(ErrorCode::invalid_argument,
                  std::string(output->name) + " has strides that make its entries overlap");
    }
    for (const Output* earlier = begin; earlier != output; ++earlier) {
      if (!overlap(*earlier, *output)) continue;
      throw Error(ErrorCode::invalid_argument, std::string(earlier->name) + " and " + output->name +
                                                   " overlap, but each output needs its own memory");
    }
  }
}

}  // namespace brdc::impl
