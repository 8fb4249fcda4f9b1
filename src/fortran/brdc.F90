! The Fortran interface, on top of libbrdc_c. Numbers count from 1, and a vector or a matrix of a batch is a column.

module brdc_double
  use brdc_common
  implicit none
  private
  integer, parameter :: wp = c_double
#define SUFFIX '_f64'
#include "interfaces.inc"
#undef SUFFIX
contains
#include "procedures.inc"
end module

module brdc_single
  use brdc_common
  implicit none
  private
  integer, parameter :: wp = c_float
#define SUFFIX '_f32'
#include "interfaces.inc"
#undef SUFFIX
contains
#include "procedures.inc"
end module

module brdc
  use brdc_common, only: brdc_success, brdc_invalid_argument, brdc_not_finite, brdc_overflow, brdc_no_convergence, &
                         brdc_out_of_memory, brdc_launch_failed, brdc_internal_error, brdc_jacobi, brdc_laguerre, &
                         brdc_hermite, brdc_fix_lower, brdc_fix_upper, brdc_normalise, brdc_scaled, brdc_certificate
  use brdc_double
  use brdc_single
  implicit none
end module
