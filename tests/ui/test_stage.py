"""Leading a room from the stage, with a clicker."""

import pytest
from PySide6.QtGui import QAccessible
from PySide6.QtTest import QTest
from support.songs import abc

from abcgui.playback import State
from abcgui.playback.choices import Choices
from abcgui.session.preferences import View
from abcgui.session.song.presenter import Scene
from abcgui.ui.stage import window as stage_window

WORDS = (
    "w:1.~Morn-ing has come to the hills and the sea, Bird song is ring-ing for you and for me.\n"
    "w:2.~Even-ing will fall on the town and the lea, Star light is shin-ing for all who are free.\n"
)
CREDITS = "C:Words: A. Poet\nC:Music: A. Composer\nN:© 1901 A. Publisher"


def hymn(title):
    return abc(f"C D E|F G A|G F E|D3|E F G|A G F|E D D|C3|\n{WORDS}", CREDITS, title=title, meter="3/4")


@pytest.fixture
def service(app):
    """A playlist of three hymns, on the stage. The second was left with a loop and the trainer on."""
    app.open("\n".join(map(hymn, ("One", "Two", "Three"))))
    library = app.session.library
    library.create_playlist("Sunday", library.opened)
    app.drilled = library.opened[1].ref
    app.drills = Choices(tempo_percent=70, loop_beats=(0.0, 3.0), trainer_top_percent=100, transpose_semitones=2)
    app.session.store.set_choices(app.drilled, app.drills.to_saved())
    app.window.sources.stage_wanted.emit(library.playlists()[0])
    app.until(lambda: app.window.stage)
    app.stage = app.window.stage
    app.activate(app.stage)
    app.settle()
    return app


def place(app):
    """The song, the scene, the section and whether it sounds."""
    player = app.player
    section = player.performance.timeline.step_index_at(player.position_seconds)
    return player.song.title, app.session.presenter.scene, section, player.state is State.PLAYING


def test_a_clicker_leads_through_a_playlist(service):
    assert place(service) == ("One", Scene.TITLE, 0, False)
    assert service.stage.card.isVisible() and service.stage.card.texts.title == "One"
    for key, wanted in (
        ("PgDown", ("One", Scene.SONG, 0, True)),
        ("PgDown", ("One", Scene.SONG, 1, True)),
        ("PgUp", ("One", Scene.SONG, 0, True)),
        ("Right", ("One", Scene.SONG, 1, True)),
        ("PgDown", ("Two", Scene.TITLE, 0, False)),
        ("PgUp", ("One", Scene.TITLE, 0, False)),
        ("Ctrl+Right", ("Two", Scene.TITLE, 0, False)),
        ("F5", ("Two", Scene.SONG, 0, True)),
        ("PgUp", ("Two", Scene.TITLE, 0, False)),
    ):
        service.press(key)
        assert place(service) == wanted, key


def test_a_song_that_ends_cues_the_next_and_the_last_leaves_the_stage_empty(service):
    for title in ("Two", "Three"):
        service.press("PgDown")
        service.output.heard = 60
        service.until(lambda title=title: service.player.song.title == title)
        service.settle()
        assert place(service) == (title, Scene.TITLE, 0, False)
    service.press("PgDown")
    service.output.heard = 60
    service.until(lambda: service.session.presenter.scene is Scene.OVER)
    service.press("PgDown")
    assert place(service) == ("Three", Scene.OVER, 0, False)
    service.press("PgUp")
    assert place(service) == ("Three", Scene.TITLE, 0, False)


def test_told_to_play_through_it_does_not_wait(service):
    service.press("Ctrl+T")
    service.press("PgDown")
    service.output.heard = 60
    service.playing("Two")
    assert service.session.preferences.play_through_on_stage.value


@pytest.mark.parametrize("key", ["B", "."])
def test_blanking_hides_the_words_and_changes_nothing_else(service, key):
    service.press("PgDown")
    for undo in (key, "PgDown"):
        service.press(key)
        picture = service.stage.grab().toImage()
        colours = {picture.pixel(x, y) for x in range(0, picture.width(), 7) for y in range(0, picture.height(), 7)}
        assert (colours, place(service)) == ({0xFF000000}, ("One", Scene.BLANK, 0, True))
        service.press(undo)
        assert place(service) == ("One", Scene.SONG, 0, True)
    assert (service.player.choices, service.session.preferences.lyric_offset_ms.value) == (Choices(), 0)


