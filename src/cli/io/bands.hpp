#pragma once

// What every reader gives: the three bands of the matrix as the file has them.

#include <algorithm>
#include <cli/io/input.hpp>
#include <cli/io/number.hpp>
#include <limits>
#include <map>

namespace brdc::io {

/// Stands for an entry that the file leaves out.
constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// A vector of entries, which takes no memory for imaginary parts until it meets one.
struct Band {
  std::vector<double> real;
  std::vector<double> imaginary;  ///< may end early

  std::size_t size() const { return real.size(); }
  bool empty() const { return real.empty(); }
  Entry operator[](std::size_t i) const { return {real[i], i < imaginary.size() ? imaginary[i] : 0}; }

  void set(std::size_t i, Entry value) {
    real[i] = value.real();
    if (value.imag() != 0) imaginary.resize(size());
    if (i < imaginary.size()) imaginary[i] = value.imag();
  }

  void push_back(Entry value) {
    real.emplace_back();
    set(size() - 1, value);
  }

  void move_first_to_end() {
    if (!imaginary.empty()) imaginary.resize(size());
    for (auto* part : {&real, &imaginary}) {
      if (!part->empty()) std::rotate(part->begin(), part->begin() + 1, part->end());
    }
  }
};

struct PlacedEntry {
  std::size_t row = 0;
  std::size_t column = 0;
  Entry value;
  LineNumber line = whole_file;
};

/// Such as "entry (1, 2) is 5".
std::string describe(const PlacedEntry& entry, std::size_t first_number);

/// Each band has n entries. upper[i] is entry (i, j) and lower[i] is entry (j, i), where j = i + 1 modulo n. So the
/// last ones are the corners, which are 0 unless a ring was asked for.
struct Bands {
  Band lower;  ///< empty if it is the conjugate of upper
  Band d;
  Band upper;
  std::map<std::size_t, PlacedEntry> outside;  ///< for each i, the largest of row i and column i outside the bands
  double eps = std::numeric_limits<double>::epsilon();  ///< of the type that the file stores
  std::size_t first_number = 1;                         ///< of a row or column, in messages
};

/// The real symmetric matrix with the same eigenvalues. Refuses bands that have none.
Problem symmetrise(const Input& input, Bands bands);

/// The real bidiagonal matrix with the same singular values. Refuses any other.
Problem take_bidiagonal(const Input& input, Bands bands);

}  // namespace brdc::io
