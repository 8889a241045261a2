"""What a voice sings in a performance, stacked as rows under its written notes."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from ...export.written_out import note_count
from ...music import Lyric, LyricLine, Verse, Voice
from ...timeline import Timeline


class Stacking(Enum):
    """Which row a syllable goes in."""

    BY_VERSE = auto()
    """That of its verse, which is numbered. A repeat within a verse must have the same words again."""
    BY_PASS = auto()
    """The k-th time through a section has the k-th row, and an ending has that of the pass that leads to it."""
    BY_NUMBERED_PASS = auto()
    BY_VISIT = auto()
    """The k-th time that a note is played has the k-th row."""


class SungOnNote(NamedTuple):
    """One playing of a written note."""

    note: int
    bar_index: int
    lyric: Lyric | None
    verse: int


def sung_notes(voice: Voice, timeline: Timeline) -> list[SungOnNote]:
    """List what a voice sings on each note, in the order that they are played."""
    lyrics = {
        (lyric.note, row): lyric
        for line in voice.lyrics
        for row, verse in enumerate(line.verses)
        for lyric in verse.lyrics
    }
    syllables = {
        (timeline.bar_index_at(syllable.seconds), syllable.written_note): syllable
        for syllable in timeline.syllables
        if syllable.voice == voice.id
    }
    notes = (
        note for note in (*timeline.notes, *timeline.tied_notes) if note.voice == voice.id and note.written_note >= 0
    )
    played = {(timeline.bar_index_at(note.seconds), note.written_note) for note in notes if note.kind != "grace"}
    sung = []
    verse = 1
    for bar_index, note in sorted(played | syllables.keys()):
        lyric = None
        if syllable := syllables.get((bar_index, note)):
            verse = syllable.verse
            held = lyrics.get((note, syllable.row))
            lyric = Lyric(syllable.text, note, notes=held.notes if held else 1, ends_word=syllable.ends_word)
        sung.append(SungOnNote(note, bar_index, lyric, verse))
    return sung


def stacked(
    voice: Voice, sung: Sequence[SungOnNote], note_ranges: Sequence[range], stacking: Stacking
) -> list[LyricLine]:
    """A stack for each range of notes of notes.

    It has one row where all are the same, and none where nothing is sung.
    """
    rows = list(_rows(voice, sung, stacking))
    note_range_of = {note: note_range for note_range in note_ranges for note in note_range}
    words: dict[range, dict[int, dict[int, Lyric]]] = defaultdict(lambda: defaultdict(dict))
    for each, row in zip(sung, rows, strict=True):
        note_range = note_range_of[each.note]
        if each.lyric:
            held = min(each.lyric.notes, note_range.stop - each.note)
            words[note_range][row].setdefault(each.note, replace(each.lyric, notes=held))
    depth = max((row + 1 for by_row in words.values() for row in by_row), default=0)
    lines = []
    is_numbered = stacking in (Stacking.BY_VERSE, Stacking.BY_NUMBERED_PASS) and depth > 1
    has_labels_in_force = False
    for note_range in note_ranges:
        by_row = {row: tuple(lyrics[note] for note in sorted(lyrics)) for row, lyrics in words[note_range].items()}
        count = depth if is_numbered else max(by_row, default=-1) + 1
        verses = [Verse(by_row.get(row, ())) for row in range(count)]
        if len(set(verses)) == 1 or not by_row:
            verses = verses[: bool(by_row)]
        elif is_numbered and (len(by_row) < depth or not has_labels_in_force):
            verses = [Verse(by_row[row], label=f"{row + 1}.") for row in sorted(by_row)]
            has_labels_in_force = len(by_row) == depth
        lines.append(LyricLine(note_range.start, note_range.stop, tuple(verses)))
    return lines


def _rows(voice: Voice, sung: Sequence[SungOnNote], stacking: Stacking) -> Iterator[int]:
    in_endings = _notes_in_endings(voice) if stacking is not Stacking.BY_VISIT else set()
    visits: Counter[int] = Counter()
    row = 0
    for each in sung:
        if each.note not in in_endings:
            row = visits[each.note]
            visits[each.note] += 1
        yield each.verse - 1 if stacking is Stacking.BY_VERSE else row


def _notes_in_endings(voice: Voice) -> set[int]:
    notes: set[int] = set()
    count = 0
    is_in_ending = False
    for measure in voice.measures:
        is_in_ending = bool(measure.endings) or (is_in_ending and not measure.repeat_start)
        size = note_count(measure)
        if is_in_ending:
            notes.update(range(count, count + size))
        count += size
        is_in_ending = is_in_ending and not measure.ends_section
    return notes
