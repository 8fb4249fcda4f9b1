! What both precisions share: constants, the certificate, and the way an error reaches the caller.
module brdc_common
  use, intrinsic :: iso_c_binding
  implicit none

  integer, parameter :: brdc_success = 0, brdc_invalid_argument = 1, brdc_not_finite = 2, brdc_overflow = 3, &
                        brdc_no_convergence = 4, brdc_out_of_memory = 5, brdc_launch_failed = 6, &
                        brdc_internal_error = -1
  integer, parameter :: brdc_jacobi = 0, brdc_laguerre = 1, brdc_hermite = 2
  integer, parameter :: brdc_fix_lower = 1, brdc_fix_upper = 2, brdc_normalise = 4, brdc_scaled = 8
  integer, parameter :: long = c_int64_t

  type :: brdc_certificate
    integer(long) :: checked = 0, also_checked = 0
    real(c_double) :: bound = 0, scaled_bound = 0, row_wise_bound = 0
    logical :: passed = .false., row_wise_passed = .false.
  end type

  type, bind(c) :: c_certificate
    integer(long) :: checked, also_checked
    real(c_double) :: bound, scaled_bound, row_wise_bound
    integer(c_int) :: passed, row_wise_passed
  end type

  ! The first thing that went wrong in a call.
  type :: outcome
    integer :: code = brdc_success
    character(256) :: message = ''
  contains
    procedure :: is_good, refuse, need, need_beside, need_range, take, report
  end type

  interface
    type(c_ptr) function c_error_message() bind(c, name='brdc_error_message')
      import :: c_ptr
    end function
  end interface

contains

  function text(number)
    integer(long), intent(in) :: number
    character(:), allocatable :: text
    character(20) :: digits
    write (digits, '(i0)') number
    text = trim(digits)
  end function

  logical function is_good(self)
    class(outcome), intent(in) :: self
    is_good = self%code == brdc_success
  end function

  subroutine refuse(self, message)
    class(outcome), intent(inout) :: self
    character(*), intent(in) :: message
    if (.not. self%is_good()) return
    self%code = brdc_invalid_argument
    self%message = message
  end subroutine

  ! An array may be longer than needed, as with a leading dimension.
  subroutine need(self, name, actual, least)
    class(outcome), intent(inout) :: self
    character(*), intent(in) :: name
    integer(long), intent(in) :: actual, least
    if (actual < least) call self%refuse('size('//name//') is '//text(actual)//', but needs to be '//text(least))
  end subroutine

  ! A longer off-diagonal would more likely belong to another matrix.
  subroutine need_beside(self, name, actual, n)
    class(outcome), intent(inout) :: self
    character(*), intent(in) :: name
    integer(long), intent(in) :: actual, n
    if (actual == n .or. actual == n - 1) return
    call self%refuse('size('//name//') is '//text(actual)//', but the order is '//text(n))
  end subroutine

  subroutine need_range(self, first, last, n)
    class(outcome), intent(inout) :: self
    integer(long), intent(in) :: first, last, n
    if (1 <= first .and. first <= last + 1 .and. last <= n) return
    call self%refuse('first and last are '//text(first)//' and '//text(last)//', but must ascend from 1 to '//text(n))
  end subroutine

  ! Takes the status of a C function, and its message.
  subroutine take(self, code)
    class(outcome), intent(inout) :: self
    integer(c_int), intent(in) :: code
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    self%code = code
    if (self%is_good()) return
    call c_f_pointer(c_error_message(), letters, [len(self%message)])
    do i = 1, size(letters)
      if (letters(i) == c_null_char) exit
      self%message(i:i) = letters(i)
    end do
    self%message = counted_from_one(trim(self%message))
  end subroutine

  ! C's messages count from 0, and put an index in square brackets.
  function counted_from_one(message) result(changed)
    character(*), intent(in) :: message
    character(:), allocatable :: changed
    character(*), parameter :: leads(4) = [character(10) :: 'matrix', 'entry', 'vector', 'rows from']
    integer(long) :: number
    integer :: i, k, digits
    changed = ''
    i = 1
    do while (i <= len(message))
      digits = verify(message(i:)//' ', '0123456789') - 1
      if (digits > 0 .and. (ends_with('(') .or. any([(ends_with(trim(leads(k))//' '), k = 1, size(leads))]))) then
        read (message(i:i + digits - 1), *) number
        changed = changed//text(number + 1)
        i = i + digits
      else
        changed = changed//merge('(', merge(')', message(i:i), message(i:i) == ']'), message(i:i) == '[')
        i = i + 1
      end if
    end do
  contains
    logical function ends_with(ending)
      character(*), intent(in) :: ending
      ends_with = changed(max(len(changed) - len(ending) + 1, 1):) == ending
    end function
  end function

  ! As in ALLOCATE: without stat an error stops the program, and without an error errmsg stays as it is.
  subroutine report(self, stat, errmsg)
    class(outcome), intent(in) :: self
    integer, optional, intent(out) :: stat
    character(*), optional, intent(inout) :: errmsg
    if (present(stat)) stat = self%code
    if (self%is_good()) return
    if (.not. present(stat)) error stop 'brdc: '//trim(self%message)
    if (present(errmsg)) errmsg = self%message
  end subroutine

end module
