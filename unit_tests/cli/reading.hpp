#pragma once

// Runs the readers on bytes in memory, as a file named "m".

#include <gtest/gtest.h>

#include <cli/io/read_matrix.hpp>
#include <string>

namespace brdc::test {

struct Reading : io::Problem {
  std::string notes;
  std::string error;
};

inline Reading read_bytes(std::string bytes, io::ReadOptions options = {}) {
  Reading reading;
  options.note = [&reading](const std::string& note) { reading.notes += note + "\n"; };
  std::FILE* file = bytes.empty() ? std::tmpfile() : fmemopen(bytes.data(), bytes.size(), "r");
  try {
    static_cast<io::Problem&>(reading) = io::read_matrix(file, "m", options);
  } catch (const io::Error& error) {
    reading.error = error.what();
  }
  std::fclose(file);
  return reading;
}

inline io::ReadOptions with_columns(const std::string& layout, io::Padding padding = io::Padding::detect) {
  io::ReadOptions options;
  options.layout = io::parse_layout(layout);
  options.padding = padding;
  return options;
}

inline testing::AssertionResult has(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "'" << part << "' is not in '" << text << "'";
}

inline const io::Matrix sample = {{1.5, -2, 3}, {0.25, -4}};

/// An empty `note` demands silence.
inline void expect_reads(const std::string& bytes, const io::Matrix& expected = sample, const std::string& note = "") {
  SCOPED_TRACE(bytes.substr(0, 200));
  const Reading reading = read_bytes(bytes);
  EXPECT_EQ(reading.error, "");
  EXPECT_EQ(reading.matrix.d, expected.d);
  EXPECT_EQ(reading.matrix.e, expected.e);
  EXPECT_TRUE(has(reading.notes, note));
  EXPECT_EQ(reading.notes.empty(), note.empty()) << reading.notes;
}

inline void expect_refused(const std::string& bytes, const std::string& message) {
  EXPECT_TRUE(has(read_bytes(bytes).error, message)) << bytes.substr(0, 200);
}

}  // namespace brdc::test
