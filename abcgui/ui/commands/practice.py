"""The commands of the Practice menu."""

from functools import partial

from ...playback.choices import Choices
from ...playback.sequencing.lead_in import LeadInStyle
from ...session import Session
from .actions import ActionMaker, Option

TEMPO_STEP_PERCENT = 5
OFFSET_STEP_MILLISECONDS = 20
_LEAD_INS = {
    LeadInStyle.CHORD: Option("&First chord"),
    LeadInStyle.PLAY_OVER: Option("&Play-over"),
    LeadInStyle.NONE: Option("&None"),
}


class PracticeCommands:
    """A command for each practice control, checked and enabled as the open song's choices say."""

    def __init__(self, make: ActionMaker, session: Session) -> None:
        self._player = session.player
        practice = self._practice = session.practice
        offset = session.preferences.lyric_offset_ms
        action = partial(make.action, needs_song=True)
        switch = partial(make.switch, needs_song=True)
        made_before = len(make.actions())

        self.slower = action("Slower", partial(practice.step_tempo, -TEMPO_STEP_PERCENT), keys="-", icon="minus")
        self.faster = action("Faster", partial(practice.step_tempo, TEMPO_STEP_PERCENT), keys="+ =", icon="plus")
        self.lower = action("Transpose down", partial(practice.step_transposition, -1), keys="Ctrl+Down", icon="minus")
        self.higher = action("Transpose up", partial(practice.step_transposition, 1), keys="Ctrl+Up", icon="plus")
        self.lead_ins = make.options(session.preferences.lead_in, _LEAD_INS)
        self.count_in = switch("Count-in", practice.set_count_in, keys="I")
        self.metronome = switch("Metronome", practice.set_metronome, keys="M")
        self.swing = switch("Swing", practice.set_swing)

        self.loop_from = action("Loop from this bar", practice.loop_from_here, keys="A")
        self.loop_to = action("Loop to this bar", practice.loop_to_here, keys="B")
        self.loop_line = action("Loop this line", practice.loop_this_line, keys="L")
        self.loop_clear = action("Clear the loop", practice.clear_loop, keys="Shift+L")
        self.trainer = switch("Speed up each time round", practice.set_trainer, keys="T")

        self.part_loud = switch("Louder than the others", practice.set_my_part_loud)
        self.part_silent = switch("Silent, for karaoke", practice.set_my_part_silent)
        self.part_alone = make.preference_switch("Alone in the score and in print", session.preferences.my_part_alone)
        self.all_words = switch("Show everyone’s words", practice.show_all_words)
        self.follow = action("Follow the next voice's words", practice.follow_next_voice, keys="W")
        self.fit_words = make.switch("Sing untimed verses", practice.set_fit_words)
        self.show_chords = make.preference_switch("Chord symbols", session.preferences.show_chords, keys="C")
        earlier = partial(offset.step, -OFFSET_STEP_MILLISECONDS)
        later = partial(offset.step, OFFSET_STEP_MILLISECONDS)
        self.words_earlier = make.action("Light the words earlier", earlier, keys="Alt+Left")
        self.words_later = make.action("Light the words later", later, keys="Alt+Right")
        make.for_digits("Sing or skip verse {}", session.order.toggle_verse, keys="Alt+{}")

        make.for_digits("Make part {} loud, the others soft", lambda digit: practice.feature_part(digit - 1), keys="{}")
        make.for_digits("Mute part {}", lambda digit: practice.toggle_mute(digit - 1), keys="Ctrl+{}")
        make.for_digits("Solo part {}", lambda digit: practice.toggle_solo(digit - 1), keys="Ctrl+Alt+{}")
        self.even = action("Make all parts even", practice.even_out, keys="0")
        self.reset = action("Reset this song's choices", practice.reset, keys="Ctrl+R", icon="reset")
        self.changing_keys = [action for action in make.actions()[made_before:] if action.shortcuts()]
        """Those that have a key, and make a change that lasts."""
        self.order = action("Order of the song…", keys="O")
        self.add_words = action("Add &words…")

        self._player.choices_changed.connect(self._show_choices)
        self._player.performance_changed.connect(self._show_choices)
        self._show_choices()

    def _show_choices(self) -> None:
        choices = self._player.choices
        self.count_in.setChecked(choices.count_in)
        self.metronome.setChecked(choices.metronome)
        self.swing.setChecked(self._practice.is_swung)
        self.trainer.setChecked(bool(choices.trainer_top_percent))
        self.fit_words.setChecked(choices.fit_words)
        self.fit_words.setEnabled(self._player.has_fitted_words)
        performance = self._player.performance
        self.part_loud.setEnabled(self._practice.my_part is not None)
        self.part_loud.setChecked(self._practice.is_my_part_loud)
        self.part_silent.setChecked(self._practice.is_my_part_silent)
        self.all_words.setVisible(performance is not None and len(performance.lines) > 1)
        self.all_words.setChecked(len(self._player.followed_voices) > 1)
        self.loop_clear.setEnabled(bool(choices.loop_beats))
        self.reset.setEnabled(choices != Choices())
