#pragma once

#include <brdc/error.hpp>
#include <brdc/execution.hpp>
#include <brdc/impl/kokkos/slice.hpp>
#include <memory>
#include <new>
#include <string>

namespace brdc::impl {

[[noreturn]] inline void throw_out_of_memory(std::size_t bytes) {
  throw Error(ErrorCode::out_of_memory, "cannot allocate a workspace of " + std::to_string(bytes) + " bytes");
}

/// Owns `size` entries in the memory of Exec. They are not initialised, so pages that no kernel needs cost nothing.
template <class T, class Exec>
class Buffer {
 public:
  Buffer(const Exec& exec, const char* label, std::size_t size) {
    try {
      view_ = View(Kokkos::view_alloc(exec, std::string(label), Kokkos::WithoutInitializing), size * sizeof(T));
    } catch (const std::exception&) {
      throw_out_of_memory(size * sizeof(T));
    }
  }

  Slice<T> slice() const { return {reinterpret_cast<T*>(view_.data()), static_cast<Index>(view_.size() / sizeof(T))}; }

 private:
  // To free a View of structs, Kokkos 3 launches a kernel on the default instance.
  using View = Kokkos::View<std::byte*, typename Exec::memory_space>;
  View view_;
};

/// A managed View would need an initialised Kokkos.
template <class T>
class Buffer<T, CallingThread> {
 public:
  Buffer(CallingThread /*exec*/, const char* /*label*/, std::size_t size)
      : data_(new (std::nothrow) T[size]), size_(static_cast<Index>(size)) {
    if (!data_) throw_out_of_memory(size * sizeof(T));
  }

  Slice<T> slice() const { return {data_.get(), size_}; }

 private:
  std::unique_ptr<T[]> data_;
  Index size_;
};

}  // namespace brdc::impl
