#pragma once

// A root takes about three evaluations of its near poles. Most of those poles are far from the few roots of one tile.
// So the tile moves them into a local expansion of its own, which costs about as much as one evaluation.

#include <brdc/impl/merge/state.hpp>
#include <brdc/impl/multipole/local_expansion.hpp>

namespace brdc::impl {

/// The poles of `candidates` that are too close to the roots for an expansion on them, in whole groups.
template <class Scalar>
BRDC_INLINE Range poles_close_to(const Sources<Scalar>& sources, Range roots, Range candidates) {
  const Scalar lower = sources.poles(roots.begin), upper = sources.poles(roots.end);
  const Scalar reach = separation<Scalar> * (upper - lower);
  Range near{roots.begin, roots.end + 1};
  while (near.begin > candidates.begin && lower - sources.poles(near.begin - 1) < reach)
    near.begin -= poles_per_division;
  while (near.end < candidates.end && sources.poles(near.end) - upper < reach) near.end += poles_per_division;
  return {max(near.begin, candidates.begin), min(near.end, candidates.end)};
}

template <class Scalar, class Shape>
BRDC_STAGE void narrow_field(const Merge<Scalar, Shape>& merge, const Sources<Scalar>& sources, Range roots,
                             Partition<Scalar>& parts, Box<Scalar>& storage) {
  // These many poles pay for an expansion. One that replaces another adds nothing to an evaluation, so it needs fewer.
  const Index fewest_moved = parts.box ? 16 : RootPack<Scalar, Shape>::has_slow_divider ? 32 : 20;
  const Partition<Scalar> old = parts;
  const Range before = old.near_poles;
  if (!old.has_flanks() && before.size() - roots.size() - 1 < fewest_moved) return;
  const Range near = poles_close_to(sources, roots, before);
  // A flank behind a pole that moves is far too.
  const Range outer{near.begin > before.begin ? old.inner.begin : old.outer.begin,
                    near.end < before.end ? old.inner.end : old.outer.end};
  if (before.size() - near.size() < fewest_moved && outer.size() == old.outer.size()) return;

  merge.switches.note(Shortcut::narrowed_field);
  const Interval<Scalar> own{sources.poles(roots.begin), sources.poles(roots.end)};
  const Index most_paired = sources.is_graded ? 0 : most_paired_poles;
  const Range paired{max(before.begin, near.begin - most_paired), min(before.end, near.end + most_paired)};
  PolePairs<Pass::roots, NodePack<Scalar, Shape>> below, above;
  below.gather(sources, {paired.begin, near.begin}, true);
  above.gather(sources, {near.end, paired.end}, false);
  form_expansion<Pass::roots, Shape>(LoneThread(), storage, own, old.box, old.interval, [&](auto& field) {
    if (before.begin < paired.begin) field.add_poles(sources, {before.begin, paired.begin});
    if (paired.end < before.end) field.add_poles(sources, {paired.end, before.end});
    field.add(below.first_power(field.nodes));
    field.add(above.first_power(field.nodes));
    if (old.has_flanks()) field.add_between(BoxTree<Scalar>(sources), old.outer, outer, own);
  });
  parts.near_poles = near;
  parts.outer = outer;
  parts.box = &storage;
  parts.interval = own;
}

/// For a host. If it pays, `parts` then serves the roots pass for these roots alone, with its expansion in `storage`.
template <class Scalar, class Shape>
BRDC_INLINE void try_narrowed_field(const Merge<Scalar, Shape>& merge, const Sources<Scalar>& sources, Range roots,
                                    Partition<Scalar>& parts, Box<Scalar>& storage) {
  if constexpr (Shape::teams_of_one) {
    if (merge.switches.allowed.has(Shortcut::narrowed_field) && roots.end < sources.size())
      narrow_field(merge, sources, roots, parts, storage);
  }
}

}  // namespace brdc::impl
