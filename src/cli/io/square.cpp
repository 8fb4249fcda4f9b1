#include <cli/io/square.hpp>

namespace brdc::io {

Square::Square(const Input& input, LineNumber line, double order) : has_corners_(input.options().ring && order > 2) {
  const std::int64_t n = input.admit_order(line, order, 3 * sizeof(Entry));
  for (Band* band : {&bands_.lower, &bands_.d, &bands_.upper}) band->real.resize(n);
}

void Square::add(const PlacedEntry& entry) {
  if (entry.value == 0.0) return;
  const auto follows = [this](std::size_t j, std::size_t i) { return j == (has_corners_ ? (i + 1) % order() : i + 1); };
  const auto add_to = [&entry](Band& band, std::size_t i) { band.set(i, band[i] + entry.value); };
  if (entry.row == entry.column) return add_to(bands_.d, entry.row);
  if (follows(entry.column, entry.row)) return add_to(bands_.upper, entry.row);
  if (follows(entry.row, entry.column)) return add_to(bands_.lower, entry.column);

  // These may still cancel. A dense matrix has too many to wait for that.
  constexpr std::size_t most_kept = std::size_t{1} << 16;
  const auto [place, is_new] = outside_.try_emplace({entry.row, entry.column}, entry);
  if (!is_new) place->second.value += entry.value;
  if (outside_.size() > most_kept) keep_largest_outside();
}

void Square::keep_largest_outside() {
  for (const auto& [place, entry] : outside_) {
    for (const std::size_t i : {entry.row, entry.column}) {
      if (std::abs(entry.value) > std::abs(bands_.outside[i].value)) bands_.outside[i] = entry;
    }
  }
  outside_.clear();
}

Bands Square::finish() {
  keep_largest_outside();
  return std::move(bands_);
}

}  // namespace brdc::io
