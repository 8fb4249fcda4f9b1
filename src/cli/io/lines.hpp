#pragma once

#include <cli/io/input.hpp>
#include <memory>

namespace brdc::io {

struct Line {
  LineNumber number = whole_file;
  std::string text;
  bool ended = false;         ///< false for a last line that has no line end
  std::string comment_above;  ///< the last comment since the line of content before, if next_content gave this one
};

/// The lines of a text in UTF-8, an ASCII-based code page, or UTF-16 with a byte-order mark, with any line ends. They
/// come out in UTF-8 or their code page, with typographic minus signs and spaces made plain.
class Lines {
 public:
  explicit Lines(Input& input);

  /// False at the end of the file.
  bool next(Line& line);

  /// Skips empty lines and comments, and cuts off a comment at the end of the line.
  bool next_content(Line& line);

  void put_back(const Line& line) { put_back_ = line; }

 private:
  bool refill();

  Input& input_;
  std::shared_ptr<void> from_utf16_;  ///< an iconv_t
  std::string undecoded_, decoded_;
  std::string_view unread_;
  LineNumber count_ = 0;
  bool after_return_ = false;
  std::optional<Line> put_back_;
};

}  // namespace brdc::io
