"""What the practice controls ask of the player, whether by mouse or by key."""

from dataclasses import replace

from ...music import Tempo
from ...music.changes.divisi import has_two_lines
from ...music.changes.likely_tempo import likely_tempo
from ...playback.choices import ALL_VOICES, FASTEST_PERCENT, Choices
from ...timeline import Mix, Part, Strip, Timeline, bar_beats, line_beats, line_index_at, numbered_bar_beats, swings
from .player import Player

_WRITTEN_PERCENT = 100
_TRAINER_START_PERCENT = 70
_BARS_FOR_A_LINE = 4


class PracticeControls:
    """A method for each control. With no song open, none does anything. Parts are numbered from 0."""

    def __init__(self, player: Player) -> None:
        self._player = player

    @property
    def _choices(self) -> Choices:
        return self._player.choices

    @property
    def _timeline(self) -> Timeline | None:
        return self._player.performance.timeline if self._player.performance else None

    def reset(self) -> None:
        self._player.choose(Choices())

    # Tempo, key and clicks

    def set_tempo(self, percent: int) -> None:
        self._player.choose(replace(self._choices, tempo_percent=percent))

    def step_tempo(self, percent: int) -> None:
        self.set_tempo(self._choices.tempo_percent + percent)

    def step_transposition(self, semitones: int) -> None:
        self._player.choose(replace(self._choices, transpose_semitones=self._choices.transpose_semitones + semitones))

    @property
    def is_swung(self) -> bool:
        performance = self._player.performance
        return performance is not None and swings(performance.piece) != self._choices.flips_swing

    def set_swing(self, wanted: bool) -> None:
        if wanted != self.is_swung:
            self._player.choose(replace(self._choices, flips_swing=not self._choices.flips_swing))

    @property
    def tempo_on_offer(self) -> Tempo | None:
        """The likely reading of the song's bare `Q:`, where the standard's makes it crawl."""
        piece = self._player.song.piece if self._player.song else None
        return likely_tempo(piece.signature.tempo, piece.signature.meter) if piece else None

    def toggle_likely_tempo(self) -> None:
        """Take or leave the likely tempo.

        The speed goes back to 100%, as it was probably raised to make up for the crawl.
        """
        wanted = not self._choices.likely_tempo
        self._player.choose(replace(self._choices, likely_tempo=wanted, tempo_percent=_WRITTEN_PERCENT))

    def set_count_in(self, wanted: bool) -> None:
        self._player.choose(replace(self._choices, count_in=wanted))

    def set_metronome(self, wanted: bool) -> None:
        self._player.choose(replace(self._choices, metronome=wanted))

    def set_trainer(self, wanted: bool) -> None:
        """Turn the speed trainer on or off. It works up to the written speed; set faster than that, to the fastest."""
        if not wanted:
            self._player.choose(replace(self._choices, trainer_top_percent=0))
            return
        tempo = self._choices.tempo_percent
        if tempo == _WRITTEN_PERCENT:
            tempo = _TRAINER_START_PERCENT
        top = _WRITTEN_PERCENT if tempo < _WRITTEN_PERCENT else FASTEST_PERCENT
        self._player.choose(replace(self._choices, tempo_percent=tempo, trainer_top_percent=top))

    # The loop

    def set_loop(self, start_beat: float, end_beat: float) -> None:
        self._player.choose(replace(self._choices, loop_beats=(start_beat, end_beat)))

    def clear_loop(self) -> None:
        self._player.choose(replace(self._choices, loop_beats=()))

    def extend_loop(self, start_beat: float, end_beat: float) -> None:
        """Extend the loop to take in this span too."""
        beats = (*self._choices.loop_beats, start_beat, end_beat)
        self.set_loop(min(beats), max(beats))

    def loop_from_here(self) -> None:
        """Loop from this bar to where the loop ended, or else to the end of the song."""
        if timeline := self._timeline:
            start, song_end = bar_beats(timeline, timeline.bar_index_at(self._player.position_seconds), -1)
            loop = self._choices.loop_beats
            self.set_loop(start, loop[-1] if loop and loop[-1] > start else song_end)

    def loop_to_here(self) -> None:
        """Loop to this bar from where the loop started, or else from the start of the song."""
        if timeline := self._timeline:
            _, end = bar_beats(timeline, 0, timeline.bar_index_at(self._player.position_seconds))
            loop = self._choices.loop_beats
            self.set_loop(loop[0] if loop and loop[0] < end else 0.0, end)

    def loop_bars(self, first_number: int, last_number: int) -> None:
        """Loop the bars with these printed numbers, on the pass nearest to the loop or else to the place playing."""
        if timeline := self._timeline:
            loop = self._choices.loop_seconds(timeline)
            near_seconds = loop[0] if loop else self._player.position_seconds
            beats = numbered_bar_beats(timeline, first_number, last_number, near_seconds)
            self._player.choose(replace(self._choices, loop_beats=beats))

    def loop_this_line(self) -> None:
        """Loop the line that is being sung. Where there are no words, this bar and the next three."""
        timeline = self._timeline
        if not timeline:
            return
        if lines := self._player.lines:
            index = line_index_at(lines, self._player.position_seconds)
            self.set_loop(*line_beats(timeline, lines, index, index))
        else:
            first = timeline.bar_index_at(self._player.position_seconds)
            last = min(first + _BARS_FOR_A_LINE, len(timeline.bars)) - 1
            self.set_loop(*bar_beats(timeline, first, last))

    # The words

    def set_fit_words(self, wanted: bool) -> None:
        self._player.choose(replace(self._choices, fit_words=wanted))

    def show_all_words(self, wanted: bool) -> None:
        """Show every voice's words together, or only those of the singer's part."""
        mine = self.my_part
        self.follow_words(ALL_VOICES if wanted else mine.id if mine else "")

    def follow_words(self, voice: str) -> None:
        self._player.choose(replace(self._choices, followed_voice=voice))

    def follow_next_voice(self) -> None:
        """Show the next voice's words. After the last comes all together."""
        performance = self._player.performance
        if performance and len(performance.lines) > 1:
            options = [*performance.lines, ALL_VOICES]
            followed = self._player.followed_voices
            current = ALL_VOICES if len(followed) > 1 else followed[0]
            self.follow_words(options[(options.index(current) + 1) % len(options)])

    # The singer's part

    @property
    def parts_to_choose(self) -> list[Part]:
        """The song's voices. Empty where there is only one and no band, and so nothing to choose."""
        parts = self._timeline.parts if self._timeline else ()
        voices = [part for part in parts if not part.is_accompaniment]
        has_band = sum(not part.is_drums for part in parts) > 2
        return voices if len(voices) > 1 or has_band else []

    @property
    def other_words(self) -> list[Part]:
        """The parts that have words and are no voice, such as a second verse to the same notes."""
        performance = self._player.performance
        parts = performance.timeline.parts if performance else ()
        return [part for part in parts if performance and part.is_accompaniment and part.id in performance.lines]

    @property
    def my_part(self) -> Part | None:
        """The part that is followed or, while all the words are on show, the one that is loud."""
        followed = self._choices.followed_voice
        for number, part in enumerate(self.parts_to_choose):
            if part.id == followed or (followed == ALL_VOICES and self.is_featured(number)):
                return part
        return None

    def choose_part(self, voice: str) -> None:
        """Make a voice loud, and the one that the words, the score and singing follow. Empty chooses none."""
        mix = self._choices.mix.featuring(voice, self._voices()) if voice else self._even_mix()
        self._player.choose(replace(self._choices, mix=mix, followed_voice=voice))

    @property
    def is_my_part_loud(self) -> bool:
        mine = self.my_part
        return mine is not None and self.is_featured(self._voices().index(mine.id))

    def set_my_part_loud(self, wanted: bool) -> None:
        if mine := self.my_part:
            mix = self._choices.mix.featuring(mine.id, self._voices()) if wanted else self._even_mix()
            self._player.choose(replace(self._choices, mix=mix))

    @property
    def is_my_part_silent(self) -> bool:
        return self._choices.mix.strip(self._sung_voice).muted

    def set_my_part_silent(self, wanted: bool) -> None:
        """Leave the singer's part, or else the tune, for them to sing. The others are no longer kept soft for it."""
        mix = self._even_mix() if self.is_my_part_loud else self._choices.mix
        strip = replace(mix.strip(self._sung_voice), muted=wanted)
        self._player.choose(replace(self._choices, mix=mix.with_strip(self._sung_voice, strip)))

    @property
    def _sung_voice(self) -> str:
        voices = [part.id for part in self.parts_to_choose]
        wanted = (self._choices.followed_voice, *self._player.followed_voices, *voices)
        return next((voice for voice in wanted if voice in voices), "")

    # The mixer

    def strip(self, part: int) -> Strip:
        voice = self._voice_of(part)
        return Strip() if voice is None else self._choices.mix.strip(voice)

    def set_volume(self, part: int, percent: int) -> None:
        self._set_strip(part, replace(self.strip(part), volume=percent / 100))

    def set_program(self, part: int, program: int | None) -> None:
        """Set a part's instrument. None is the instrument that the file asks for."""
        self._set_strip(part, replace(self.strip(part), program=program))

    def toggle_mute(self, part: int) -> None:
        strip = self.strip(part)
        self._set_strip(part, replace(strip, muted=not strip.muted))

    def toggle_solo(self, part: int) -> None:
        strip = self.strip(part)
        self._set_strip(part, replace(strip, solo=not strip.solo))

    def is_featured(self, part: int) -> bool:
        """Whether a part is loud and the others soft, just as `feature_part` leaves them."""
        voice = self._voice_of(part)
        voices = self._voices()
        if voice is None or len(voices) < 2:
            return False
        mix = self._choices.mix
        featuring = mix.featuring(voice, voices)
        return all(mix.strip(each) == featuring.strip(each) for each in voices)

    def feature_part(self, part: int) -> None:
        """Make a part loud, the others soft, and it the one to follow and sing. Asked again, make all even."""
        voice = self._voice_of(part)
        if voice is None or not self._player.performance:
            return
        if self.is_featured(part):
            self.even_out()
            return
        is_sung = not self._player.performance.timeline.parts[part].is_accompaniment
        followed = voice if is_sung else self._choices.followed_voice
        mix = self._choices.mix.featuring(voice, self._voices())
        self._player.choose(replace(self._choices, mix=mix, followed_voice=followed))

    def even_out(self) -> None:
        """Put every part at full volume, on the instrument chosen for it."""
        self._player.choose(replace(self._choices, mix=self._even_mix()))

    def _even_mix(self) -> Mix:
        strips = self._choices.mix.strips
        return Mix({voice: Strip(program=each.program) for voice, each in strips.items() if each.program is not None})

    def can_split(self, part: int) -> bool:
        """Whether a voice has two lines in it, as chords or overlays, and has not been split yet."""
        performance = self._player.performance
        voices = performance.piece.voices if performance else ()
        return part < len(voices) and not voices[part].split_from and has_two_lines(voices[part])

    def can_join(self, part: int) -> bool:
        """Whether it is one of the two that the user has split a voice into."""
        return self._timeline is not None and self._timeline.parts[part].split_from in self._choices.split_voices

    def split(self, part: int) -> None:
        if voice := self._voice_of(part):
            self._player.choose(replace(self._choices, split_voices=(*self._choices.split_voices, voice)))

    def join(self, part: int) -> None:
        """Join a split voice again. The voice takes the mix of the half that is asked."""
        if not self._timeline:
            return
        whole = self._timeline.parts[part].split_from
        mix = self._choices.mix.with_strip(whole, self.strip(part))
        followed = self._choices.followed_voice
        for half in self._timeline.parts:
            if half.split_from == whole:
                mix = mix.with_strip(half.id, Strip())
                followed = whole if followed == half.id else followed
        still_split = tuple(voice for voice in self._choices.split_voices if voice != whole)
        self._player.choose(replace(self._choices, split_voices=still_split, mix=mix, followed_voice=followed))

    def _voices(self) -> list[str]:
        return [part.id for part in self._timeline.parts] if self._timeline else []

    def _voice_of(self, part: int) -> str | None:
        voices = self._voices()
        return voices[part] if part < len(voices) else None

    def _set_strip(self, part: int, strip: Strip) -> None:
        voice = self._voice_of(part)
        if voice is not None:
            self._player.choose(replace(self._choices, mix=self._choices.mix.with_strip(voice, strip)))
