#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cli/io/error.hpp>
#include <cli/io/output_file.hpp>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <utility>

namespace brdc::io {
namespace {

std::atomic<const char*> unfinished_file = nullptr;

void remove_unfinished_file(int signal) {
  if (const char* path = unfinished_file.load()) unlink(path);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void clean_up_on_signals() {
  for (const int signal : {SIGHUP, SIGINT, SIGTERM}) {
    if (std::signal(signal, remove_unfinished_file) == SIG_IGN) std::signal(signal, SIG_IGN);  // as under nohup
  }
}

bool is_standard_output(const struct stat& file) {
  struct stat output {};
  return fstat(STDOUT_FILENO, &output) == 0 && output.st_dev == file.st_dev && output.st_ino == file.st_ino;
}

/// A link stays a link, even one to a file that is not there yet.
std::string follow_links(std::filesystem::path path) {
  while (std::filesystem::is_symlink(path)) path = path.parent_path() / std::filesystem::read_symlink(path);
  return path;
}

/// The permissions of the file that is replaced, or else those of a new one.
mode_t permissions_for(const std::string& target) {
  struct stat old {};
  if (stat(target.c_str(), &old) == 0) return old.st_mode & 0777;
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

OutputFile::OutputFile(const std::string& path) : name_(path.empty() || path == "-" ? "standard output" : path) {
  std::signal(SIGXFSZ, SIG_IGN);  // exceeding ulimit -f is then an error like a full disk
  struct stat old {};
  const bool named = name_ == path;
  const bool exists = named && stat(path.c_str(), &old) == 0;
  if (named && !exists && errno != ENOENT) throw_system_error("write", name_);

  if (!named || (exists && is_standard_output(old))) {
    descriptor_ = dup(STDOUT_FILENO);
  } else if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    target_ = follow_links(path);
    create_temporary();
    discard();
    return;
  }
  if (descriptor_ < 0) throw_system_error("write", name_);
}

OutputFile::~OutputFile() { discard(); }

void OutputFile::create_temporary() {
  clean_up_on_signals();
  std::string path = std::filesystem::path(target_).parent_path() / ".brdc-XXXXXX";
  descriptor_ = mkstemp(path.data());
  if (descriptor_ < 0) throw_system_error("create a file in its folder", name_);
  temporary_ = std::move(path);
  unfinished_file = temporary_.c_str();
  fchmod(descriptor_, permissions_for(target_));  // some file systems have no permissions, which is no reason to fail
}

void OutputFile::discard() noexcept {
  if (descriptor_ >= 0) close(std::exchange(descriptor_, -1));
  if (!temporary_.empty()) unlink(temporary_.c_str());
  unfinished_file = nullptr;
  temporary_.clear();
}

void OutputFile::write(std::string_view bytes) {
  constexpr std::size_t block = std::size_t{1} << 16;
  pending_.append(bytes);
  if (pending_.size() >= block) flush();
}

void OutputFile::flush() {
  if (descriptor_ < 0) create_temporary();
  for (std::string_view rest = pending_; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) throw_system_error("write", name_);
    if (written > 0) rest.remove_prefix(written);
  }
  pending_.clear();
}

void OutputFile::commit() {
  flush();
  // A network file system may tell of a full disk no sooner than this.
  if (!target_.empty() && fsync(descriptor_) != 0 && errno != EINVAL) throw_system_error("write", name_);
  if (close(std::exchange(descriptor_, -1)) != 0) throw_system_error("write", name_);
  if (!target_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0) throw_system_error("replace", name_);
  unfinished_file = nullptr;
  temporary_.clear();
}

}  // namespace brdc::io
