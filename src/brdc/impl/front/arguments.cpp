#include <brdc/impl/front/arguments.hpp>
#include <numeric>
#include <string>

namespace brdc::impl {

using std::to_string;

namespace {

bool is_empty(const Output& output) { return output.axes[0].extent == 0 || output.axes[1].extent == 0; }

Index last_entry(const Output& output) {
  const auto& [rows, columns] = output.axes;
  return output.start + (rows.extent - 1) * rows.stride + (columns.extent - 1) * columns.stride;
}

/// Steps down the rows and steps along the columns first meet at the least common multiple of the two strides.
bool overlaps_itself(const Output& output) {
  const auto& [rows, columns] = output.axes;
  if ((rows.extent > 1 && rows.stride == 0) || (columns.extent > 1 && columns.stride == 0)) return true;
  if (rows.extent == 1 || columns.extent == 1) return false;
  const Index divisor = std::gcd(rows.stride, columns.stride);
  return columns.stride / divisor < rows.extent && rows.stride / divisor < columns.extent;
}

/// Up to `most` steps of one length.
struct Steps {
  Index stride = 0, most = 0;
};

/// Whether some steps add up to `distance`. The strides descend, and end in 0. For parts of one View, only a few
/// numbers of each are tried.
bool add_up_to(Index distance, const Steps* longest) {
  const auto [stride, most] = *longest;
  if (stride == 0) return distance == 0;
  Index divisor = stride, rest = 0;
  for (const Steps* shorter = longest + 1; shorter->stride != 0; ++shorter) {
    divisor = std::gcd(divisor, shorter->stride);
    rest += shorter->stride * shorter->most;
  }
  if (distance % divisor != 0) return false;
  for (Index k = min(most, distance / stride); k >= 0 && distance - k * stride <= rest; --k) {
    if (add_up_to(distance - k * stride, longest + 1)) return true;
  }
  return false;
}

/// They share an entry if steps forward from the start of a can meet steps back from the last entry of b.
bool overlap(const Output& a, const Output& b) {
  if (is_empty(a) || is_empty(b) || last_entry(a) < b.start || last_entry(b) < a.start) return false;
  Steps sorted[5];
  for (const Output::Axis& axis : {a.axes[0], a.axes[1], b.axes[0], b.axes[1]}) {
    if (axis.extent == 1) continue;
    Steps steps{axis.stride, axis.extent - 1};
    Steps* place = sorted;
    for (; place->stride != steps.stride; ++place) {
      if (place->stride < steps.stride) std::swap(*place, steps);
    }
    place->most += steps.most;
  }
  return add_up_to(last_entry(b) - a.start, sorted);
}

}  // namespace

void check_extent(const char* name, Index actual, Index expected, const char* unit) {
  if (actual == expected) return;
  throw Error(ErrorCode::invalid_argument,
              std::string(name) + " has " + to_string(actual) + " " + unit + ", but needs " + to_string(expected));
}

void check_off_diagonal_extent(Index actual, Index n, const char* unit) {
  if (actual == n - 1 || actual == n) return;
  const std::string needed = n == 0 ? "0" : to_string(n - 1) + " (or " + to_string(n) + ", the last one ignored)";
  throw Error(ErrorCode::invalid_argument,
              "e has " + to_string(actual) + " " + unit + ", but needs " + needed + ", because d has " + to_string(n));
}

void check_order(Index n) {
  // Byte counts of up to 256 a row then fit in 63 bits.
  constexpr Index largest_order = Index{1} << 54;
  if (n < 0) throw Error(ErrorCode::invalid_argument, "n is " + to_string(n) + ", but cannot be negative");
  if (n > largest_order) {
    throw Error(ErrorCode::out_of_memory, "n is " + to_string(n) + ", but no workspace holds more than 2^54 rows");
  }
}

void check_capacity(Index n, Index capacity) {
  if (n <= capacity) return;
  throw Error(ErrorCode::invalid_argument,
              "d has " + to_string(n) + " entries, but this Solver was made for at most " + to_string(capacity));
}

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

void throw_fault(Fault fault, std::size_t scalar_bytes, const std::string& matrix) {
  const std::string row = to_string(fault.row());
  if (fault.kind() == Fault::overflow) {
    throw Error(ErrorCode::overflow, matrix + "the spectrum overflows the range of " +
                                         (scalar_bytes == sizeof(double) ? "double" : "float") +
                                         "; scale the matrix down");
  }
  if (fault.kind() == Fault::no_convergence) {
    throw Error(ErrorCode::no_convergence, matrix + "an iteration did not converge, in the rows from " + row + " on");
  }
  throw Error(ErrorCode::not_finite,
              matrix + (fault.kind() == Fault::d_not_finite ? "d[" : "e[") + row + "] is not finite (NaN or Inf)");
}

}  // namespace brdc::impl
