"""The words that the singer of each voice needs to see."""

from functools import cached_property

from ..form.lead_line import with_gaps_filled
from ..model.performance import TimedSyllable, Timeline

_MOST_VOICES_DRAWN_ON = 8


class VoiceWords:
    """The syllables of a Timeline, by voice."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        by_voice: dict[str, list[TimedSyllable]] = {part.id: [] for part in timeline.parts}
        for syllable in timeline.syllables:
            by_voice[syllable.voice].append(syllable)
        self.own = {voice: syllables for voice, syllables in by_voice.items() if syllables}
        """For each voice that has any, from the top."""

    def followed(self, voice: str) -> list[TimedSyllable]:
        """A voice's words, and those under other voices that it sings too.

        A room reads the top voice, so in a song with verses that also has what others sing while it rests.
        In a dialogue each part keeps to its own.
        """
        line = self.own.get(voice, [])
        through_rests = voice == next(iter(self.own), None) and self._timeline.verse_count > 1
        for other in list(self.own)[:_MOST_VOICES_DRAWN_ON] if line else ():
            if other != voice:
                line = with_gaps_filled(line, self._onsets[voice], self.own[other], through_rests=through_rests)
        return line

    @cached_property
    def _onsets(self) -> dict[str, list[int]]:
        ticks: dict[str, set[int]] = {voice: set() for voice in self.own}
        for note in self._timeline.notes:
            if note.voice in ticks and note.kind == "note":
                ticks[note.voice].add(note.tick)
        return {voice: sorted(own) for voice, own in ticks.items()}
