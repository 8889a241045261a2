"""Finds a MIDI file's title and credits, and names its parts."""

import html
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from .events import COPYRIGHT, INSTRUMENT_NAME, MARKER, TEXT, TRACK_NAME, MidiTrack

_LONGEST_TEXT = 200
_SAYS_NOTHING = re.compile(
    r"""(?ix)
    [\W\d_]* (?:
        untitled.* | unbenannt | sans\ titre | (?:new|no)\ ?(?:song|name|title) | unnamed | default | song | sequence
      | (?: control | conductor | tempo | master | system | meta | midi | new )? \ ? (?: track | trk | map )?
      | staff | spur | piste | pista | traccia | spår
      | (?:midi\ )? (?: channel | ch ) | out | part | instrument | voice\ \d+
      | soft\ karaoke | words | lyrics | winjammer\ demo | uniquecontext | \\new | temp
    ) [\W\d_]*
    """
)
_MARKUP = re.compile(r"</?(?:a|b|i|p|em|strong)\b[^<>]*(?:>|$)")
_NUMBERED_IN_ROMAN = re.compile(r"(?<=[a-z])(?=I{1,3}$|\d$)")


class Headings(NamedTuple):
    """What a file says of itself."""

    title: str
    credits: tuple[tuple[str, str], ...]
    """As a Signature has them."""
    remarks: tuple[str, ...]
    """Its markers, and all of the above."""


def headings_of(tracks: Sequence[MidiTrack], codec: str) -> Headings:
    """The title is a karaoke file's first `@T`, or else the name of a first track that is no one part's."""
    texts = [text for track in tracks for text in _texts(track, TEXT, codec, start=b"@T")]
    titled = [text[2:].strip() for text in texts if not _SAYS_NOTHING.fullmatch(text[2:])]
    first = tracks[0]
    is_whole_song = len(tracks) == 1 or not any(status >> 4 == 9 for _, status, _, _ in first.events)
    names = [
        name for name in _texts(first, TRACK_NAME, codec)[:1] if is_whole_song and not _SAYS_NOTHING.fullmatch(name)
    ]
    rights = dict.fromkeys(text for track in tracks for text in _texts(track, COPYRIGHT, codec))
    credits = (*(("C", text) for text in titled[1:3]), *(("S", text) for text in list(rights)[:3]))
    title = next(iter(titled or names), "")
    markers = [text for track in tracks for text in _texts(track, MARKER, codec)[:3]]
    return Headings(title, credits, (title, *titled, *rights, *markers))


def track_names(tracks: Sequence[MidiTrack], codec: str) -> list[str]:
    """Return each track's name; empty for one that says nothing, or that most tracks have."""
    names = [_name_of(track, codec) for track in tracks]
    counts = Counter(names)
    return [name if len(tracks) > 1 and counts[name] <= max(2, len(tracks) // 2) else "" for name in names]


def _name_of(track: MidiTrack, codec: str) -> str:
    for text in (*_texts(track, TRACK_NAME, codec)[:1], *_texts(track, INSTRUMENT_NAME, codec)[:1]):
        names = text.split(":") if text.count(":") == 1 and " " not in text else [text]  # LilyPond's `staff:voice`.
        for name in names:
            if not _SAYS_NOTHING.fullmatch(name):
                return _NUMBERED_IN_ROMAN.sub(" ", name[:1].upper() + name[1:])
    return ""


def _texts(track: MidiTrack, kind: int, codec: str, start: bytes = b"") -> list[str]:
    found = (
        meta.data[:_LONGEST_TEXT].decode(codec, "abcgui-1252")
        for meta in track.of_kind(kind)
        if meta.data.startswith(start)
    )
    tidied = (" ".join("".join(c if c.isprintable() else " " for c in _as_plain(text)).split()) for text in found)
    return list(filter(None, tidied))


def _as_plain(text: str) -> str:
    """Some files are written for a player that shows HTML."""
    return html.unescape(_MARKUP.sub("", re.sub(r"<br ?/?>", "; ", text)))
