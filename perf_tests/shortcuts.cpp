// What each shortcut gains: a solve without it, beside the same solve with all. On the calling thread, in double.

#include <suites.hpp>
#include <support/checks.hpp>
#include <support/internals.hpp>

namespace brdc::suites {
namespace {

/// `count` copies of the input make a batch.
void time_with(Shortcuts allowed, std::int64_t count, Case& current, const Input& input) {
  const Matrix matrix = make_matrix(input);
  std::vector<double> d, e, w(count * input.n);
  for (std::int64_t m = 0; m < count; ++m) {
    d.insert(d.end(), matrix.d.begin(), matrix.d.end());
    e.insert(e.end(), matrix.e.begin(), matrix.e.end());
  }
  const ShortcutSolver solver(allowed, count, d, e, w);
  SpectrumCheck<double> check(matrix, test::error_bound);
  current.measure({[&] { std::fill(w.begin(), w.end(), std::nan("")); }, [&] { solver.solve(); },
                   [&] {
                     check({w.end() - input.n, w.end()});
                   }});
  current.record("matrices", static_cast<double>(count));
}

}  // namespace

// Each shortcut gets the kind of input that it is for, from those of the other suites.
void add_shortcuts_suite(Scale scale) {
  const Suite suite("shortcuts", scale);
  const auto add = [&](const char* name, Shortcut shortcut, const Input& input, std::int64_t count = 1,
                       Shortcuts others = {}) {
    const auto body = [count](Shortcuts allowed) {
      return [=](Case& current, const Input& same) { time_with(allowed, count, current, same); };
    };
    suite.add("all", input, body(others));
    suite.add(name, input, body(others.without(shortcut)));
  };
  const auto n = pick<std::int64_t>(scale, 301, 4'001, 16'001);
  // A device solves a batch so, and a host the matrices that its lanes refuse.
  add("estimates", Shortcut::estimates, {"goe", 30}, pick(scale, 40, 2'000, 20'000),
      Shortcuts().without(Shortcut::matrix_per_lane));
  add("matrix_per_lane", Shortcut::matrix_per_lane, {"goe", 64}, pick(scale, 5, 1'000, 5'000));
  add("lone_leaf", Shortcut::lone_leaf, {"goe", 8});
  add("light_poles", Shortcut::light_poles, {"uniform", n});
  add("narrowed_field", Shortcut::narrowed_field, {"goe", n});
  add("half_tile", Shortcut::half_tile, {"scattered", n});
  add("prefetch", Shortcut::prefetch, {"goe", pick<std::int64_t>(scale, 1'004, 62'501, 1'000'016)});
}

}  // namespace brdc::suites
