import pytest
from support.editing import BOOK, SONG, change, edit, pitches, play, settle, words

from abcgui.playback import State
from abcgui.session.editing import live_parser

SYNTH = "DECL p\nASSIGN p 60\nREPEAT 2\nPLAYNOTE p 10\nEND_REPEAT\nPLAYNOTE 67 10\n"
MRL = "BPM: 60; INSTRUMENT: 0; CUR_OCTAVE: 5; VELOCITY: 1; TEMPO: 2;\nMUSIC up {\n  = C | D;\n}\n"


def sounding(editor):
    return [editor.text[start:end] for start, end in editor.live.sounding]


def test_words_and_sound_follow_the_text_without_a_break(app):
    path = app.open(SONG)
    edit(app)
    app.hear(2.5)
    change(app, "G A B c", "G A _B c")
    change(app, "birds", "owls")
    assert (pitches(app)[6], "owls" in words(app)) == (70, True)
    assert (app.player.state, app.player.scheduler.position_seconds()) == (State.PLAYING, 2.5)
    app.hear(6.5)
    assert [pitch for _, pitch in app.output.sounding] == [70]
    assert path.read_text() == SONG


def test_a_bar_added_above_leaves_the_same_note_sounding(app):
    app.open(SONG)
    editor = edit(app)
    app.hear(5.5)
    assert sounding(editor) == ["A", "the"]
    change(app, "K:C\n", "K:C\nz4|")
    app.hear(0)
    assert (app.player.scheduler.position_seconds(), sounding(editor)) == (9.5, ["A", "the"])


def test_text_that_cannot_be_played_leaves_the_last_that_could(app):
    app.open(SONG)
    editor = edit(app)
    change(app, "sun", "moon")
    performance = app.player.performance
    for text in ("", "X:1\nT:Eve"):
        editor.set_text(text)
        settle(app)
        assert (app.player.performance, app.player.state) == (performance, State.PLAYING)
        assert [problem.diagnostic.severity for problem in editor.live.problems] == ["error"]


def test_a_tune_that_would_not_play_does_once_it_is_mended(app):
    app.open("PLAYNOTE 60\n", "slip.synth")
    assert app.player.performance is None
    edit(app)
    change(app, "60", "60 10")
    assert (pitches(app), app.player.problems) == ([60], ())


def test_a_problem_in_a_tunebook_has_its_line_in_the_file_and_its_text_range_of_the_tune(app):
    app.open(BOOK)
    play(app, "Evening")
    editor = edit(app)
    assert editor.text == SONG.rstrip()
    change(app, "G A B", "G A ? B")
    [(diagnostic, (start, end))] = editor.live.problems
    assert (diagnostic.position.line, editor.text[start:end]) == (12, "?")


@pytest.mark.parametrize(
    ("name", "text", "old", "new", "expected", "lit"),
    [
        ("a.synth", SYNTH, "p 60", "p 62", [62, 62, 67], "PLAYNOTE p 10"),
        ("a.mrl", MRL, "| D", "| E", [60, 64], "E"),
    ],
)
def test_programs_are_edited_the_same_way(app, name, text, old, new, expected, lit):
    path = app.open(text, name)
    editor = edit(app)
    change(app, old, new)
    app.hear(1.2 if name.endswith("mrl") else 0.7)
    assert [pitch % 12 for pitch in pitches(app)] == [pitch % 12 for pitch in expected]
    assert sounding(editor) == [lit]
    app.session.editing.saver.save()
    settle(app)
    assert path.read_text() == text.replace(old, new)


@pytest.mark.parametrize(("before_cursor", "seconds"), [("T:Ev", 0), ("F|G ", 5), ("E F|", 4), ("the bi", 10)])
def test_play_from_the_cursor(app, before_cursor, seconds):
    app.open(SONG)
    editor = edit(app)
    app.player.scheduler.stop()
    editor.live.play_from(SONG.index(before_cursor) + len(before_cursor))
    settle(app)
    assert (app.player.state, app.player.scheduler.position_seconds()) == (State.PLAYING, seconds)


def test_a_tune_that_is_slow_to_read_shows_only_the_last_of_a_run_of_keys(app, monkeypatch):
    monkeypatch.setattr(live_parser, "_SLOW_PARSE_SECONDS", -1)
    app.open(SONG)
    editor = edit(app)
    shown = []
    app.player.song_revised.connect(lambda: shown.append(app.player.song.title))
    for title in ("D", "Du", "Dusk"):
        editor.set_text(SONG.replace("Evening", title))
        editor.live._read()
    settle(app)
    assert shown == ["Dusk"]


def test_the_key_that_was_chosen_holds_while_typing(app):
    app.open(SONG)
    app.session.practice.step_transposition(2)
    edit(app)
    change(app, "C D E", "E D E")
    assert pitches(app)[:3] == [66, 64, 66]


def test_the_list_does_not_move_on_under_the_editor(app):
    app.open(BOOK)
    app.session.queue.set_plays_through(True)
    edit(app)
    app.hear(60)
    assert (app.player.song.title, app.player.state) == ("Before", State.STOPPED)


def test_unsaved_text_survives_a_song_change_and_a_quit(app):
    path = app.open(BOOK)
    play(app, "Evening")
    editor = edit(app)
    change(app, "birds", "owls")
    play(app, "After")
    assert (editor.text, editor.is_modified) == ("X:9\nT:After\nK:D\nDEFG|", False)
    play(app, "Evening")
    assert "owls" in editor.text and "owls" in words(app)

    editor.set_text(editor.text.replace("owls", "bats"))
    app.restart()
    path.unlink()
    [draft] = app.session.editing.drafts.all()
    app.session.editing.editor.open_draft(draft)
    app.until(lambda: "bats" in words(app))


def test_a_file_saved_elsewhere_reaches_an_editor_with_no_changes_but_not_one_with_some(app):
    path = app.open(SONG)
    editor = edit(app)
    path.write_text(SONG.replace("birds", "owls"))
    app.until(lambda: "owls" in editor.text)
    change(app, "sun", "moon")
    with app.qtbot.waitSignal(app.player._file.touched, timeout=20_000):
        path.write_text(SONG.replace("birds", "bats"))
    settle(app)
    assert "moon" in editor.text and "owls" in words(app)


def test_a_file_that_is_not_text_is_declined(app):
    app.open("\x00\x01\x02 no tune")
    editor = app.session.editing.editor
    with app.qtbot.waitSignal(editor.declined, timeout=20_000):
        editor.open()
    assert not editor.is_open
