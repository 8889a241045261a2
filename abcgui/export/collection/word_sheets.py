"""The words of songs alone, as a congregation's sheet has them."""

from ...music.lyrics import paragraphs_of
from ...timeline import SectionKind, SungLine, sung_lines
from ..request import ExportError, ExportRequest
from ..score.rendering.text_flow import TextFlow

_HEADING_LINES = 4
_MOST_LINES_KEPT_TOGETHER = 22
"""A song that needs more may start low on a page."""


def add_words(flow: TextFlow, request: ExportRequest, number: int) -> int:
    """Add a song's words under its title, with its credits, and give the index of the page that it starts on."""
    stanzas = _stanzas(request) or paragraphs_of(request.piece.words)
    if not stanzas:
        raise ExportError("it has no words")
    lines_in_two_columns = sum(len(stanza) + 1 for stanza in stanzas) / min(2, len(stanzas))
    flow.keep_together(min(_HEADING_LINES + lines_in_two_columns, _MOST_LINES_KEPT_TOGETHER))
    page_index = len(flow.sheets) - 1
    flow.add_centred(f"{number}. {request.title}" if number else request.title, 1.35, is_bold=True)
    flow.add_gap(0.5)
    flow.add_blocks(stanzas)
    for credit in request.piece.signature.attributions:
        flow.add_centred(credit, 0.7)
    flow.add_gap(2)
    return page_index


def _stanzas(request: ExportRequest) -> list[list[str]]:
    """Return the words in the order sung. A refrain is printed once, and after that only named."""
    timeline = request.timeline
    by_step: dict[int, list[SungLine]] = {}
    for line in sung_lines(timeline, request.lyric_voice):
        by_step.setdefault(line.syllables[0].step, []).append(line)
    stanzas: list[list[str]] = []
    refrains: list[list[str]] = []
    for step, lines in by_step.items():
        section = timeline.form.steps[step].section
        texts = [line.text for line in lines]
        if section.kind is not SectionKind.REFRAIN:
            is_numbered = section.mark.isdecimal() and section.kind is SectionKind.VERSE and timeline.verse_count > 1
            stanzas.append([f"{section.mark}. {texts[0]}", *texts[1:]] if is_numbered else texts)
        elif texts in refrains:
            stanzas[-1].append(f"({section.title})")
        else:
            refrains.append(texts)
            stanzas.append([f"{section.title}:", *texts])
    return stanzas
