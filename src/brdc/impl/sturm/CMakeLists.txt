target_sources(brdc PRIVATE checks.cpp compiled.cpp)
