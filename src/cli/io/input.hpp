#pragma once

#include <cli/io/read_matrix.hpp>
#include <cstdint>
#include <string_view>
#include <vector>

namespace brdc::io {

/// Counts from 1.
using LineNumber = std::int64_t;
constexpr LineNumber whole_file = 0;

/// The bytes of a file, read once from front to back so that a pipe will do, and the messages about them.
class Input {
 public:
  Input(std::FILE* file, std::string name, ReadOptions options);

  /// The next block of bytes, which is short only at the end of the file. They stay until they are skipped.
  std::string_view peek();
  void skip(std::size_t count) { unread_.remove_prefix(count); }

  /// False if the file ends first.
  bool read(char* bytes, std::size_t count);

  const ReadOptions& options() const { return options_; }

  [[noreturn]] void fail(LineNumber line, const std::string& cause) const;
  [[noreturn]] void fail(const std::string& cause) const { fail(whole_file, cause); }
  void note(LineNumber line, const std::string& assumption) const;

  /// Refuses an order that does not fit into memory. `bytes_to_read` is what the reader itself needs for a row.
  std::int64_t admit_order(LineNumber line, double order, double bytes_to_read = 2 * sizeof(double)) const;

 private:
  std::string place(LineNumber line) const;

  std::FILE* file_;
  std::string name_;
  ReadOptions options_;
  std::vector<char> block_;
  std::string_view unread_;
};

}  // namespace brdc::io
