"""Takes a Piece through each stage to its Timeline."""

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from ..music import Diagnostic, FormOption, Piece
from .accompaniment.accompanist import Accompaniment, accompany
from .form.chooser import Chooser, FormRequest
from .form.passages import whole_song
from .form.timed_words import form_of_timed_words
from .layout.choir import part_names
from .layout.tempo_signs import opening_tempo
from .layout.tracks import lay_out
from .layout.written_track import NoteEvent, Track
from .model.performance import Part, TimedNote, TimedSyllable, Timeline
from .order.placer import Placer
from .order.play_order import PlayOrder
from .unfolding.tempo_map import tempo_map
from .unfolding.timing import timed_bars, timed_chords, timed_controls, timed_notes, timed_steps, timed_syllables

_BY_TICK = attrgetter("tick")


class _Player(NamedTuple):
    """A Part with its notes, and the track whose order of play it follows."""

    part: Part
    events: list[NoteEvent]
    track_index: int


def timeline_of(
    piece: Piece,
    *,
    plain: bool = False,
    verses: Sequence[int] | None = None,
    order: Sequence[str] = (),
    form: str = "",
    swing: bool | None = None,
) -> Timeline:
    """One performance of a piece. Raises SongError where it would pass the limit on notes.

    `plain` is the bare text: repeats, endings and part order, but no jumps, further playthroughs for verses,
    ornaments, fermatas, swing or accompaniment. `verses` are those to sing, from 1; all by default.
    `order` has the names of the sections to sing instead, and raises UnknownSection for one that the song lacks.
    `form` is the key of a FormOption, to be taken in place of the likeliest. `swing` overrules whether the tune swings.
    """
    piece = piece.with_form(form)
    signature = piece.signature
    layout = lay_out(piece, plain, swing)
    tracks = layout.tracks
    backing = Accompaniment() if plain else accompany(layout, signature.directives)
    players = [
        *_voice_players(piece, tracks[: len(piece.voices)]),
        *(_Player(part, tracks[index].events, index) for index, part in enumerate(layout.backing, len(piece.voices))),
        *_backing_players(piece, backing),
    ]

    play_order = PlayOrder(tracks, signature.part_order, follow_jumps=not plain)
    placer = Placer(tracks, _events_by_track(players, len(tracks)), play_order, piece.position)
    request = FormRequest(form, verses or (), order)
    if any(track.timed_words for track in tracks):
        song_form = form_of_timed_words(layout, placer, request)
    else:
        chooser = Chooser(piece, tracks, play_order, placer)
        song_form = chooser.plain_form(request.verses) if plain else chooser.form(request)
    song = whole_song(song_form.steps)
    placements = song.placements

    longest = max(range(len(tracks)), key=lambda index: placements[index][-1].end_tick if placements[index] else 0)
    tempo = tempo_map(tracks, placements[longest], opening_tempo(signature), layout.ticks_per_beat)
    notes: list[TimedNote] = []
    tied_notes: list[TimedNote] = []
    for player in players:
        own = placements[player.track_index]
        struck, tied_into = timed_notes(player.part.id, player.events, own, tempo, layout.early_ticks)
        notes += struck
        tied_notes += tied_into
    steps = tuple(timed_steps(song_form.steps, tempo))
    step_ticks = [step.tick for step in steps]
    syllables: list[TimedSyllable] = []
    for track, sung in zip(tracks, song.syllables, strict=True):
        syllables += timed_syllables(track.voice, sung, step_ticks, tempo, layout.early_ticks)
    bar_numbers = piece.voices[longest].bar_numbers(signature.meter)
    last_note_end = max([note.tick + note.ticks for note in notes], default=0)
    misfits = [Diagnostic("warning", piece.position, piece.misfit)] if piece.misfit else []
    return Timeline(
        title=signature.title,
        ticks_per_beat=layout.ticks_per_beat,
        length_ticks=max(song.length_ticks, last_note_end),
        tempo=tempo,
        parts=tuple(player.part for player in players),
        notes=tuple(sorted(notes, key=_BY_TICK)),
        tied_notes=tuple(sorted(tied_notes, key=_BY_TICK)),
        syllables=tuple(sorted(syllables, key=_BY_TICK)),
        chords=tuple(timed_chords(backing.chords, placements[backing.guide], tempo)),
        bars=tuple(timed_bars(tracks[longest], bar_numbers, placements[longest], tempo)),
        verse_count=song_form.verse_count,
        diagnostics=tuple(sorted((*piece.diagnostics, *misfits, *layout.warnings), key=attrgetter("position"))),
        steps=steps,
        form=song_form,
        controls=tuple(timed_controls(tracks[0].controls, placements[0], tempo)),
    )


def likeliest_form(piece: Piece) -> FormOption:
    """The form in which `timeline_of` would sing a piece, without the work of timing its notes."""
    tracks = lay_out(piece, plain=False).tracks
    play_order = PlayOrder(tracks, piece.signature.part_order, follow_jumps=True)
    placer = Placer(tracks, [track.events for track in tracks], play_order, piece.position)
    return Chooser(piece, tracks, play_order, placer).form(FormRequest()).chosen


def _voice_players(piece: Piece, tracks: list[Track]) -> list[_Player]:
    players = []
    names = part_names(piece.voices, tracks)
    for index, (voice, track) in enumerate(zip(piece.voices, tracks, strict=True)):
        program = track.events[0].program if track.events else 0
        players.append(_Player(Part(voice.id, names[index], program, split_from=voice.split_from), track.events, index))
    return players


def _backing_players(piece: Piece, backing: Accompaniment) -> list[_Player]:
    players = []
    for name, events in (("accompaniment", backing.chord_events), ("drums", backing.drum_events)):
        if events:
            is_taken = any(voice.id == name for voice in piece.voices)
            part_id = f"%{name}" if is_taken else name  # No voice's id can hold the sign of a comment.
            part = Part(part_id, name.title(), events[-1].program, is_accompaniment=True, is_drums=name == "drums")
            players.append(_Player(part, events, backing.guide))
    return players


def _events_by_track(players: list[_Player], track_count: int) -> list[list[NoteEvent]]:
    events: list[list[NoteEvent]] = [[] for _ in range(track_count)]
    for player in players:
        events[player.track_index] += player.events
        if player.part.is_accompaniment:
            events[player.track_index].sort(key=_BY_TICK)
    return events
