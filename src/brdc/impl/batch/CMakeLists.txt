target_sources(brdc PRIVATE compiled.cpp)
