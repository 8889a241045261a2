"""Short ways to write a tune and to say what it plays."""

from pathlib import Path

from abcgui import build_timeline, parse_tunes

ROOT = Path(__file__).resolve().parents[2]
SHIPPED = sorted(path for name in ("songs", "sample_abc", "other_abc") for path in (ROOT / name).iterdir())


def abc(body, header="", key="C", meter="4/4", title="Test"):
    """The body starts on line 6, plus a line for each of the header's."""
    return f"X:1\nT:{title}\nM:{meter}\nL:1/4\n{header}{chr(10) * bool(header)}K:{key}\n{body}\n"


def read(text, name=None, strict=False):
    return parse_tunes(text, name and Path(name))[0].read(strict=strict)


def perform(body, header="", key="C", meter="4/4", **options):
    return build_timeline(read(abc(body, header, key, meter)), **options)


def melody(timeline):
    return [note for note in timeline.notes if note.kind != "accompaniment"]


def pitches(timeline):
    return [note.pitch for note in melody(timeline)]


def letters(timeline):
    """The order of play, for tunes written in C major."""
    return "".join("C?D?EF?G?A?B"[pitch % 12] for pitch in pitches(timeline))


def beats(timeline):
    return [(note.tick / timeline.ticks_per_beat, note.ticks / timeline.ticks_per_beat) for note in melody(timeline)]


def words(timeline):
    return "".join(syllable.text + " " * syllable.ends_word for syllable in timeline.syllables).strip()
