target_sources(brdc PRIVATE weight_functions.cpp compiled.cpp)
