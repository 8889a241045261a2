"""Makes the pages of a booklet: its contents, and then each song's score or its words."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from typing import NamedTuple

from ...system.jobs import Job, Progress, Resident
from ..request import ExportRequest, Paper
from ..score import PAPERS, Page, engrave_on_paper
from ..score.rendering.text_flow import TextFlow, numbered
from .songs import SongToExport, for_each_song
from .word_sheets import add_words

_MOST_WORD_PAGES_WITHOUT_CONTENTS = 4


class Booklet(NamedTuple):
    """What is to be printed."""

    title: str
    songs: Sequence[SongToExport]
    paper: Paper = Paper.A4
    words_only: bool = False


class BookletPages(NamedTuple):
    """A booklet's numbered pages, and a sentence about each song that is not in it."""

    pages: list[Page]
    failures: list[str]


class _Entry(NamedTuple):
    title: str
    page_index: int
    """From the first page after the contents."""


def booklet_pages(booklet: Booklet, progress: Progress) -> BookletPages:
    """Make a booklet. Raises ExportError if no song can be made."""
    entries: list[_Entry] = []
    pages, failures = (_word_pages if booklet.words_only else _score_pages)(booklet, entries, progress)
    is_leaflet = booklet.words_only and len(pages) <= _MOST_WORD_PAGES_WITHOUT_CONTENTS
    contents = _contents(booklet, entries) if len(booklet.songs) > 1 and not is_leaflet else []
    return BookletPages(numbered(contents + pages), failures)


def _score_pages(booklet: Booklet, entries: list[_Entry], progress: Progress) -> BookletPages:
    """Engrave each song from a new page. That is done in a helper, so a crash loses only one."""
    pages: list[Page] = []
    with closing(Resident()) as engraver:

        def add(number: int, request: ExportRequest, progress: Progress) -> None:
            engraved = Job(engrave_on_paper, replace(request, paper=booklet.paper), resident=engraver).run(progress)
            entries.append(_Entry(request.title, len(pages)))
            pages.extend(engraved)

        return BookletPages(pages, for_each_song(booklet.songs, add, progress))


def _word_pages(booklet: Booklet, entries: list[_Entry], progress: Progress) -> BookletPages:
    flow = TextFlow(PAPERS[booklet.paper])
    has_several = len(booklet.songs) > 1
    if has_several:
        flow.add_centred(booklet.title, 1.8, is_bold=True)
        flow.add_gap(1.5)

    def add(number: int, request: ExportRequest, progress: Progress) -> None:
        entries.append(_Entry(request.title, add_words(flow, request, len(entries) + 1 if has_several else 0)))

    failures = for_each_song(booklet.songs, add, progress)
    return BookletPages(flow.pages(), failures)


def _contents(booklet: Booklet, entries: list[_Entry]) -> list[Page]:
    """Set the table of contents. It is set twice, since the songs' pages depend on how long it is."""

    def pages(first_number: int) -> list[Page]:
        flow = TextFlow(PAPERS[booklet.paper])
        flow.add_gap(3)
        flow.add_centred(booklet.title, 2.2, is_bold=True)
        flow.add_gap(1)
        flow.add_centred("Contents", 1.2)
        flow.add_gap(1)
        for entry in entries:
            flow.add_entry(entry.title, first_number + entry.page_index)
        return flow.pages()

    return pages(len(pages(1)) + 1)
