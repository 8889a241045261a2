"""Benchmarks. From the project's root: `python tests/benchmarks [NAME...]`."""
