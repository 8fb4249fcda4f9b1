#pragma once

#include <cli/io/input.hpp>
#include <cli/io/text.hpp>
#include <complex>

namespace brdc::io {

/// Reads 1.5, +1.5e0, 1,5 and Fortran's 1.5D+00 and 1.5-100, and also NaN and Inf. What overflows gives Inf.
std::optional<double> parse_number(std::string_view field);

using Entry = std::complex<double>;

inline bool is_finite(Entry x) { return std::isfinite(x.real()) && std::isfinite(x.imag()); }

/// A number, or a complex one as in (1+2j), 1-2i or 2j.
std::optional<Entry> parse_entry(std::string_view field);

/// A whole number from 0 up. It is a double, because it may be too large for any integer.
std::optional<double> parse_count(std::string_view field);

/// Whether the field is empty, or is what some program writes for a missing value.
bool is_missing(std::string_view field);

/// Whether the field was meant as a value, be it a damaged or a missing one, and not as a word.
bool looks_numeric(std::string_view field);

/// Fails with the cause if a field is a number in a notation that is not read, such as 1/2 or [1.
void refuse_foreign_forms(const Input& input, LineNumber line, const Fields& fields);

/// The shortest form that reads back exactly.
std::string format_number(double value);
std::string format_entry(Entry value);

/// With three significant digits.
std::string format_roughly(double value);

/// With all its digits, if it has no more than an integer could.
std::string format_count(double count);

/// Reads the entries of one file, which must be finite and agree on their decimal mark.
class EntryParser {
 public:
  /// The point is the usual decimal mark, except between semicolons.
  EntryParser(const Input& input, char separator) : input_(input), unusual_mark_(separator == ';' ? '.' : ',') {}

  Entry parse(std::string_view field, LineNumber line);

  /// Refuses a file in which every mark could as well group thousands.
  void finish() const;

 private:
  void check_mark(std::string_view field, LineNumber line);

  const Input& input_;
  char unusual_mark_;
  char mark_ = 0;
  std::string first_marked_;
  LineNumber first_marked_line_ = whole_file;
  bool mark_is_decimal_ = false;
};

}  // namespace brdc::io
