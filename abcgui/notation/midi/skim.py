"""What the library shows and searches of a MIDI file. Only the opening of each track is read in full."""

import hashlib
from collections.abc import Sequence
from itertools import groupby

from ...music import Key
from ..abc.book.contour import OPENING_NOTES, contour
from ..tune import Summary
from .container import Container
from .events import KEY_SIGNATURE, TIME_SIGNATURE, MidiTrack, read_track
from .headings import headings_of, track_names
from .playing import DRUM_CHANNEL
from .score.keys import pitch_in, stated_key
from .singers import is_named_as_tune
from .words import TrackWords, codec_for, words_of

_OPENING_EVENTS = 120
_OPENING_EVENTS_OF_A_BAND = 1000
"""Where one track has every part."""
_NOTE_ON = 0x90
_LOWEST_TUNE_PITCH = 55

_Opening = list[tuple[int, int]]
"""The tick and top pitch of each of a part's first notes."""


def summarize(container: Container) -> Summary:
    most_events = _OPENING_EVENTS if len(container.tracks) > 2 else _OPENING_EVENTS_OF_A_BAND
    tracks = [read_track(data, most_events) for data in container.tracks]
    codec = codec_for(tracks)
    headings = headings_of(tracks, codec)
    words = words_of(tracks, codec)
    key = next((stated_key(meta) for track in tracks for meta in track.of_kind(KEY_SIGNATURE)), None)
    meters = [message for track in tracks for meta in track.of_kind(TIME_SIGNATURE)[:2] if (message := meta.decoded())]
    meter = max(meters[:2], key=lambda each: each.numerator / each.denominator, default=None)  # Not a pickup's.
    tune = _likeliest_opening(tracks, track_names(tracks, codec), words)
    return Summary(
        titles=(headings.title,) if headings.title else (),
        composer=next((text for letter, text in headings.credits if letter == "C"), ""),
        key=str(key) if key and key != Key() else "",  # Sequencers write C for every song.
        meter=f"{meter.numerator}/{meter.denominator}" if meter else "",
        words="\n".join(dict.fromkeys(each.text for each in words)),
        has_lyrics=bool(words),
        opening=contour("".join(pitch_in(key or Key(), pitch).letter for _, pitch in tune)),
        music=hashlib.blake2b(b"".join(container.tracks), digest_size=16).hexdigest(),
    )


def _likeliest_opening(tracks: Sequence[MidiTrack], names: Sequence[str], words: Sequence[TrackWords]) -> _Opening:
    """The part whose first notes meet the first words; else one named as the tune; else the first that is high."""
    word_ticks = {syllable.tick for each in words[:1] for syllable in each.syllables[:OPENING_NOTES]}
    best: _Opening = []
    best_rank = (0, False, False)
    for track, name in zip(tracks, names, strict=True):
        struck = [
            (status, tick, pitch)
            for tick, status, pitch, velocity in track.events
            if velocity and status & 0xF0 == _NOTE_ON
        ]
        for status, notes in groupby(sorted(struck), key=lambda note: note[0]):
            opening = list({tick: pitch for _, tick, pitch in notes}.items())[:OPENING_NOTES]
            on_words = sum(tick in word_ticks for tick, _ in opening) * 4 // len(opening)
            rank = (on_words, is_named_as_tune(name), min(pitch for _, pitch in opening) >= _LOWEST_TUNE_PITCH)
            if status != _NOTE_ON | DRUM_CHANNEL and (rank > best_rank or not best):
                best, best_rank = opening, rank
    return best
