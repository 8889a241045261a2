"""What the practice controls ask of the player, whether by mouse or by key."""

from dataclasses import replace
from typing import Any

from ..playback.choices import ALL_VOICES, FASTEST_PERCENT
from ..timeline import Mix, Strip, bar_beats, line_beats, line_index_at, numbered_bar_beats
from .player import Player

_TRAINER_START_PERCENT = 70


def step_tempo(player: Player, percent: int) -> None:
    player.choose(tempo_percent=player.choices.tempo_percent + percent)


def step_transposition(player: Player, semitones: int) -> None:
    player.choose(transpose_semitones=player.choices.transpose_semitones + semitones)


def set_trainer(player: Player, wanted: bool) -> None:
    """It works up to the written speed; set faster than that, to the fastest."""
    tempo = player.choices.tempo_percent
    if wanted and tempo == 100:
        tempo = _TRAINER_START_PERCENT
    player.choose(tempo_percent=tempo, trainer_top_percent=wanted * (100 if tempo < 100 else FASTEST_PERCENT))


def step_bar(player: Player, bars: int) -> None:
    if player.performance:
        timeline = player.performance.timeline
        index = timeline.bar_index_at(player.scheduler.position_seconds()) + bars
        if index < len(timeline.bars):
            player.scheduler.seek(timeline.bars[max(0, index)].seconds)


def loop_from_here(player: Player) -> None:
    if player.performance:
        timeline, loop = player.performance.timeline, player.choices.loop_beats
        start, song_end = bar_beats(timeline, timeline.bar_index_at(player.position_seconds), -1)
        player.choose(loop_beats=(start, loop[-1] if loop and loop[-1] > start else song_end))


def loop_to_here(player: Player) -> None:
    if player.performance:
        timeline, loop = player.performance.timeline, player.choices.loop_beats
        _, end = bar_beats(timeline, 0, timeline.bar_index_at(player.position_seconds))
        player.choose(loop_beats=(loop[0] if loop and loop[0] < end else 0.0, end))


def loop_bars(player: Player, first_number: int, last_number: int) -> None:
    if player.performance:
        timeline = player.performance.timeline
        near = (player.choices.loop_seconds(timeline) or (player.position_seconds,))[0]
        player.choose(loop_beats=numbered_bar_beats(timeline, first_number, last_number, near))


def loop_this_line(player: Player) -> None:
    """Where there are no words, this bar and the next three."""
    if player.performance and player.lines:
        index = line_index_at(player.lines, player.position_seconds)
        player.choose(loop_beats=line_beats(player.performance.timeline, player.lines, index, index))
    elif player.performance:
        timeline = player.performance.timeline
        index = timeline.bar_index_at(player.position_seconds)
        player.choose(loop_beats=bar_beats(timeline, index, min(index + 3, len(timeline.bars) - 1)))


def toggle_verse(player: Player, verse: int) -> None:
    every = set(range(1, player.performance.timeline.verse_count + 1)) if player.performance else set()
    chosen = (set(player.choices.verses) & every or every) ^ ({verse} & every)
    if chosen:
        player.choose(verses=() if chosen == every else tuple(sorted(chosen)))


def follow_next_voice(player: Player) -> None:
    if player.performance and len(player.performance.lines) > 1:
        options = [*player.performance.lines, ALL_VOICES]
        current = ALL_VOICES if len(player.followed_voices) > 1 else player.followed_voices[0]
        player.choose(followed_voice=options[(options.index(current) + 1) % len(options)])


def part_ids(player: Player) -> list[str]:
    return [part.id for part in player.performance.timeline.parts] if player.performance else []


def change_strip(player: Player, voice: str, **changes: Any) -> None:
    mix = player.choices.mix
    player.choose(mix=mix.with_strip(voice, replace(mix.strip(voice), **changes)))


def toggle_strip(player: Player, number: int, switch: str) -> None:
    """`switch` is `muted` or `solo`; parts are counted from 0."""
    for voice in part_ids(player)[number : number + 1]:
        change_strip(player, voice, **{switch: not getattr(player.choices.mix.strip(voice), switch)})


def is_featured(player: Player, voice: str) -> bool:
    mix, voices = player.choices.mix, part_ids(player)
    return len(voices) > 1 and all(mix.strip(v) == mix.featuring(voice, voices).strip(v) for v in voices)


def feature_part(player: Player, number: int) -> None:
    """My part loud, the others soft, and its words on show. Asked again, all are even."""
    for voice in part_ids(player)[number : number + 1]:
        if is_featured(player, voice):
            even_out(player)
        elif player.performance:
            followed = voice if voice in player.performance.lines else player.choices.followed_voice
            player.choose(mix=player.choices.mix.featuring(voice, part_ids(player)), followed_voice=followed)


def even_out(player: Player) -> None:
    strips = player.choices.mix.strips
    player.choose(
        mix=Mix({voice: Strip(program=strip.program) for voice, strip in strips.items() if strip.program is not None})
    )
