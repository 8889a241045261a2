"""The expression (controller 11) that brings each program of the built-in synth to the same loudness.

As they come, they differ tenfold. Made by tests/benchmarks/levels.py; run it again when libsonare changes.
"""

PROGRAM_EXPRESSION = (
    40, 40, 44, 50, 52, 52, 47, 38, 34, 34, 35, 34, 41, 42, 33, 61,
    35, 32, 42, 72, 87, 127, 88, 74, 61, 46, 48, 52, 98, 56, 56, 36,
    68, 72, 77, 73, 88, 84, 105, 127, 37, 35, 42, 37, 42, 72, 42, 44,
    43, 38, 41, 46, 81, 91, 74, 52, 59, 32, 51, 104, 55, 122, 44, 45,
    34, 35, 26, 29, 40, 60, 28, 33, 37, 49, 45, 46, 53, 34, 50, 71,
    42, 42, 42, 46, 44, 43, 33, 41, 50, 44, 34, 42, 48, 46, 32, 48,
    59, 45, 127, 73, 60, 42, 53, 74, 81, 64, 81, 74, 37, 46, 29, 55,
    34, 51, 47, 48, 22, 61, 34, 22, 96, 36, 29, 46, 44, 86, 38, 39,
)  # fmt: skip
