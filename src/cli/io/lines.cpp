#include <algorithm>
#include <cli/io/lines.hpp>
#include <cli/io/number.hpp>
#include <cli/io/text.hpp>
#include <utility>

namespace brdc::io {
namespace {

/// Halves of a surrogate pair are encoded one by one. They can only be part of a title or a comment.
void append_utf8(unsigned unit, std::string& text) {
  const auto continuation = [unit](int shift) { return static_cast<char>(0x80 | ((unit >> shift) & 0x3f)); };
  if (unit < 0x80) {
    text += static_cast<char>(unit);
  } else if (unit < 0x800) {
    text += {static_cast<char>(0xc0 | (unit >> 6)), continuation(0)};
  } else {
    text += {static_cast<char>(0xe0 | (unit >> 12)), continuation(6), continuation(0)};
  }
}

/// Text that was copied from a document has a minus sign, no-break spaces or a byte-order mark in it.
void make_plain(std::string& text) {
  if (std::all_of(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80; })) return;
  constexpr std::pair<std::string_view, std::string_view> replacements[] = {
      {"\xe2\x88\x92", "-"}, {"\xc2\xa0", " "}, {"\xe2\x80\xaf", " "}, {"\xef\xbb\xbf", ""}};
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    std::pair step{rest.substr(0, 1), rest.substr(0, 1)};
    for (const auto& replacement : replacements) {
      if (starts_with(rest, replacement.first)) step = replacement;
    }
    plain += step.second;
    rest.remove_prefix(step.first.size());
  }
  text = std::move(plain);
}

/// A spreadsheet's #N/A or #REF! is a bad value. To skip it as a comment would lose a row.
bool starts_hash_comment(std::string_view text) {
  return starts_with(text, "#") && !looks_numeric(text.substr(0, text.find_first_of(" \t,;")));
}

bool is_comment(std::string_view text) {
  if (starts_with(text, "```")) return true;  // the fence around a matrix that was copied from Markdown
  return starts_hash_comment(text) || starts_with(text, "%") || starts_with(text, "!") || starts_with(text, "//");
}

void cut_comment(std::string& text) {
  for (std::size_t i = 1; i < text.size(); ++i) {
    if ((text[i] != '#' && text[i] != '!') || !is_blank(text[i - 1])) continue;
    if (is_comment(std::string_view(text).substr(i))) text.erase(i);
  }
}

}  // namespace

Lines::Lines(Input& input) : input_(input), encoding_(detect_encoding(input)) {}

Lines::Encoding Lines::detect_encoding(Input& input) {
  using namespace std::string_view_literals;
  const std::string_view start = input.peek();
  if (starts_with(start, "\xff\xfe\0\0"sv) || starts_with(start, "\0\0\xfe\xff"sv)) {
    input.fail("the text is in UTF-32; save it as UTF-8");
  }
  if (starts_with(start, "\xff\xfe")) return Encoding::utf16_little;
  if (starts_with(start, "\xfe\xff")) return Encoding::utf16_big;
  // Without a mark, UTF-16 shows in the zero bytes of its ASCII characters.
  if (start.size() >= 4 && start[0] && !start[1] && start[2] && !start[3]) return Encoding::utf16_little;
  if (start.size() >= 4 && !start[0] && start[1] && !start[2] && start[3]) return Encoding::utf16_big;
  return Encoding::bytes;
}

void Lines::decode_utf16(std::string_view bytes) {
  if (bytes.size() % 2 != 0) input_.fail("the file is truncated: it ends within a UTF-16 character");
  const std::size_t high = encoding_ == Encoding::utf16_little ? 1 : 0;
  const auto byte = [bytes](std::size_t i) -> unsigned { return static_cast<unsigned char>(bytes[i]); };
  decoded_.clear();
  for (std::size_t i = 0; i < bytes.size(); i += 2) append_utf8(byte(i + high) << 8 | byte(i + 1 - high), decoded_);
}

bool Lines::refill() {
  unread_ = input_.peek();
  input_.skip(unread_.size());
  if (encoding_ != Encoding::bytes) {
    decode_utf16(unread_);
    unread_ = decoded_;
  }
  return !unread_.empty();
}

bool Lines::next(Line& line) {
  if (put_back_) {
    line = *std::exchange(put_back_, std::nullopt);
    return true;
  }
  // A line may hold all of d. Its fields and their values take many times its own size.
  const double longest_line = std::clamp(input_.options().memory / 64, 0x1p16, 0x1p30);
  line.number = count_ + 1;
  line.text.clear();
  line.ended = false;
  while (!line.ended && (!unread_.empty() || refill())) {
    if (std::exchange(after_return_, false) && unread_.front() == '\n') unread_.remove_prefix(1);
    std::size_t length = 0;
    while (length < unread_.size() && unread_[length] != '\n' && unread_[length] != '\r') ++length;
    if (contains(unread_.substr(0, length), '\0')) {
      input_.fail(line.number, "a zero byte: this is neither text nor a .npy file");
    }
    line.text.append(unread_.substr(0, length));
    line.ended = length < unread_.size();
    after_return_ = line.ended && unread_[length] == '\r';
    unread_.remove_prefix(length + (line.ended ? 1 : 0));
    if (static_cast<double>(line.text.size()) > longest_line) {
      input_.fail(line.number, "the line is longer than " + format_bytes(longest_line) + "; give d and e as columns");
    }
  }
  if (!line.ended && line.text.empty()) return false;
  make_plain(line.text);
  ++count_;
  return true;
}

bool Lines::next_content(Line& line) {
  std::string comment;
  while (next(line)) {
    const std::string_view text = trim(line.text);
    if (is_comment(text)) {
      comment = text.substr(std::min(text.find_first_not_of("#%!/ "), text.size()));
      continue;
    }
    cut_comment(line.text);
    // A spreadsheet writes an empty row as bare separators.
    if (line.text.find_first_not_of(" \t,;\"") == std::string::npos) continue;
    line.comment_above = std::move(comment);
    return true;
  }
  return false;
}

}  // namespace brdc::io
