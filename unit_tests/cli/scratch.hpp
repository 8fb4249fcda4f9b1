#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace brdc::test {

struct Outcome {
  int status;
  std::string out;
  std::string err;

  std::vector<double> numbers() const {
    std::istringstream words(out);
    return {std::istream_iterator<double>(words), {}};
  }
};

/// A folder that lasts for one test.
class Scratch {
 public:
  Scratch() : folder_(std::filesystem::temp_directory_path() / "brdc-test-XXXXXX") {
    if (!mkdtemp(folder_.data())) throw std::runtime_error("cannot create " + folder_);
  }

  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  std::string path(const std::string& name) const { return folder_ + "/" + name; }
  void write(const std::string& name, const std::string& bytes) const { std::ofstream(path(name)) << bytes; }

  std::string read(const std::string& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream(path(name)).rdbuf();
    return bytes.str();
  }

  std::ptrdiff_t file_count() const { return std::distance(std::filesystem::directory_iterator(folder_), {}); }

  /// Runs a shell command in the folder, with the built program on the path and the examples in $EXAMPLES.
  Outcome run(const std::string& command) const {
    write(".command", command);
    const std::string shell = "cd '" + folder_ + "' && PATH='" BRDC_PROGRAM_FOLDER "':\"$PATH\" " +
                              "EXAMPLES='" BRDC_SOURCE_FOLDER "/examples' sh .command </dev/null >.out 2>.err";
    const int status = std::system(shell.c_str());
    Outcome outcome{WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
    for (const char* name : {".command", ".out", ".err"}) std::filesystem::remove(path(name));
    return outcome;
  }

 private:
  std::string folder_;
};

}  // namespace brdc::test
