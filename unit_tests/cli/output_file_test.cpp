#include <unistd.h>

#include <cli/io/write_table.hpp>
#include <csignal>

#include "reading.hpp"
#include "scratch.hpp"

namespace brdc::test {
namespace {

const std::string more_than_a_block(200000, 'x');

TEST(OutputFile, ReplacesTheOldFileOnlyOnCommit) {
  const Scratch scratch;
  scratch.write("w", "old");
  io::OutputFile file(scratch.path("w"));
  file.write(more_than_a_block);
  EXPECT_EQ(scratch.read("w"), "old");
  file.commit();
  EXPECT_EQ(scratch.read("w"), more_than_a_block);
  EXPECT_EQ(scratch.file_count(), 1);
}

TEST(OutputFile, LeavesNothingWithoutCommit) {
  const Scratch scratch;
  io::OutputFile(scratch.path("w")).write(more_than_a_block);
  EXPECT_EQ(scratch.file_count(), 0);
}

TEST(OutputFile, LeavesNothingWhenTerminated) {
  const Scratch scratch;
  if (fork() == 0) {
    io::OutputFile file(scratch.path("w"));
    file.write(more_than_a_block);
    if (scratch.file_count() == 1) std::raise(SIGTERM);
    _exit(0);
  }
  int status = 0;
  wait(&status);
  EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
  EXPECT_EQ(scratch.file_count(), 0);
}

TEST(OutputFile, KeepsLinksAndPermissions) {
  namespace fs = std::filesystem;
  const Scratch scratch;
  constexpr auto permissions = fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read;
  scratch.write("target", "old");
  fs::permissions(scratch.path("target"), permissions);
  fs::create_symlink("target", scratch.path("link"));
  io::OutputFile file(scratch.path("link"));
  file.write("new");
  file.commit();
  EXPECT_TRUE(fs::is_symlink(scratch.path("link")));
  EXPECT_EQ(scratch.read("target"), "new");
  EXPECT_EQ(fs::status(scratch.path("target")).permissions(), permissions);
}

TEST(OutputFile, RefusesABadPlaceAtOnce) {
  const Scratch scratch;
  EXPECT_THROW(io::OutputFile(scratch.path("no/folder")), io::Error);
  EXPECT_THROW(io::OutputFile(scratch.path("")), io::Error);
}

TEST(OutputFile, HoldsMatricesThatReadBackExactly) {
  const Scratch scratch;
  io::Matrix matrix = families::generate("goe", 100);
  matrix.d[0] = 5e-324;
  matrix.e[0] = -1.7976931348623157e308;
  for (const char* name : {"m.dat", "m.csv", "m.tsv", "m.NPY"}) {
    io::OutputFile file(scratch.path(name));
    io::write_matrix(file, matrix);
    const io::Matrix back = io::read_matrix(scratch.path(name)).matrix;
    EXPECT_EQ(back.d, matrix.d) << name;
    EXPECT_EQ(back.e, matrix.e) << name;
  }
}

TEST(OutputFile, HasTheShortestFormOfTheType) {
  const Scratch scratch;
  const float values[] = {0.1F, 1e-20F, 3, -2.5F};
  io::OutputFile file(scratch.path("w.csv"));
  io::write_table<float>(file, {{values, values + 2}, 2});
  EXPECT_EQ(scratch.read("w.csv"), "0.1,3\n1e-20,-2.5\n");
}

}  // namespace
}  // namespace brdc::test
