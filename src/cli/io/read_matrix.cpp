#include <cli/io/formats.hpp>
#include <memory>

namespace brdc::io {
namespace {

void reject_containers(Input& input) {
  constexpr std::pair<std::string_view, const char*> containers[] = {
      {"\x1f\x8b", "this is a gzip file; unpack it, or pipe it in: zcat FILE | brdc eigenvalues -"},
      {"PK\x03\x04", "this is a zip archive, such as .npz or .xlsx; save the matrix as .npy or CSV"},
      {"\x89HDF", "this is an HDF5 file; save the matrix as .npy or CSV"},
      {"MATLAB 5.0 MAT-file", "this is a MAT-file; save the matrix as CSV"}};
  for (const auto& [magic, advice] : containers) {
    if (starts_with(input.peek(), magic)) input.fail(advice);
  }
}

Bands read_any_form(Input& input) {
  if (starts_with(input.peek(), npy_magic)) return read_npy(input);
  reject_containers(input);
  Lines lines(input);
  Line first;
  do {
    if (!lines.next(first)) input.fail("the file is empty");
  } while (trim(first.text).empty());
  const std::string banner = lower_case(trim(first.text));
  if (starts_with(banner, "%%matrixmarket") || starts_with(banner, "%matrixmarket")) {
    return read_matrix_market(input, lines, first);
  }
  lines.put_back(first);
  return read_table(input, lines);
}

}  // namespace

Problem read_matrix(std::FILE* file, const std::string& name, const ReadOptions& options) {
  Input input(file, name, options);
  return (options.bidiagonal ? take_bidiagonal : symmetrise)(input, read_any_form(input));
}

Problem read_matrix(const std::string& path, const ReadOptions& options) {
  if (path == "-") return read_matrix(stdin, "standard input", options);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) throw_system_error("open", path);
  return read_matrix(file.get(), path, options);
}

}  // namespace brdc::io
