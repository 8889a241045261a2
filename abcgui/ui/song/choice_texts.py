"""What has been chosen for the open song, in a few words for each choice."""

from ...playback.choices import ALL_VOICES, Choices, Performance
from ...session import Session
from ...timeline import Timeline

_JUST_BEFORE_SECONDS = 0.001


def tempo_text(performance: Performance, choices: Choices) -> str:
    """Write a tempo: `96 bpm`, or `72 bpm (75%)`."""
    beats = f"{round(performance.beats_per_minute * choices.speed)} bpm"
    return beats if choices.tempo_percent == 100 else f"{beats} ({choices.tempo_percent}%)"


def lasting_choices(session: Session) -> dict[str, str]:
    """Return the choices that are heard and would otherwise be out of sight, by name. Each is empty when it is off."""
    choices = session.player.choices
    performance = session.player.performance
    if not performance:
        return {}
    return {
        "Tempo": tempo_text(performance, choices),
        "Loop": _loop_text(performance.timeline, choices),
        "Trainer": "speeding up" if choices.trainer_top_percent else "",
        "Count-in": "count-in" if choices.count_in else "",
        "Metronome": "metronome" if choices.metronome else "",
        "Mix": _mix_text(session, performance.timeline),
    }


def keyed_choices(session: Session) -> dict[str, str]:
    """Return all that a key can change, as `lasting_choices` does."""
    choices = session.player.choices
    performance = session.player.performance
    preferences = session.preferences
    names = {part.id: f"{part.label}’s words" for part in performance.timeline.parts} if performance else {}
    delay_ms = preferences.lyric_offset_ms.value
    return lasting_choices(session) | {
        "Transposing": f"transposed {choices.transpose_semitones:+}" if choices.transpose_semitones else "",
        "Verses": f"verses {', '.join(map(str, sorted(session.order.sung_verses)))}",
        "Following": (names | {ALL_VOICES: "everyone’s words"}).get(choices.followed_voice, ""),
        "Chord symbols": "chord symbols" if preferences.show_chords.value else "",
        "Delay": f"words lit {abs(delay_ms)} ms {'later' if delay_ms > 0 else 'earlier'}" if delay_ms else "",
    }


def _loop_text(timeline: Timeline, choices: Choices) -> str:
    loop = choices.loop_seconds(timeline)
    if not loop:
        return ""
    start, end = loop
    first, last = (timeline.bars[timeline.bar_index_at(time)].number for time in (start, end - _JUST_BEFORE_SECONDS))
    if first == last:
        return f"looping bar {first}" if first else "looping the pickup"
    return f"looping bars {first}–{last}" if first else f"looping to bar {last}"


def _mix_text(session: Session, timeline: Timeline) -> str:
    mix = session.player.choices.mix
    if not mix.strips:
        return ""
    changed = [part for part in timeline.parts if part.id in mix.strips]
    states = [f"{part.label} alone" for part in changed if mix.strip(part.id).solo]
    states += [f"{part.label} muted" for part in changed if mix.strip(part.id).muted]
    if states or all(mix.strip(part.id).volume == 1 for part in changed):
        return ", ".join(states)
    loud = (part for number, part in enumerate(timeline.parts) if session.practice.is_featured(number))
    return next((f"{part.label} loud" for part in loud), "own mix")
