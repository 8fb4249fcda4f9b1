#include <cusolverDn.h>

#include <gpu/cusolver.hpp>
#include <memory>
#include <support/solvers.hpp>

namespace brdc::suites {
namespace {

void check_status(const char* routine, cusolverStatus_t status) {
  if (status == CUSOLVER_STATUS_SUCCESS) return;
  throw std::runtime_error(std::string(routine) + " returned status " + std::to_string(static_cast<int>(status)));
}

/// Owns an object of cuSOLVER.
template <class Object>
auto create_owned(cusolverStatus_t (*create)(Object**), cusolverStatus_t (*destroy)(Object*)) {
  Object* object = nullptr;
  check_status("the set-up of cuSOLVER", create(&object));
  return std::unique_ptr<Object, decltype(destroy)>(object, destroy);
}

}  // namespace

void time_cusolver(Case& current, const Input& input) {
  const Matrix matrix = make_matrix(input);
  const auto given_d = test::to_view(matrix.d);
  const auto given_e = test::to_view(matrix.e);
  const auto d = test::to_view(matrix.d);
  const auto e = test::to_view(matrix.e);
  const auto handle = create_owned(cusolverDnCreate, cusolverDnDestroy);
  const auto parameters = create_owned(cusolverDnCreateParams, cusolverDnDestroyParams);
  // The query and the solve begin with the same arguments. Values alone need no Z.
  const auto call = [&](auto routine, auto... rest) {
    return routine(handle.get(), parameters.get(), CUSOLVER_EIG_COMP_N, input.n, CUDA_R_64F, d.data(), e.data(),
                   CUDA_R_64F, nullptr, input.n, CUDA_R_64F, rest...);
  };

  std::size_t device_bytes = 0;
  std::size_t host_bytes = 0;
  check_status("cusolverDnXstedc_bufferSize", call(cusolverDnXstedc_bufferSize, &device_bytes, &host_bytes));
  const test::Vector<char> device_work(Kokkos::view_alloc(std::string("work"), Kokkos::WithoutInitializing),
                                       device_bytes);
  std::vector<char> host_work(host_bytes);
  const test::Vector<int> info("info", 1);

  SpectrumCheck<double> check_values(matrix, peer_error_bound(input.n));
  const auto restore = [&] {
    Kokkos::deep_copy(d, given_d);
    Kokkos::deep_copy(e, given_e);
    Kokkos::fence();
  };
  const auto run = [&] {
    check_status("cusolverDnXstedc",
                 call(cusolverDnXstedc, device_work.data(), device_bytes, host_work.data(), host_bytes, info.data()));
    Kokkos::fence();
  };
  const auto check = [&] {
    const int code = test::to_vector(info).front();
    if (code != 0) throw std::runtime_error("cusolverDnXstedc returned info = " + std::to_string(code));
    check_values(test::to_vector(d));
  };
  restore();
  run();  // loads the kernels, which can take so long that no second run would follow
  current.measure({restore, run, check});
  current.record("workspace_bytes", static_cast<double>(device_bytes));
}

}  // namespace brdc::suites
