"""Turns the JSON of brdc_benchmarks into Markdown tables and plots. scripts/benchmark calls it."""
