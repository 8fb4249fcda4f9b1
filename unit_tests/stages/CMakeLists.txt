# These tests call the stages on host memory, one tile after another, with the library's instruction set.
brdc_add_tests(stages pack.cpp cauchy.cpp cancellation.cpp extrapolation.cpp secular_roots.cpp merge.cpp
  light_poles.cpp trial.cpp polishing.cpp forest.cpp leaves.cpp weierstrass.cpp whole_leaf.cpp forward_recurrence.cpp)
brdc_tune(stages_tests)
brdc_set_release_optimisation(-O1)
