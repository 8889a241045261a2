"""`abcgui check`: a line for each problem."""

from argparse import Namespace
from dataclasses import replace

from ..songs import outcomes
from ..terminal import say


def run(arguments: Namespace) -> int:
    failed = False
    for name in arguments.files:
        for outcome in outcomes(name, strict=arguments.strict):
            for diagnostic in outcome.diagnostics:
                shown = replace(diagnostic, severity="error") if arguments.strict else diagnostic
                failed |= shown.severity == "error"
                say(f"{name}:{shown}")
    return int(failed)
