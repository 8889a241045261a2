"""`abcgui events`: each tune's Timeline as a line of JSON."""

import json
import re
import sys
from argparse import Namespace
from functools import lru_cache

from ...music import Timing
from ...timeline import Timeline
from ..songs import Outcome, added_words, outcomes
from ..terminal import WRONG_USAGE, CommandError

_UNSAFE = re.compile(r"[\x7f-\x9f\u2028\u2029\ud800-\udfff]")


def run(arguments: Namespace) -> int:
    if arguments.plain and (arguments.order or arguments.form or arguments.words):
        raise CommandError("abcgui: --plain is the bare text, and takes no --order, --form or --words", WRONG_USAGE)
    added = added_words(arguments)
    failed = False
    for name in arguments.files:
        for outcome in outcomes(
            name,
            plain=arguments.plain,
            fit=not arguments.plain,
            form=arguments.form,
            order=arguments.order,
            added=added,
        ):
            failed |= outcome.tune is None  # A tune that cannot play is reported, which is no failure.
            sys.stdout.buffer.write(event_line(name, outcome).encode() + b"\n")
    return int(failed)


def _json(value: object) -> str:
    """Return a value as UTF-8 JSON, less what a terminal would obey or a reader take for a line end."""
    return _UNSAFE.sub(lambda found: f"\\u{ord(found[0]):04x}", json.dumps(value, ensure_ascii=False))


def event_line(name: str, outcome: Outcome) -> str:
    tune, timeline, diagnostics = outcome
    record: dict[str, object] = {
        "file": name,
        "line": tune.line if tune else 1,
        "title": (timeline.title if timeline else "") or (tune.title if tune else ""),
        "diagnostics": [
            {"severity": d.severity, "line": d.position.line, "column": d.position.column, "message": d.message}
            for d in diagnostics
        ],
    }
    if timeline is None:
        return _json(record | {"error": diagnostics[0].message, "notes": [], "syllables": []})
    record["beats"] = timeline.length_ticks / timeline.ticks_per_beat
    record["seconds"] = timeline.duration_seconds
    record["form"] = timeline.form.names
    if timeline.form.is_unsure:
        record["unsure"] = True
    record["syllables"] = [
        {
            "voice": syllable.voice,
            "verse": syllable.verse,
            "text": syllable.text,
            "ends_word": syllable.ends_word,
            "beat": syllable.tick / timeline.ticks_per_beat,
            "seconds": round(syllable.seconds, 9),
            **({} if syllable.timing is Timing.WRITTEN else {"fitted": True}),
        }
        for syllable in timeline.syllables
    ]
    return f'{_json(record)[:-1]}, "notes": [{_notes(timeline)}]}}'


def _notes(timeline: Timeline) -> str:
    """Return a Timeline's notes as JSON.

    Written out by hand, with the repeating parts remembered: `json.dumps` took a third of the run.
    """
    per_beat = timeline.ticks_per_beat
    return ", ".join(
        [
            _sound(voice, kind, pitch, program, velocity, ticks, per_beat) + _time(tick, per_beat, seconds)
            for tick, ticks, _, pitch, voice, kind, velocity, program, _, _, _, seconds in timeline.notes
        ]
    )


@lru_cache(maxsize=8192)
def _sound(voice: str, kind: str, pitch: int, program: int, velocity: int, ticks: int, per_beat: int) -> str:
    return (
        f'{{"voice": {_json(voice)}, "kind": "{kind}", "pitch": {pitch}, "program": {program}, '
        f'"velocity": {velocity}, "beats": {ticks / per_beat}, '
    )


@lru_cache(maxsize=16384)
def _time(tick: int, per_beat: int, seconds: float) -> str:
    return f'"beat": {tick / per_beat}, "seconds": {round(seconds, 9)}}}'
