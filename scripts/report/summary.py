"""The description of a run, and the README's headline figures."""

import textwrap

from .markdown import MISSING, Table, duration, ratio, threads_name
from .paper_tables import at_largest_order, threaded
from .results import Results, Time

HEADLINE_FAMILIES = {"uniform": "Random (`uniform`)", "goe": "Reduced dense (`goe`)"}


def describe_processor(results: Results) -> str:
    """Results of earlier versions do not have the SIMD width."""
    bits = results.context.get("simd_bits")
    return results.context["processor"] + (f", {bits}-bit SIMD" if bits else "")


def describe_run(results: Results) -> str:
    context = results.context
    version = int(context["kokkos"])
    hardware = f"{describe_processor(results)} ({context['num_cpus']} CPUs)"
    if "device" in context:
        hardware += f", {context['device']}"
    return (
        f"Measured by `{context.get('command', 'brdc_benchmarks')}` at commit {context['commit']} on {hardware}: "
        f"compiler {context['compiler']}, Kokkos {version // 10000}.{version // 100 % 100}.{version % 100} "
        f"with {context['back_end']}, LAPACK from `{context['lapack']}`."
    )


def time_and_gain(peer: Time, ours: Time | None) -> str:
    return f"{duration(ours)}, {ratio(peer, ours)}" if ours else MISSING


def headline_sentences(results: Results) -> list[str]:
    sentences = []
    if large := results.series("brdc", "goe", results.most_threads):
        time = duration(Time(large[max(large)]))
        sentences.append(f"`goe` of order {max(large):,} takes {time} on {threads_name(results.most_threads)}.")
    for case in at_largest_order(results.select("workspace")):
        sentences.append(f"The workspace is {case.counters['brdc_bytes'] / case.n:.0f} bytes a row.")
    if errors := results.select("error"):
        n = max(case.n for case in errors)
        counters = [case.counters for case in errors if case.n == n]
        ours, theirs = (sorted(counter[name] for counter in counters) for name in ("brdc_error", "dsterf_error"))
        sentences.append(
            f"At n = {n:,} the error on {len(counters)} families is {ours[0]:.1f} to {ours[-1]:.1f} eps ‖T‖∞, "
            f"where DSTERF's is {theirs[0]:.0f} to {theirs[-1]:.0f}."
        )
    context = results.context
    sentences.append(
        f"These [figures](docs/performance.md) are from `{context.get('command', 'brdc_benchmarks')}`, in double, "
        f"on {describe_processor(results)} with LAPACK from `{context['lapack']}`."
    )
    return sentences


def headline(results: Results) -> str:
    header = ["Matrix", "n", "DSTERF", "brdc, 1 thread", f"brdc, {threads_name(results.most_threads)}"]
    rows = []
    for case in at_largest_order(results.select("solve", "dsterf")):
        if name := HEADLINE_FAMILIES.get(case.family):
            peer = Time(case.seconds)
            ours = [results.beside(case, "brdc"), threaded(results, "brdc", case.family, case.n)]
            rows.append([name, f"{case.n:,}", duration(peer), *(time_and_gain(peer, time) for time in ours)])
    text = textwrap.fill(" ".join(headline_sentences(results)), 120, break_on_hyphens=False)
    return Table("Headline", header, rows, text).render()
