"""Verses with no timing, in the window."""

from pathlib import Path

from support.songs import abc

from abcgui.playback import State
from abcgui.playback.sequencing.lead_in import LeadInStyle

TUNE = "C D E F | G A G2 | F E D E | D C C2 |]"
FIRST = "w:Down the riv-er goes the boat, Past the mill and past the moat."
LATER = "W:2. Over hill and over dale\nW:Comes the lad who brings the mail.\nW:\nW:Collected by a curate in 1904"
SONG = abc(f"{TUNE}\n{FIRST}\n{LATER}")


def test_the_sound_starts_before_fitting_and_carries_on_into_the_fitted_verse(app):
    verse_counts = []
    app.player.performance_changed.connect(lambda: verse_counts.append(app.player.performance.timeline.verse_count))
    app.open(SONG)
    assert (verse_counts, app.output.runs) == ([1, 2], 1)
    assert app.window.now_playing.fitted.text() == ""
    app.hear(8.6)
    assert (app.view.lit.text, app.player.state) == ("er", State.PLAYING)
    assert app.window.now_playing.fitted.text() == "timed by abcgui"
    assert len(app.view.blocks) == len(app.player.lines) + 1  # The note, and no second copy of the verse.


def test_a_song_with_only_untimed_words_gets_its_lead_in(app):
    app.session.preferences.lead_in.set(LeadInStyle.CHORD)
    app.open(abc(f"{TUNE}\n{LATER}"))
    assert app.player.countdown and app.player.lines and app.output.runs == 1


def test_the_switch_shows_the_verses_as_text_and_is_remembered(app):
    app.open(SONG)
    app.hear(9)
    app.window.commands.practice.fit_words.trigger()
    app.settle()
    assert (app.player.performance.timeline.verse_count, len(app.player.performance.piece.words)) == (1, 4)
    assert app.player.position_seconds < 1
    app.restart()
    app.open(SONG)
    switch = app.window.commands.practice.fit_words
    assert (app.player.performance.timeline.verse_count, switch.isEnabled(), switch.isChecked()) == (1, True, False)
    switch.trigger()
    app.settle()
    assert app.player.performance.timeline.verse_count == 2


def test_the_switch_is_not_offered_for_other_text(app):
    app.open(abc(f"{TUNE}\nW:Collected by a curate in 1904"))
    assert not app.window.commands.practice.fit_words.isEnabled()


def test_a_loop_in_a_fitted_verse_is_played_from_its_start_next_time(app):
    app.open(SONG)
    app.session.practice.set_loop(16, 24)
    app.restart()
    app.open(SONG)
    assert app.player.scheduler.position_seconds() == 8


def test_a_saved_change_keeps_the_place_in_a_fitted_verse(app):
    path = app.open(SONG)
    app.hear(9)
    with app.qtbot.waitSignal(app.player.song_changed, timeout=20_000):
        path.write_text(SONG.replace("the lad", "the lass"), encoding="utf-8")
    app.settle()
    assert "lass" in app.player.lines[-1].text
    assert app.player.scheduler.position_seconds() >= 9


def test_a_doubtful_line_is_lit_whole(app):
    runs = "C/D/E/F/ G/A/B/c/ | c/B/A/G/ F/E/D/C/ |"
    app.open(abc(f"{runs}{runs}\nW:1. Down the river goes the boat,\nW:Past the mill and past the moat."))
    line = next(line for line in app.player.lines if line.is_doubtful)
    pictures = []
    for seconds in (line.seconds + 0.5, line.syllables[-1].seconds + 0.01):  # The line has glided into place.
        app.hear(seconds)
        app.view.resize(app.view.width() - 1, app.view.height())  # It ends any scrolling.
        app.view.resize(app.view.width() + 1, app.view.height())
        pictures.append(app.view.grab().toImage())
    assert pictures[0] == pictures[1]


def test_the_library_marks_verse_and_not_notes_as_words(app):
    app.open(abc(f"{TUNE}\n{LATER}"), "song.abc")
    assert app.player.song.row.has_lyrics
    app.open(abc(f"{TUNE}\nW:Cast off two couples, cross over,\nW:foot it, and right and left."), "dance.abc")
    assert not app.player.song.row.has_lyrics


def test_a_crash_in_fitting_is_shown_and_logged_and_the_tune_plays_on(app, monkeypatch):
    def crash(piece):
        raise IndexError("no such note")

    opened = []
    monkeypatch.setattr("abcgui.session.song.word_fitter.may_have_verses", crash)
    monkeypatch.setattr("PySide6.QtGui.QDesktopServices.openUrl", lambda url: opened.append(url.toLocalFile()))
    app.open(abc("CDEF|\nW:one two three four"))
    assert "could not be fitted" in app.window.notice.message.text()
    assert len(app.player.performance.timeline.notes) == 4
    app.window.commands.help.log.trigger()
    assert "IndexError: no such note" in Path(opened[0]).read_text(encoding="utf-8")
