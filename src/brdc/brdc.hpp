#pragma once

// Everything but lanczos.hpp and tpetra.hpp, which bring in other libraries, and in_kernel.hpp.

#include <brdc/batch.hpp>
#include <brdc/certificate.hpp>
#include <brdc/eigenvalues.hpp>
#include <brdc/eigenvectors.hpp>
#include <brdc/periodic.hpp>
#include <brdc/quadrature.hpp>
#include <brdc/singular_values.hpp>
#include <brdc/solver.hpp>
#include <brdc/subset.hpp>
