#include <algorithm>
#include <brdc/impl/front/arguments.hpp>
#include <string>

namespace brdc::impl {
namespace {

using Member = Index Capacity::*;

struct Limit {
  const char* name;
  Member value;
};

constexpr Limit fields[] = {{"order", &Capacity::order},           {"matrices", &Capacity::matrices},
                            {"total_rows", &Capacity::total_rows}, {"vectors", &Capacity::vectors},
                            {"values", &Capacity::values},         {"selected_rows", &Capacity::selected_rows},
                            {"phases", &Capacity::phases}};

}  // namespace

void Arena::check_capacity(const Capacity& needs, const Capacity& given) {
  for (const auto& [name, value] : fields) {
    if (needs.*value <= given.*value) continue;
    const std::string cause = value == &Capacity::order ? "d has a matrix of order " : "this call needs ";
    throw Error(ErrorCode::invalid_argument, cause + std::to_string(needs.*value) + ", but the Solver's capacity." +
                                                 name + " is " + std::to_string(given.*value));
  }
}

Capacity checked_capacity(Capacity capacity) {
  check_processor();
  check_order(capacity.order);
  for (const auto& [name, value] : fields) {
    if (capacity.*value >= 0) continue;
    throw Error(ErrorCode::invalid_argument, std::string("capacity.") + name + " is " +
                                                 std::to_string(capacity.*value) + ", but cannot be negative");
  }
  capacity.vectors = std::min(capacity.vectors, capacity.order);
  capacity.values = std::max(capacity.values, capacity.vectors);

  // No array of any call has more entries than rows times columns, which then fit as rows alone do.
  const auto real = [](Index count) { return static_cast<double>(count); };
  const double all_rows = real(capacity.matrices) * real(capacity.order);
  const double rows = std::max(
      {real(capacity.order), capacity.total_rows > 0 ? real(capacity.total_rows) : all_rows, real(capacity.matrices)});
  const double columns = real(std::max({capacity.values, capacity.selected_rows, capacity.phases, Index{1}}));
  if (rows * columns > real(largest_order))
    throw Error(ErrorCode::out_of_memory, "no workspace can hold this capacity");
  if (capacity.total_rows == 0) capacity.total_rows = capacity.matrices * capacity.order;
  return capacity;
}

}  // namespace brdc::impl
