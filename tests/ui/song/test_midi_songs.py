"""MIDI and karaoke files in the window."""

from support import saints
from support.midi import midi_file, played_freely, run_of, texts

from abcgui.sampler.messages import NOTE_ON


def drop(app, data, name="song.kar"):
    path = app.folder / name
    app.folder.mkdir(exist_ok=True)
    path.write_bytes(data)
    app.drop([path])
    app.until(lambda: app.player.performance)
    app.settle()
    app.window.now_playing.setFocus()
    return app.window.now_playing


def pick(song, text):
    song.my_part.parts.aboutToShow.emit()
    next(action for action in song.my_part.parts.actions() if action.text().startswith(text)).trigger()


def test_a_dropped_karaoke_file_plays_with_its_words_and_a_score(app):
    song = drop(app, saints.song())
    assert song.title.text() == "When the Saints Go Marching In"
    assert app.player.lines[0].text == "Oh, when the saints, go marching in,"
    app.until(app.output.pitches)
    app.press("F4")
    app.until(lambda: song.score.pages)
    assert song.score.stand_in.isHidden()


def test_the_tune_can_be_made_loud_or_left_to_the_singer(app):
    song = drop(app, saints.song())
    pick(song, "Melody")
    assert "Melody loud" in song.facts.text()
    pick(song, "Silent, for karaoke")
    assert "Melody muted" in song.facts.text()
    app.settle()
    app.output.messages.clear()
    app.player.pick(6.0, None)
    app.until(lambda: app.output.of(NOTE_ON))
    assert 0 not in {message.channel for message in app.output.of(NOTE_ON)}


def test_a_second_verse_on_the_same_notes_can_be_shown(app):
    tracks = [run_of([60, 62, 64]), run_of([48], channel=1), texts("one |two |three"), texts("four |five |six")]
    pick(drop(app, midi_file(*tracks)), "Show words 2")
    assert app.player.lines[0].text == "four five six"


def test_free_playing_shows_the_piano_roll_in_place_of_a_score_and_says_why(app):
    score = drop(app, midi_file(played_freely()), "free.mid").score
    app.press("F4")
    app.settle()
    assert score.stand_in.roll.isVisible() and not score.pages
    assert "played freely" in score.stand_in.reason.text()
