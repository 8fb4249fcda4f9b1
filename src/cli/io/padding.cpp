#include <cli/io/number.hpp>
#include <cli/io/padding.hpp>
#include <cmath>

namespace brdc::io {
namespace {

Padding detect_padding(const Input& input, const ColumnEnds& ends, double first, double last) {
  if (std::isnan(last) || last == 0) return Padding::last;
  if (std::isnan(first)) {
    input.note(ends.first_line, "the first e is missing, so each e is taken to join its row to the one above");
    return Padding::first;
  }
  const std::string finding = "the last e is " + format_number(last) + ", not 0";
  if (ends.last_is_padding) {
    input.note(ends.last_line, finding + "; it is ignored");
    return Padding::last;
  }
  if (first == 0) {
    input.fail(ends.last_line, finding + ", and the first is 0, so it is ambiguous which is the padding; " +
                                   "say --padding first or --padding last");
  }
  input.fail(ends.last_line, finding + ", so the file may be truncated or lack a column; " +
                                 "if it is whole, say --padding last to ignore that e");
}

}  // namespace

void drop_padding(const Input& input, const ColumnEnds& ends, std::vector<double>& e) {
  if (e.empty()) return;
  Padding padding = input.options().padding;
  if (padding == Padding::detect) padding = detect_padding(input, ends, e.front(), e.back());
  e.erase(padding == Padding::first ? e.begin() : e.end() - 1);
  if (e.empty()) return;
  if (padding == Padding::last && std::isnan(e.front())) input.fail(ends.first_line, "the first e is missing or NaN");
  if (padding == Padding::first && std::isnan(e.back())) input.fail(ends.last_line, "the last e is missing or NaN");
}

}  // namespace brdc::io
