#pragma once

// Everything but lanczos.hpp, which brings in Kokkos Kernels.

#include <brdc/batch.hpp>
#include <brdc/certificate.hpp>
#include <brdc/eigenvalues.hpp>
#include <brdc/eigenvectors.hpp>
#include <brdc/periodic.hpp>
#include <brdc/quadrature.hpp>
#include <brdc/solver.hpp>
#include <brdc/subset.hpp>
