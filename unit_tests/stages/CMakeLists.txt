# These tests call the stages on host memory, one tile after another, with the library's instruction set.
brdc_add_tests(stages pack.cpp cauchy.cpp cancellation.cpp secular_roots.cpp merge.cpp light_poles.cpp rows.cpp
  forest.cpp leaves.cpp leaf_proof.cpp forward_recurrence.cpp)
brdc_tune(stages_tests)
brdc_set_release_optimisation(-O1)