def test_practice_keys_work_there_only_when_asked(service):
    service.press("PgDown")
    for key in ("A", "L", "T", "I", "M", "-", "Ctrl+Up", "Alt+1", "C"):
        service.press(key)
    assert (service.player.choices, service.session.preferences.show_chords.value) == (Choices(), False)
    service.window.commands.stage.practice_keys.trigger()
    service.press("-")
    assert (service.player.choices.tempo_percent, service.stage.echo.isVisible()) == (95, True)


def test_a_playlist_on_the_stage_ignores_a_saved_loop_and_trainer_and_keeps_them(service):
    service.press("Ctrl+Right")
    assert service.player.choices == Choices(transpose_semitones=2)
    service.session.practice.set_metronome(True)
    service.press("Esc")
    assert service.player.choices == Choices(**vars(service.drills) | {"metronome": True})


def test_a_live_accompanist_gets_no_sound_and_a_line_for_each_press(service):
    service.window.commands.stage.live.trigger()
    service.settle()
    service.output.messages.clear()
    shown = []
    for key in ("PgDown", "PgDown", "Space", "PgDown", "PgUp", "PgDown"):
        service.press(key)
        view = service.stage.song.words.views[0]
        shown.append(view.accessibleDescription().split()[0])
        assert view.lit is None and view.isVisible()
    assert shown == ["Morning", "Bird", "Evening", "Star", "Evening", "Star"]
    service.press("PgDown")
    assert (place(service), service.output.onsets()) == (("Two", Scene.TITLE, 0, False), [])
    service.press("Esc")
    service.activate(service.window)
    service.press("Space")
    assert service.output.onsets()


def test_the_credits_are_given_at_the_start(service):
    credits = "Words: A. Poet\nMusic: A. Composer\n© 1901 A. Publisher"
    assert service.stage.card.texts.credits == credits
    service.press("PgDown")
    service.hear(1)
    footer = service.stage.song.credits
    assert (footer.isVisible(), footer.text()) == (True, credits)
    service.hear(7)
    assert not footer.isVisible()


def test_it_can_show_the_score(service):
    service.window.commands.stage.views[View.SCORE].trigger()
    service.press("PgDown")
    song = service.stage.song
    service.until(lambda: song.score.pages and song.score.pages[0].drawing)
    service.hear(0.6)
    assert ("note-0-1" in song.score.lit, song.words.isVisible()) == (True, False)


def test_the_window_is_the_console_when_the_stage_has_another_screen(app, monkeypatch):
    monkeypatch.setattr(stage_window, "other_screen", lambda window: window.screen())
    app.press("F5")
    app.activate(app.window)
    app.table.setFocus()
    title = app.titles()[0]
    console = app.window.console
    assert (console.isVisible(), console.status.text()) == (True, f"On the stage, waiting: {title}")
    assert app.window.stage.parent() is None  # Or Windows would minimise it with the window.
    app.press("PgDown")
    app.playing(title)
    QTest.keyClick(app.table, "b")
    app.until(lambda: console.status.text() == "The stage is blank")
    app.press(".")
    QTest.keyClicks(app.table, "bo")
    app.qtbot.wait(600)
    assert (app.window.songs.search.box.text(), app.session.presenter.scene) == ("bo", Scene.SONG)
    assert app.player.choices == Choices()
    app.window.commands.stage.leave.trigger()
    assert not console.isVisible() and not app.window.stage.isVisible()


def test_the_computer_is_kept_awake_while_a_song_plays_or_the_stage_is_open(app):
    awake = app.session.wakefulness
    held = [awake.is_held]
    app.open(hymn("One"))
    held.append(awake.is_held)
    for key in ("Space", "F11"):
        app.press(key)
        held.append(awake.is_held)
    app.window.stage.close()
    assert [*held, awake.is_held] == [False, True, False, True, False]


def test_a_screen_reader_has_all_the_words_and_the_line_being_sung(app):
    app.open(hymn("One"))
    spoken = app.window.now_playing.words.spoken
    text = QAccessible.queryAccessibleInterface(spoken).text(QAccessible.Text.Value)
    assert text.splitlines()[:2] == ["Verse 1", "Morning has come to the hills and the sea,"]
    app.hear(7)
    assert spoken.isVisible() and spoken.textCursor().block().text().startswith("Bird song")
