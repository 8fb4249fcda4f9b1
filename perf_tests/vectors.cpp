// A few values with their whole eigenvectors, beside both of LAPACK's ways.

#include <brdc/eigenvectors.hpp>
#include <suites.hpp>
#include <support/checks.hpp>
#include <support/eigenpairs.hpp>
#include <support/lapack.hpp>

namespace brdc::suites {
namespace {

struct VectorTask {
  Matrix matrix;
  std::int64_t begin, count;

  explicit VectorTask(const Input& input)
      : matrix(input.family == "slepian" ? test::slepian(input.n) : make_matrix(input)),
        begin(input.family == "slepian" ? input.n - 8 : 0),
        count(input.family == "slepian" ? 8 : 50) {}

  void check(const test::Eigensystem& pairs, double bound) const { check_pairs(matrix, begin, pairs, bound); }
};

void time_vectors(Case& current, const Input& input) {
  const VectorTask task(input);
  const auto d = test::to_view(task.matrix.d);
  const auto e = test::to_view(task.matrix.e);
  const test::Vector<double> w("w", task.count), entries("vectors", input.n * task.count);
  const Kokkos::View<double**, Kokkos::LayoutLeft, ExecutionSpace::memory_space> vectors(entries.data(), input.n,
                                                                                         task.count);
  current.measure(
      {[&] { spoil(entries); },
       [&] { eigenvectors_by_index(ExecutionSpace(), d, e, task.begin, task.begin + task.count, w, vectors); },
       [&] {
         task.check({test::to_vector(w), test::to_vector(entries)}, 1);
       }});
  current.record("vectors", static_cast<double>(task.count));
}

template <class Peer>
Suite::Body time_vectors_by(Peer peer) {
  return [peer](Case& current, const Input& input) {
    const VectorTask task(input);
    test::Eigensystem pairs{std::vector<double>(task.count), {}};
    current.measure({[&] { pairs.vectors.assign(input.n * task.count, NAN); },
                     [&] { peer(task.matrix, task.begin, pairs.values, pairs.vectors.data()); },
                     [&] { task.check(pairs, lapacks_own_threshold); }});
  };
}

}  // namespace

void add_vectors_suite(Scale scale) {
  const Suite suite("vectors", scale);
  for (const Input& input :
       {Input{"slepian", pick(scale, 301, 20'000, 166'800)}, Input{"goe", pick(scale, 101, 20'000, 100'000)}}) {
    suite.add("dstein", input, time_vectors_by(stein));
    suite.add("dstemr", input, time_vectors_by(stemr));
    suite.add("brdc", input, time_vectors);
  }
}

}  // namespace brdc::suites
