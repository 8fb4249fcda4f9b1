#pragma once

#include <string>
#include <string_view>

namespace brdc::io {

/// A file that appears whole or not at all. It is written beside its place and renamed by commit(), so an older file
/// survives any failure. Standard output, pipes and devices are written directly. A process has one at a time.
class OutputFile {
 public:
  /// An empty path or "-" is standard output. Throws io::Error at once if the file could not be written, so that no
  /// long solve is lost.
  explicit OutputFile(const std::string& path);
  ~OutputFile();

  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  const std::string& name() const { return name_; }

  void write(std::string_view bytes);
  void commit();

 private:
  void create_temporary();
  void discard() noexcept;
  void flush();

  std::string name_;
  std::string target_;  ///< what commit() replaces; empty if the file is written directly
  std::string temporary_;
  int descriptor_ = -1;
  std::string pending_;
};

}  // namespace brdc::io
