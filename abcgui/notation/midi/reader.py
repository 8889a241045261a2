"""Reads a MIDI file's tracks as a Piece."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from ...music import Diagnostic, Piece, Position, Signature, SongError, Tempo, Voice
from ...music.changes.divisi import with_voices_split
from ...music.timed_source import TimedSource
from .cast import Cast
from .container import Container
from .events import MidiTrack, read_track
from .headings import headings_of, track_names
from .playing import Playing, playing_of
from .score.bars import ScoreBar, bars_of
from .score.copy import ScoreFrame
from .score.keys import keys_of
from .score.rounding import is_steady, steadiness_and_lag
from .singers import singers_of
from .words import codec_for, words_of

_LONGEST_SECONDS = 6 * 3600
_MOST_CHANNEL_EVENTS = 400_000
_MOST_META_EVENTS = 50_000
_NEW_TEMPO_SHARE = 0.08
_NEW_TEMPO_BARS = 3
_NOT_ON_THE_BEAT = "it was played freely, and its notes do not keep to the file's beats"
_NO_TUNE = "none of its parts plays the tune of the words"
_ONLY_DRUMS = "it has only drums"


def read_midi(container: Container, fallback_title: str) -> Piece:
    """Read a MIDI file as a Piece. Raises SongError where there is nothing to play, or too much."""
    tracks = _tracks_within_limits(container)
    playing = playing_of(tracks, container)
    if not playing.parts:
        cause = next((f": track {number} {track.fault}" for number, track in enumerate(tracks, 1) if track.fault), "")
        raise SongError(f"the MIDI file has no notes{cause}")
    codec = codec_for(tracks)
    headings = headings_of(tracks, codec)
    names = _part_names(tracks, playing, codec)
    last_note_tick = max(part.notes[-1].tick for part in playing.parts)
    words = words_of(tracks, codec)
    singers = singers_of(playing, names, words)
    bars = bars_of(tracks, playing, max([last_note_tick, *(each.syllables[-1].tick * playing.scale for each in words)]))
    bar_tempos = _bar_tempos(playing, bars)
    steadiness, lag_ticks = steadiness_and_lag(playing)
    frame = ScoreFrame(playing.ticks_per_beat, lag_ticks, bars, keys_of(tracks, playing, bars))
    cast = Cast(playing, names, singers, headings.remarks, frame)
    first, *others = cast.voices
    why_unreadable = _NOT_ON_THE_BEAT if not is_steady(steadiness) else ""
    if not singers.voices:
        why_unreadable = _NO_TUNE if words else _ONLY_DRUMS
    warnings = [*_warnings(container, tracks, playing)]
    warnings += [f"its score cannot be made readable: {why_unreadable}"] if why_unreadable else []
    tempos = dict(_written_tempos(bar_tempos, bars))
    piece = Piece(
        signature=Signature(
            titles=tuple(filter(None, [headings.title or fallback_title])),
            credits=headings.credits,
            meter=bars[0].meter,
            tempo=tempos.pop(0),
            key=frame.keys[0],
        ),
        voices=(_with_tempos(first, tempos), *others),
        diagnostics=tuple(Diagnostic("warning", Position(1), each) for each in warnings),
        timed_source=TimedSource(
            ticks_per_beat=playing.ticks_per_beat,
            tempos=tuple(playing.tempos),
            parts=tuple(cast.parts),
            controls=tuple(playing.controls),
            why_unreadable=why_unreadable,
        ),
    )
    return with_voices_split(piece, cast.pairs)


def _tracks_within_limits(container: Container) -> list[MidiTrack]:
    tracks = [read_track(data) for data in container.tracks]
    if sum(len(track.events) for track in tracks) > _MOST_CHANNEL_EVENTS:
        raise SongError(f"the MIDI file passes the limit of {_MOST_CHANNEL_EVENTS:,} events")
    if sum(len(track.metas) for track in tracks) > _MOST_META_EVENTS:
        raise SongError(f"the MIDI file passes the limit of {_MOST_META_EVENTS:,} texts and changes of tempo")
    return tracks


def _part_names(tracks: Sequence[MidiTrack], playing: Playing, codec: str) -> list[str]:
    """A track's name is its part's, unless it has a whole band in it."""
    names = track_names(tracks, codec)
    owners = Counter(part.track for part in playing.parts)
    return [names[part.track] if owners[part.track] <= 2 else "" for part in playing.parts]


def _bar_tempos(playing: Playing, bars: Sequence[ScoreBar]) -> list[float]:
    """The tempo in the middle of each bar. Raises SongError for a file that is too long."""
    ticks = [tick for tick, _ in playing.tempos]
    tempos = [playing.tempos[bisect_right(ticks, bar.tick + bar.ticks // 2) - 1][1] for bar in bars]
    seconds = sum(60 / tempo * bar.ticks / playing.ticks_per_beat for tempo, bar in zip(tempos, bars, strict=True))
    if seconds > _LONGEST_SECONDS:
        raise SongError("the MIDI file passes the limit of six hours")
    return tempos


def _written_tempos(tempos: list[float], bars: Sequence[ScoreBar]) -> Iterator[tuple[int, Tempo]]:
    """Yield the tempos that are worth a mark, each with its bar's index. A passing rubato is not."""
    marked = 0.0
    for index, tempo in enumerate(tempos):
        coming = tempos[index : index + _NEW_TEMPO_BARS]
        lasts = len(coming) == _NEW_TEMPO_BARS and all(abs(each / tempo - 1) < _NEW_TEMPO_SHARE for each in coming)
        if not index or (lasts and abs(tempo / marked - 1) > _NEW_TEMPO_SHARE):
            marked = tempo
            beat = bars[index].meter.pulse if bars[index].meter.compound else Fraction(1)
            yield index, Tempo(beat, min(max(1, round(tempo / beat)), 999))


def _with_tempos(voice: Voice, tempos: dict[int, Tempo]) -> Voice:
    measures = list(voice.measures)
    for index, tempo in tempos.items():
        measures[index] = replace(measures[index], items=(tempo, *measures[index].items))
    return replace(voice, measures=tuple(measures))


def _warnings(container: Container, tracks: Sequence[MidiTrack], playing: Playing) -> Iterator[str]:
    faulty = [(number, track) for number, track in enumerate(tracks, 1) if track.fault]
    for number, track in faulty[:8]:
        beat = track.end_tick // container.ticks_per_beat + 1
        yield f"track {number} {track.fault} at beat {beat:,}; it plays as far as that"
    if container.missing_tracks:
        promised = container.missing_tracks + len(tracks)
        yield f"the file is cut off: it has {len(tracks)} of its {promised} tracks"
    if playing.unended_notes and not faulty:
        yield f"{playing.unended_notes:,} of its notes are never let go; each is held for a bar at most"
