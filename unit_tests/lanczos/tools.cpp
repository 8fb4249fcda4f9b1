#include <lanczos/expectations.hpp>

namespace brdc::test {

/// Notes what Kokkos Tools hears while it lives.
struct LanczosListener {
  static inline std::vector<std::string> views, kernels;
  static inline std::uint64_t bytes = 0;
  static inline int open_regions = 0;

  LanczosListener() {
    namespace tools = Kokkos::Tools::Experimental;
    let_kokkos_allocate_its_scratch();
    views = kernels = {};
    bytes = open_regions = 0;
    const auto note_kernel = [](const char* label, std::uint32_t, std::uint64_t*) { kernels.emplace_back(label); };
    tools::set_begin_parallel_for_callback(note_kernel);
    tools::set_begin_parallel_reduce_callback(note_kernel);
    tools::set_push_region_callback([](const char*) { ++open_regions; });
    tools::set_pop_region_callback([] { --open_regions; });
    tools::set_allocate_data_callback(
        [](Kokkos_Profiling_SpaceHandle, const char* label, const void*, std::uint64_t size) {
          // Kokkos grows its own scratch memory when it likes.
          if (std::string(label).rfind("Kokkos::", 0) == 0) return;
          views.emplace_back(label);
          bytes += size;
        });
  }
  LanczosListener(const LanczosListener&) = delete;
  LanczosListener& operator=(const LanczosListener&) = delete;
  ~LanczosListener() { Kokkos::Tools::Experimental::set_callbacks({}); }
};

bool is_of_solver(const std::string& label) {
  return label.rfind("brdc::batch::", 0) == 0 || label.rfind("brdc::spectrum::", 0) == 0 ||
         label == "brdc::secular::state" || label == "brdc::tree::records";
}

TEST(LanczosTools, LabelsItsViewsAndKeepsThreeVectors) {
  const auto a = laplacian(200, 200).matrix<double>();
  const LanczosListener heard;
  spectral_density(ExecutionSpace(), a, {10, 3});

  for (const std::string& label : heard.views) {
    EXPECT_TRUE(label.rfind("brdc::lanczos::", 0) == 0 || is_of_solver(label)) << label;
  }
  EXPECT_EQ(std::count(heard.views.begin(), heard.views.end(), "brdc::secular::state"), 1);
  EXPECT_EQ(std::count(heard.kernels.begin(), heard.kernels.end(), "brdc::lanczos::start"), 3);
  EXPECT_GE(heard.bytes, 3 * sizeof(double) * a.numRows());
  EXPECT_LT(heard.bytes, 4 * sizeof(double) * a.numRows());
}

TEST(LanczosTools, AnErrorOfTheOperatorPassesThroughAndClosesTheRegion) {
  SymmetricOperator<double> a;
  a.rows = 5;
  a.apply = [](auto /*x*/, auto /*y*/) {
    EXPECT_EQ(LanczosListener::open_regions, 1);
    throw std::domain_error("from the caller");
  };
  const LanczosListener heard;
  EXPECT_THROW(ritz_values(ExecutionSpace(), a), std::domain_error);
  EXPECT_EQ(heard.open_regions, 0);
}

}  // namespace brdc::test
