#include <charconv>
#include <cli/io/formats.hpp>
#include <cli/io/write_table.hpp>
#include <filesystem>

namespace brdc::io {
namespace {

enum class Form : char { npy, spaces = ' ', csv = ',', tsv = '\t' };

Form form_of(const OutputFile& file) {
  const std::string extension = lower_case(std::filesystem::path(file.name()).extension().string());
  if (extension == ".npy") return Form::npy;
  if (extension == ".csv") return Form::csv;
  return extension == ".tsv" ? Form::tsv : Form::spaces;
}

template <class Number>
void write_number(OutputFile& file, Number value, char terminator) {
  char text[32];
  char* end = std::to_chars(text, text + sizeof text - 1, value).ptr;
  *end = terminator;
  file.write({text, static_cast<std::size_t>(end + 1 - text)});
}

template <class Scalar>
void write_text_row(OutputFile& file, const Table<Scalar>& table, std::int64_t row, char separator) {
  for (std::size_t k = 0; k < table.columns.size(); ++k) {
    write_number(file, table.columns[k][row], k + 1 < table.columns.size() ? separator : '\n');
  }
}

template <class Scalar>
void write_npy(OutputFile& file, const Table<Scalar>& table) {
  std::vector<double> shape = {static_cast<double>(table.rows)};
  if (table.columns.size() > 1) shape.push_back(static_cast<double>(table.columns.size()));
  file.write(npy_header_for(shape, sizeof(Scalar)));
  for (std::int64_t row = 0; row < table.rows; ++row) {
    for (const Scalar* column : table.columns)
      file.write({reinterpret_cast<const char*>(column + row), sizeof(Scalar)});
  }
}

}  // namespace

template <class Scalar>
void write_table(OutputFile& file, const Table<Scalar>& table) {
  const Form form = form_of(file);
  if (form == Form::npy) {
    write_npy(file, table);
  } else {
    for (std::int64_t row = 0; row < table.rows; ++row) write_text_row(file, table, row, static_cast<char>(form));
  }
  file.commit();
}

template void write_table(OutputFile&, const Table<float>&);
template void write_table(OutputFile&, const Table<double>&);

void write_matrix(OutputFile& file, Matrix matrix) {
  matrix.e.resize(matrix.d.size());
  const Table<double> table{{matrix.d.data(), matrix.e.data()}, static_cast<std::int64_t>(matrix.d.size())};
  if (form_of(file) != Form::spaces) return write_table(file, table);
  write_number(file, table.rows, '\n');
  for (std::int64_t row = 0; row < table.rows; ++row) {
    write_number(file, row + 1, ' ');
    write_text_row(file, table, row, ' ');
  }
  file.commit();
}

}  // namespace brdc::io
