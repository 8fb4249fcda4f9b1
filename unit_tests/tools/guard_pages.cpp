// A Kokkos Tools library that makes the allocations of brdc behave like device memory: their pages are open only
// inside a kernel or a deep_copy, so host code that touches them faults. An allocation shares its first and its last
// page with the rest of the heap, and those two stay open.

#include <sys/mman.h>
#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <mutex>
#include <string>

namespace {

struct SpaceHandle {
  char name[64];
};

struct Pages {
  char* begin;
  char* end;
  std::string label;

  void protect(int access) const {
    if (mprotect(begin, end - begin, access) == 0) return;
    std::perror("guard pages: mprotect");
    std::abort();
  }
};

class Guard {
 public:
  void add(const std::string& label, const void* allocation, std::uint64_t bytes) {
    constexpr std::uintptr_t header_bytes = 256;  // Kokkos keeps its record there, and reads it on the host
    const std::uintptr_t page = sysconf(_SC_PAGESIZE);
    const auto address = reinterpret_cast<std::uintptr_t>(allocation);
    const std::uintptr_t begin = (address + header_bytes + page - 1) / page * page;
    const std::uintptr_t end = (address + bytes) / page * page;
    if (begin >= end) return;
    char* base = static_cast<char*>(const_cast<void*>(allocation));
    const std::lock_guard lock(mutex_);
    const Pages& pages = guarded_[allocation] = {base + (begin - address), base + (end - address), label};
    if (running_ == 0) pages.protect(PROT_NONE);
  }

  void remove(const void* allocation) {
    const std::lock_guard lock(mutex_);
    if (const auto node = guarded_.extract(allocation)) node.mapped().protect(PROT_READ | PROT_WRITE);
  }

  void open() {
    const std::lock_guard lock(mutex_);
    if (running_++ == 0) protect_all(PROT_READ | PROT_WRITE);
  }

  void close() {
    const std::lock_guard lock(mutex_);
    if (--running_ == 0) protect_all(PROT_NONE);
  }

  void explain_fault(const char* address) const {
    for (const auto& [allocation, pages] : guarded_) {
      if (pages.begin <= address && address < pages.end) {
        std::fprintf(stderr, "guard pages: host code touched %s\n", pages.label.c_str());
      }
    }
  }

 private:
  void protect_all(int access) const {
    for (const auto& [allocation, pages] : guarded_) pages.protect(access);
  }

  std::mutex mutex_;
  std::map<const void*, Pages> guarded_;
  int running_ = 0;  ///< kernels and copies
};

Guard guard;

/// A View that is meant for the host says so: its label holds "host" or "mirror".
bool stands_for_device_memory(const std::string& label) {
  return label.rfind("brdc::", 0) == 0 && label.find("host") == std::string::npos &&
         label.find("mirror") == std::string::npos;
}

}  // namespace

extern "C" {

void kokkosp_init_library(int /*sequence*/, std::uint64_t /*version*/, std::uint32_t /*count*/, void* /*devices*/) {
  // The handler runs once. The access is then repeated, and ends the program where a debugger can see it.
  struct sigaction action = {};
  action.sa_flags = SA_SIGINFO | SA_RESETHAND;
  action.sa_sigaction = [](int, siginfo_t* info, void*) { guard.explain_fault(static_cast<char*>(info->si_addr)); };
  sigaction(SIGSEGV, &action, nullptr);
}

void kokkosp_allocate_data(SpaceHandle /*space*/, const char* label, const void* allocation, std::uint64_t bytes) {
  if (stands_for_device_memory(label)) guard.add(label, allocation, bytes);
}

void kokkosp_deallocate_data(SpaceHandle, const char*, const void* allocation, std::uint64_t) {
  guard.remove(allocation);
}

void kokkosp_begin_parallel_for(const char*, std::uint32_t, std::uint64_t*) { guard.open(); }
void kokkosp_begin_parallel_reduce(const char*, std::uint32_t, std::uint64_t*) { guard.open(); }
void kokkosp_begin_parallel_scan(const char*, std::uint32_t, std::uint64_t*) { guard.open(); }
void kokkosp_begin_deep_copy(SpaceHandle, const char*, const void*, SpaceHandle, const char*, const void*,
                             std::uint64_t) {
  guard.open();
}

void kokkosp_end_parallel_for(std::uint64_t) { guard.close(); }
void kokkosp_end_parallel_reduce(std::uint64_t) { guard.close(); }
void kokkosp_end_parallel_scan(std::uint64_t) { guard.close(); }
void kokkosp_end_deep_copy() { guard.close(); }

}  // extern "C"
