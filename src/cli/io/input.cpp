#include <algorithm>
#include <cli/io/input.hpp>
#include <cli/io/number.hpp>
#include <utility>

namespace brdc::io {

Input::Input(std::FILE* file, std::string name, ReadOptions options)
    : file_(file), name_(std::move(name)), options_(std::move(options)), block_(std::size_t{1} << 16) {}

std::string_view Input::peek() {
  if (unread_.empty() && !std::feof(file_)) {
    unread_ = {block_.data(), std::fread(block_.data(), 1, block_.size(), file_)};
    if (std::ferror(file_)) throw_system_error("read", name_);
  }
  return unread_;
}

bool Input::read(char* bytes, std::size_t count) {
  while (count > 0 && !peek().empty()) {
    const std::size_t copied = unread_.copy(bytes, count);
    skip(copied);
    bytes += copied;
    count -= copied;
  }
  return count == 0;
}

std::string Input::place(LineNumber line) const {
  return name_ + (line == whole_file ? "" : ", line " + std::to_string(line)) + ": ";
}

void Input::fail(LineNumber line, const std::string& cause) const { throw Error(place(line) + cause); }

void Input::note(LineNumber line, const std::string& assumption) const {
  if (options_.note) options_.note(place(line) + assumption);
}

std::int64_t Input::admit_order(LineNumber line, double order, double bytes_to_read) const {
  constexpr double addressable = 0x1p62;
  const double needed = order * std::max(bytes_to_read, options_.bytes_per_row);
  const double limit = std::min(options_.memory, addressable);
  if (needed > limit) fail(line, describe_shortage("a matrix of " + format_count(order) + " rows", needed, limit));
  return static_cast<std::int64_t>(order);
}

}  // namespace brdc::io
