// Matrices that long runs of the hostile generator found to be hard, bit for bit. Most have strong glue
// at a cut, which puts one heavy pole among many light ones.

#include <api/hostile.hpp>
#include <fstream>

namespace brdc::test {
namespace {

/// Bit i % 4 of the hexadecimal digit i / 4 is set if e[i] is negative.
Matrix with_signs(Matrix matrix, const std::string& digits) {
  for (std::size_t i = 0; i < matrix.e.size(); ++i) {
    if ((std::stoi(digits.substr(i / 4, 1), nullptr, 16) >> i % 4 & 1) != 0) matrix.e[i] = -matrix.e[i];
  }
  return matrix;
}

/// The rows 1 and 2 cancel to an eigenvalue among those of the small rows.
Matrix cancelling_pair() {
  const std::vector<double> d = {3.3306690738754696e-16,
                                 0.9997505821881669,
                                 0.0002494178118333551,
                                 3.604e-16,
                                 3.465e-16,
                                 5.259e-16,
                                 4.89e-16,
                                 3.429e-16,
                                 4.708e-16,
                                 3.506e-16,
                                 3.993e-16,
                                 4.865e-16,
                                 2.655e-16,
                                 4.048e-16,
                                 3.09e-16,
                                 3.914e-16,
                                 4.857e-16,
                                 3.973e-16,
                                 4.117e-16,
                                 3.985e-16,
                                 3.577e-16,
                                 4.669e-16,
                                 4.938e-16,
                                 3.585e-16,
                                 3.925e-16,
                                 3.288e-16,
                                 3.847e-16,
                                 3.052e-16,
                                 4.13e-16,
                                 4.274e-16,
                                 4.884e-16,
                                 3.059e-16,
                                 3.363e-16};
  const std::vector<double> e = {1.4140556607287774e-14,
                                 0.01579099751720028,
                                 1.3906063147656777e-16,
                                 2.312e-16,
                                 1.562e-16,
                                 1.189e-16,
                                 1.03e-16,
                                 1.195e-16,
                                 2.236e-16,
                                 1.205e-16,
                                 2.116e-16,
                                 1.402e-16,
                                 1.447e-16,
                                 2.186e-16,
                                 1.644e-16,
                                 2.087e-16,
                                 1.834e-16,
                                 2.09e-16,
                                 1.14e-16,
                                 2.121e-16,
                                 1.717e-16,
                                 1.961e-16,
                                 1.601e-16,
                                 2.368e-16,
                                 7.023e-17,
                                 1.907e-16,
                                 1.843e-16,
                                 1.627e-16,
                                 1.857e-16,
                                 1.951e-16,
                                 2.172e-16,
                                 1.545e-16};
  return {d, e};
}

/// A zero diagonal makes large rows cancel to a small root.
Matrix cancelling_terraces() {
  Matrix matrix{std::vector<double>(49, 0), {}};
  for (const double e : {1.2666894734409037e-09, 1.9946855143495716e-51, 3.2790885972937756e-55, 1.5854938654554155e-08,
                         1.7518373167219053e-05, 6.1682011343411141e-12, 9.7948268293720198e-21})
    matrix.e.insert(matrix.e.end(), 7, e);
  matrix.e.pop_back();
  return matrix;
}

}  // namespace

template <>
std::vector<Matrix> hostile_finds<float>() {
  return {
      with_signs(glued_copies({std::vector<double>(6, 0),
                               {0x1.bec6eep+65, 0x1.3beb4ap+66, 0x1.82eb98p+66, 0x1.bec6eep+66, 0x1.f3831p+66}},
                              28, 0x1.08b838p+78),
                 "e5a4b40ee394aa64550841c0a1fcc9fdc4139b0202"),
      with_signs(
          glued_copies({std::vector<double>(62, 1),
                        {0x1.cb1c3cp-14, 0x1.c490a8p-14, 0x1.ba71b2p-14, 0x1.add6f2p-14, 0x1.a01cap-14,  0x1.92bdfep-14,
                         0x1.872c64p-14, 0x1.7ea76cp-14, 0x1.7a1a74p-14, 0x1.7a0332p-14, 0x1.7e642cp-14, 0x1.86c464p-14,
                         0x1.923c7ap-14, 0x1.9f8f92p-14, 0x1.ad4d92p-14, 0x1.b9fad4p-14, 0x1.c4392p-14,  0x1.caed7ap-14,
                         0x1.cd5eaap-14, 0x1.cb493ap-14, 0x1.c4e6b8p-14, 0x1.bae78ap-14, 0x1.ae5fdcp-14, 0x1.a0a9d4p-14,
                         0x1.93403ep-14, 0x1.8795a4p-14, 0x1.7eec5p-14,  0x1.7a338cp-14, 0x1.79edcap-14, 0x1.7e229p-14,
                         0x1.865daep-14, 0x1.91bbbcp-14, 0x1.9f02b2p-14, 0x1.acc3c2p-14, 0x1.b982f4p-14, 0x1.c3e02p-14,
                         0x1.cabcf6p-14, 0x1.cd5bdep-14, 0x1.cb7472p-14, 0x1.c53b4cp-14, 0x1.bb5c58p-14, 0x1.aee848p-14,
                         0x1.a13728p-14, 0x1.93c338p-14, 0x1.880022p-14, 0x1.7f32d4p-14, 0x1.7a4e7ap-14, 0x1.79da3ap-14,
                         0x1.7de29ep-14, 0x1.85f84p-14,  0x1.913bc6p-14, 0x1.9e7602p-14, 0x1.ac3988p-14, 0x1.b90a18p-14,
                         0x1.c385bp-14,  0x1.ca8ab2p-14, 0x1.cd5734p-14, 0x1.cb9de2p-14, 0x1.c58e5ep-14, 0x1.bbd014p-14,
                         0x1.af7032p-14}},
                       8, 0x1.6545cp+5),
          "013e23e68a7c420a8ca9574796e754800e5a03dc25b90cd998cf19d744514b3b0bb6c860b85098b78cea2b6e7161366bff1df7596e1d"
          "0b2d6d7cbac99eb3"),
      with_signs(glued_copies(toeplitz(54, 0x1p+1, 0x1p-2), 4, 0x1.613556p+11),
                 "c91ac4c4adf8746827a495fede14356f7b3c6a27e91aae9e39ea76")};
}

template <>
std::vector<Matrix> hostile_finds<double>() {
  return {
      with_signs(glued_copies({std::vector<double>(6, 0),
                               {0x1.d4ce23c18a747p+608, 0x1.4b7ecfdf40801p+609, 0x1.95ff4b347604dp+609,
                                0x1.d4ce23c18a747p+609, 0x1.0611f192841dep+610}},
                              28, 0x1.86107d891e627p+632),
                 "e5a4b40ee394aa64550841c0a1fcc9fdc4139b0202"),
      with_signs(
          glued_copies({{0x1.ffffffffbceep-1,  0x1.ffffffffbf21p-1,  0x1.ffffffffc153fp-1, 0x1.ffffffffc386ep-1,
                         0x1.ffffffffc5b9dp-1, 0x1.ffffffffc7eccp-1, 0x1.ffffffffca1fcp-1, 0x1.ffffffffcc52bp-1,
                         0x1.ffffffffce85ap-1, 0x1.ffffffffd0b89p-1, 0x1.ffffffffd2eb8p-1, 0x1.ffffffffd51e8p-1,
                         0x1.ffffffffd7517p-1, 0x1.ffffffffd9846p-1, 0x1.ffffffffdbb75p-1, 0x1.ffffffffddea4p-1,
                         0x1.ffffffffe01d4p-1, 0x1.ffffffffe2503p-1, 0x1.ffffffffe4832p-1, 0x1.ffffffffe6b61p-1,
                         0x1.ffffffffe8e9p-1,  0x1.ffffffffeb1cp-1,  0x1.ffffffffed4efp-1, 0x1.ffffffffef81ep-1,
                         0x1.fffffffff1b4dp-1, 0x1.fffffffff3e7cp-1, 0x1.fffffffff61acp-1, 0x1.fffffffff84dbp-1,
                         0x1.fffffffffa80ap-1, 0x1.fffffffffcb39p-1, 0x1.fffffffffee68p-1, 0x1.00000000008ccp+0,
                         0x1.0000000001a63p+0, 0x1.0000000002bfbp+0, 0x1.0000000003d93p+0, 0x1.0000000004f2ap+0,
                         0x1.00000000060c2p+0, 0x1.0000000007259p+0, 0x1.00000000083f1p+0, 0x1.0000000009589p+0,
                         0x1.000000000a72p+0,  0x1.000000000b8b8p+0, 0x1.000000000ca4fp+0, 0x1.000000000dbe7p+0,
                         0x1.000000000ed7fp+0, 0x1.000000000ff16p+0, 0x1.00000000110aep+0, 0x1.0000000012245p+0,
                         0x1.00000000133ddp+0, 0x1.0000000014575p+0, 0x1.000000001570cp+0, 0x1.00000000168a4p+0,
                         0x1.0000000017a3bp+0, 0x1.0000000018bd3p+0, 0x1.0000000019d6bp+0, 0x1.000000001af02p+0,
                         0x1.000000001c09ap+0, 0x1.000000001d231p+0, 0x1.000000001e3c9p+0, 0x1.000000001f561p+0,
                         0x1.00000000206f8p+0, 0x1.000000002189p+0},
                        {0x1.cb1c3c164bd85p-14, 0x1.c490a8ce2c155p-14, 0x1.ba71b1e6167cap-14, 0x1.add6f22e73905p-14,
                         0x1.a01ca0d9ee4f3p-14, 0x1.92bdfd92eea4ep-14, 0x1.872c633cab443p-14, 0x1.7ea76c079223cp-14,
                         0x1.7a1a7401cc3fap-14, 0x1.7a0332f8ac4cbp-14, 0x1.7e642b58aa307p-14, 0x1.86c464d99574ap-14,
                         0x1.923c7a7241364p-14, 0x1.9f8f92edd4b6fp-14, 0x1.ad4d92473361fp-14, 0x1.b9fad32b70faap-14,
                         0x1.c4391f3131651p-14, 0x1.caed79ee21d5cp-14, 0x1.cd5eaad39485fp-14, 0x1.cb493a277e967p-14,
                         0x1.c4e6b8e6b871bp-14, 0x1.bae78a6c4097cp-14, 0x1.ae5fdb7cedb28p-14, 0x1.a0a9d4955ba95p-14,
                         0x1.93403ed67d72bp-14, 0x1.8795a3916c3c9p-14, 0x1.7eec4fb8ce245p-14, 0x1.7a338be63b37ap-14,
                         0x1.79edc9d3ccdp-14,   0x1.7e2290aa5335bp-14, 0x1.865dad0902ddcp-14, 0x1.91bbbb380b7ap-14,
                         0x1.9f02b118266bfp-14, 0x1.acc3c1e457e1p-14,  0x1.b982f386a62cbp-14, 0x1.c3e01ff52288dp-14,
                         0x1.cabcf5c3bd981p-14, 0x1.cd5bde0e535a5p-14, 0x1.cb7472211be06p-14, 0x1.c53b4ba64988cp-14,
                         0x1.bb5c577f449a5p-14, 0x1.aee8481abe47dp-14, 0x1.a13727d756717p-14, 0x1.93c33870e0feep-14,
                         0x1.88002128ac42cp-14, 0x1.7f32d35b7b548p-14, 0x1.7a4e79881319p-14,  0x1.79da39871ec49p-14,
                         0x1.7de29ee802125p-14, 0x1.85f8405d42c8cp-14, 0x1.913bc59f2bca3p-14, 0x1.9e76019e04aa9p-14,
                         0x1.ac3987280d581p-14, 0x1.b90a184d7b512p-14, 0x1.c385af0ffa7cp-14,  0x1.ca8ab1bfe34c3p-14,
                         0x1.cd573393adf98p-14, 0x1.cb9de216bb2f9p-14, 0x1.c58e5d494b43dp-14, 0x1.bbd013ec5efep-14,
                         0x1.af7031f58e74ep-14}},
                       8, 0x1.cb1dfdc8f08cbp+10),
          "013e23e68a7c420a8ca9574796e754800e5a03dc25b90cd998cf19d744514b3b0bb6c860b85098b78cea2b6e7161366bff1df7596e1d"
          "0b2d6d7cbac99eb3"),
      with_signs(glued_copies(toeplitz(54, 0x1p+1, 0x1p-2), 4, 0x1.9a13821ed49dep+22),
                 "c91ac4c4adf8746827a495fede14356f7b3c6a27e91aae9e39ea76"),
      cancelling_pair(), cancelling_terraces()};
}

Matrix stored_find(const std::string& name) {
  std::ifstream file;
  file.exceptions(std::ios::failbit | std::ios::badbit);
  file.open(BRDC_FINDS "/" + name + ".dat");
  std::size_t n = 0, number = 0;
  file >> n;
  Matrix matrix{std::vector<double>(n), std::vector<double>(n)};
  for (std::size_t i = 0; i < n; ++i) file >> number >> matrix.d[i] >> matrix.e[i];
  return matrix;
}

}  // namespace brdc::test
