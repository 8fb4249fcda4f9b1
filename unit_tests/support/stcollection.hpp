#pragma once

// The matrices of STCollection (Marques, Demmel, Vömel and Parlett), from the folder in BRDC_STCOLLECTION.

#include <gtest/gtest.h>

#include <cli/io/read_matrix.hpp>
#include <cstdlib>
#include <filesystem>
#include <support/matrices.hpp>

namespace brdc::test {

class StCollectionFixture : public testing::Test {
 protected:
  void SetUp() override {
    const char* folder = std::getenv("BRDC_STCOLLECTION");
    if (!folder || *folder == '\0') GTEST_SKIP() << "BRDC_STCOLLECTION names no folder";
    io::ReadOptions options;
    options.padding = io::Padding::last;
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      if (file.path().extension() != ".dat") continue;
      matrices_.push_back({file.path().filename(), io::read_matrix(file.path(), options).matrix});
    }
    ASSERT_FALSE(matrices_.empty()) << folder << " has no .dat file";
  }

  const std::vector<NamedMatrix>& matrices() const { return matrices_; }

 private:
  std::vector<NamedMatrix> matrices_;
};

}  // namespace brdc::test
