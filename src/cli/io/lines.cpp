#include <iconv.h>

#include <algorithm>
#include <cli/io/lines.hpp>
#include <cli/io/number.hpp>
#include <cli/io/text.hpp>
#include <utility>

namespace brdc::io {
namespace {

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

Lines::Lines(Input& input) : input_(input) {
  if (!starts_with(input.peek(), "\xff\xfe") && !starts_with(input.peek(), "\xfe\xff")) return;
  const iconv_t converter = iconv_open("UTF-8", "UTF-16");
  if (reinterpret_cast<std::intptr_t>(converter) == -1) input.fail("this system cannot read UTF-16; save it as UTF-8");
  from_utf16_.reset(converter, iconv_close);
}

bool Lines::refill() {
  unread_ = input_.peek();
  input_.skip(unread_.size());
  if (!from_utf16_) return !unread_.empty();
  undecoded_ += unread_;  // a block may end within a character
  decoded_.resize(2 * undecoded_.size());
  char *from = undecoded_.data(), *to = decoded_.data();
  std::size_t left = undecoded_.size(), room = decoded_.size();
  iconv(static_cast<iconv_t>(from_utf16_.get()), &from, &left, &to, &room);
  if (left > 0 && (unread_.empty() || errno != EINVAL)) input_.fail("the UTF-16 text is damaged or truncated");
  undecoded_.erase(0, undecoded_.size() - left);
  unread_ = {decoded_.data(), decoded_.size() - room};
  return !unread_.empty() || left > 0;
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
    if (std::exchange(after_return_, false) && starts_with(unread_, "\n")) unread_.remove_prefix(1);
    std::size_t length = 0;
    while (length < unread_.size() && unread_[length] != '\n' && unread_[length] != '\r') ++length;
    if (contains(unread_.substr(0, length), '\0')) {
      input_.fail(line.number,
                  "a zero byte: this is binary, UTF-32, or UTF-16 without a byte-order mark; save it as UTF-8");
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
