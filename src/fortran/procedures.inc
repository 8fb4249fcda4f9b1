! The procedures behind the generic names, for the kind wp. Each checks the shapes that C cannot see. Outputs are
! intent(inout), because a call that fails leaves them untouched.

! The start of a call on one matrix that gives `values` entries of w.
type(outcome) function checked(d, e, w, values) result(result)
  real(wp), intent(in) :: d(:), e(:), w(:)
  integer(long), intent(in) :: values
  call result%need_beside('e', size(e, kind=long), size(d, kind=long))
  call result%need('w', size(w, kind=long), values)
end function

subroutine need_columns(result, name, table, rows, columns)
  type(outcome), intent(inout) :: result
  character(*), intent(in) :: name
  real(wp), optional, intent(in) :: table(:, :)
  integer(long), intent(in) :: rows, columns
  if (.not. present(table)) return
  call result%need(name//', 1', size(table, 1, long), rows)
  call result%need(name//', 2', size(table, 2, long), columns)
end subroutine

integer(long) function leading(table)
  real(wp), optional, intent(in) :: table(:, :)
  leading = 0
  if (present(table)) leading = size(table, 1, long)
end function

subroutine eigenvalues(d, e, w, stat, errmsg)
  real(wp), intent(in) :: d(:), e(:)
  real(wp), intent(inout) :: w(:)
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  result = checked(d, e, w, size(d, kind=long))
  if (result%is_good()) call result%take(c_eigenvalues(size(d, kind=long), d, e, w))
  call result%report(stat, errmsg)
end subroutine

subroutine boundary_rows(d, e, w, first, last, stat, errmsg)
  real(wp), intent(in) :: d(:), e(:)
  real(wp), intent(inout) :: w(:), first(:), last(:)
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  associate (n => size(d, kind=long))
    result = checked(d, e, w, n)
    call result%need('first', size(first, kind=long), n)
    call result%need('last', size(last, kind=long), n)
    if (result%is_good()) call result%take(c_boundary_rows(n, d, e, w, first, last))
  end associate
  call result%report(stat, errmsg)
end subroutine

subroutine selected_rows(d, e, row_numbers, w, rows, stat, errmsg)
  real(wp), intent(in) :: d(:), e(:)
  integer, intent(in) :: row_numbers(:)
  real(wp), intent(inout) :: w(:), rows(:, :)
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  integer(long) :: k
  associate (n => size(d, kind=long), count => size(row_numbers, kind=long), numbers => int(row_numbers, long))
    result = checked(d, e, w, n)
    call need_columns(result, 'rows', rows, n, count)
    k = findloc(numbers < 1 .or. numbers > n, .true., 1, kind=long)
    if (k > 0) call result%refuse('row_numbers('//text(k)//') is '//text(numbers(k))//', but must be from 1 to '//text(n))
    if (result%is_good()) call result%take(c_selected_rows(n, d, e, count, numbers - 1, w, rows, leading(rows)))
  end associate
  call result%report(stat, errmsg)
end subroutine

subroutine projections(d, e, b, w, overlaps, stat, errmsg)
  real(wp), intent(in) :: d(:), e(:), b(:, :)
  real(wp), intent(inout) :: w(:), overlaps(:, :)
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  associate (n => size(d, kind=long), count => size(b, 2, long))
    result = checked(d, e, w, n)
    call need_columns(result, 'b', b, n, count)
    call need_columns(result, 'overlaps', overlaps, n, count)
    if (result%is_good()) call result%take(c_projections(n, d, e, count, b, leading(b), w, overlaps, leading(overlaps)))
  end associate
  call result%report(stat, errmsg)
end subroutine

subroutine periodic_eigenvalues(d, e, w, stat, errmsg)
  real(wp), intent(in) :: d(:), e(:)
  real(wp), intent(inout) :: w(:)
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  associate (n => size(d, kind=long))
    result = checked(d, e, w, n)
    call result%need('e', size(e, kind=long), n)
    if (result%is_good()) call result%take(c_bloch_eigenvalues(n, d, e, 1_long, [0.0_wp], w))
  end associate
  call result%report(stat, errmsg)
end subroutine

subroutine bloch_eigenvalues(d, e, phases, w, stat, errmsg)
  real(wp), intent(in) :: d(:), e(:), phases(:)
  real(wp), intent(inout) :: w(:, :)
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  associate (n => size(d, kind=long), count => size(phases, kind=long))
    call result%need('e', size(e, kind=long), n)
    call result%need_beside('e', size(e, kind=long), n)
    call need_columns(result, 'w', w, n, count)
    if (result%is_good()) call result%take(c_bloch_eigenvalues(n, d, e, count, phases, w(:n, :count)))
  end associate
  call result%report(stat, errmsg)
end subroutine

subroutine subset_by_index(d, e, first, last, w, vectors, stat, errmsg)
  real(wp), intent(in) :: d(:), e(:)
  integer, intent(in) :: first, last
  real(wp), intent(inout) :: w(:)
  real(wp), optional, contiguous, intent(inout) :: vectors(:, :)
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  associate (n => size(d, kind=long), begin => first - 1_long, end => int(last, long))
    call result%need_range(begin + 1, end, n)
    if (result%is_good()) result = checked(d, e, w, end - begin)
    call need_columns(result, 'vectors', vectors, n, end - begin)
    if (result%is_good()) call result%take(c_subset_by_index(n, d, e, begin, end, w, vectors, leading(vectors)))
  end associate
  call result%report(stat, errmsg)
end subroutine

! Without w, it only counts.
subroutine subset_in_interval(d, e, lower, upper, count, w, vectors, stat, errmsg)
  real(wp), intent(in) :: d(:), e(:), lower, upper
  integer, intent(inout) :: count
  real(wp), optional, contiguous, intent(inout) :: w(:), vectors(:, :)
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  integer(long) :: found
  found = 0
  associate (n => size(d, kind=long))
    call result%need_beside('e', size(e, kind=long), n)
    if (result%is_good()) call result%take(c_subset_in_interval(n, d, e, lower, upper, n, ld=n, found=found))
    if (present(vectors) .and. .not. present(w)) call result%refuse('vectors needs w')
    if (present(w)) then
      call result%need('w', size(w, kind=long), found)
      call need_columns(result, 'vectors', vectors, n, found)
      if (result%is_good()) &
        call result%take(c_subset_in_interval(n, d, e, lower, upper, n, w, vectors, leading(vectors), found))
    end if
  end associate
  if (result%is_good()) count = int(found)
  call result%report(stat, errmsg)
end subroutine

! The start of a call on a batch. `orders` stays unallocated without lengths, and so is absent in the call of C.
subroutine check_batch(result, d, e, lengths, status, orders)
  type(outcome), intent(inout) :: result
  real(wp), intent(in) :: d(:, :), e(:, :)
  integer, optional, intent(in) :: lengths(:)
  integer(c_int), optional, intent(in) :: status(:)
  integer(long), allocatable, intent(out) :: orders(:)
  call result%need_beside('e, 1', size(e, 1, long), size(d, 1, long))
  call result%need('e, 2', size(e, 2, long), size(d, 2, long))
  if (present(status)) call result%need('status', size(status, kind=long), size(d, 2, long))
  if (present(lengths)) call result%need('lengths', size(lengths, kind=long), size(d, 2, long))
  if (present(lengths)) orders = lengths
end subroutine

subroutine batch_eigenvalues(d, e, w, lengths, status, stat, errmsg)
  real(wp), intent(in) :: d(:, :), e(:, :)
  real(wp), intent(inout) :: w(:, :)
  integer, optional, intent(in) :: lengths(:)
  integer(c_int), optional, contiguous, intent(inout) :: status(:)
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  integer(long), allocatable :: orders(:)
  associate (n => size(d, 1, long), count => size(d, 2, long))
    call check_batch(result, d, e, lengths, status, orders)
    call need_columns(result, 'w', w, n, count)
    if (result%is_good()) call result%take(c_batch_eigenvalues(count, n, orders, d, e, leading(e), w(:n, :), status))
  end associate
  call result%report(stat, errmsg)
end subroutine

! vectors(:, j, m) belongs to w(j, m).
subroutine batch_by_index(d, e, first, last, w, vectors, lengths, status, stat, errmsg)
  real(wp), intent(in) :: d(:, :), e(:, :)
  integer, intent(in) :: first, last
  real(wp), intent(inout) :: w(:, :)
  real(wp), optional, intent(inout) :: vectors(:, :, :)
  integer, optional, intent(in) :: lengths(:)
  integer(c_int), optional, contiguous, intent(inout) :: status(:)
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  integer(long), allocatable :: orders(:)
  associate (n => size(d, 1, long), count => size(d, 2, long), begin => first - 1_long, end => int(last, long))
    call check_batch(result, d, e, lengths, status, orders)
    call result%need_range(begin + 1, end, n)
    call need_columns(result, 'w', w, end - begin, count)
    if (present(vectors)) then
      call result%need('vectors, 1', size(vectors, 1, long), n)
      call result%need('vectors, 2', size(vectors, 2, long), end - begin)
      call result%need('vectors, 3', size(vectors, 3, long), count)
      if (result%is_good()) call result%take(c_batch_by_index(count, n, orders, d, e, leading(e), begin, end, &
          w(:end - begin, :), vectors(:, :end - begin, :), size(vectors, 1, long), status))
    else if (result%is_good()) then
      call result%take(c_batch_by_index(count, n, orders, d, e, leading(e), begin, end, w(:end - begin, :), &
          ld=n, status=status))
    end if
  end associate
  call result%report(stat, errmsg)
end subroutine

subroutine singular_values(diagonal, above, s, stat, errmsg)
  real(wp), intent(in) :: diagonal(:), above(:)
  real(wp), intent(inout) :: s(:)
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  associate (n => size(diagonal, kind=long))
    call result%need_beside('above', size(above, kind=long), n)
    call result%need('s', size(s, kind=long), n)
    if (result%is_good()) call result%take(c_singular_values(n, diagonal, above, s))
  end associate
  call result%report(stat, errmsg)
end subroutine

real(c_double) function or_zero(number)
  real(wp), optional, intent(in) :: number
  or_zero = 0
  if (present(number)) or_zero = number
end function

integer(c_int) function or_none(flags)
  integer, optional, intent(in) :: flags
  or_none = 0
  if (present(flags)) or_none = flags
end function

subroutine gauss_rule(family, nodes, weights, alpha, beta, flags, stat, errmsg)
  integer, intent(in) :: family
  real(wp), intent(inout) :: nodes(:), weights(:)
  real(wp), optional, intent(in) :: alpha, beta
  integer, optional, intent(in) :: flags
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  call result%need('weights', size(weights, kind=long), size(nodes, kind=long))
  if (result%is_good()) call result%take(c_gauss_rule(size(nodes, kind=long), family, or_zero(alpha), or_zero(beta), &
      or_none(flags), nodes, weights))
  call result%report(stat, errmsg)
end subroutine

! lower and upper become nodes, if they are given.
subroutine gauss_quadrature(d, e, mass, nodes, weights, lower, upper, stat, errmsg)
  real(wp), intent(in) :: d(:), e(:), mass
  real(wp), intent(inout) :: nodes(:), weights(:)
  real(wp), optional, intent(in) :: lower, upper
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  integer(c_int) :: flags
  flags = merge(brdc_fix_lower, 0, present(lower)) + merge(brdc_fix_upper, 0, present(upper))
  associate (n => size(d, kind=long))
    call result%need_beside('e', size(e, kind=long), n)
    call result%need('nodes', size(nodes, kind=long), n)
    call result%need('weights', size(weights, kind=long), n)
    if (result%is_good()) &
      call result%take(c_gauss_quadrature(n, d, e, or_zero(mass), flags, or_zero(lower), or_zero(upper), nodes, weights))
  end associate
  call result%report(stat, errmsg)
end subroutine

subroutine certify(d, e, w, certificate, samples, stat, errmsg)
  real(wp), intent(in) :: d(:), e(:), w(:)
  type(brdc_certificate), intent(out) :: certificate
  integer, optional, intent(in) :: samples
  integer, optional, intent(out) :: stat
  character(*), optional, intent(inout) :: errmsg
  type(outcome) :: result
  type(c_certificate) :: found
  result = checked(d, e, w, size(d, kind=long))
  if (result%is_good()) call result%take(c_certify(size(d, kind=long), d, e, w, int(or_none(samples), long), found))
  if (result%is_good()) certificate = brdc_certificate(found%checked, found%also_checked, found%bound, &
      found%scaled_bound, found%row_wise_bound, found%passed /= 0, found%row_wise_passed /= 0)
  call result%report(stat, errmsg)
end subroutine
