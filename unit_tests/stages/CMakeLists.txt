# These tests call the stages on host memory, one tile after another, with the library's instruction set.
brdc_add_tests(stages pack.cpp cauchy.cpp cancellation.cpp secular_roots.cpp merge.cpp light_poles.cpp rows.cpp
  forest.cpp leaves.cpp leaf_proof.cpp forward_recurrence.cpp)
brdc_round_as_written(stages_tests)
target_compile_options(stages_tests PRIVATE ${BRDC_PROCESSOR_FLAG})
brdc_set_release_optimisation(-O1)
