"""`abcgui form`: the order in which a song is sung, and why."""

from argparse import Namespace
from collections.abc import Iterator

from ...music import FormOption
from ...timeline import SectionKind, SongForm
from ..songs import added_words, performed
from ..terminal import say


def run(arguments: Namespace) -> int:
    _, _, timeline = performed(arguments.file, arguments.tune, added=added_words(arguments))
    for line in _report(timeline.form):
        say(line)
    return 0


def _report(form: SongForm) -> Iterator[str]:
    yield " ".join(form.names)
    width = max(len(section.name) for section in form.sections)
    sung = [section for section in form.sections if section.kind is not SectionKind.TEXT]
    texts = [section for section in form.sections if section.kind is SectionKind.TEXT]
    yield ""
    for section in sung:
        yield f"  {section.name:{width}}  {section.first_words or '(no words)'}"
    if texts or form.unsung:
        yield ""
        yield "Not sung:"
    for text in texts:
        yield f"  {text.name:{width}}  {text.first_words}"
    for first_words, reason in form.unsung:
        yield f"  {first_words} ({reason})"
    if not form.others:
        return
    yield ""
    yield "Unsure. Other likely orders:" if form.is_unsure else "Other orders:"
    for option in form.others:
        yield f"  {' '.join(option.order)}: {option.summary}"
        yield f"    {_reasons(option)}; --form {option.key}"
    yield f"The order at the top: {_reasons(form.chosen)}"


def _reasons(option: FormOption) -> str:
    objections = sorted(option.objections, key=lambda objection: -objection.cost)
    return "; ".join(f"{reason} ({cost:.1f})" for reason, cost in objections) or "nothing speaks against it"
