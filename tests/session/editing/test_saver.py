import stat

from support.editing import BOOK, SONG, change, edit, play, settle, words

from abcgui.editing.saving.song_file import Remedy
from abcgui.library import Query
from abcgui.session.library.sources import FAVOURITES, RECENT


def listed(app, source):
    library = app.session.library
    app.until(lambda: not library.indexer.scanning)
    return [(row.title, row.path.name, row.missing) for row in library.rows(source, Query())]


def cherish(app):
    """Make the open song a favourite, and put it in a playlist."""
    app.session.set_song_favourite(True)
    app.session.library.create_playlist("Concert", [app.player.song.row])
    return app.session.library.playlists()[0]


def save(app):
    app.session.editing.saver.save()
    settle(app)


def refusal(app):
    with app.qtbot.waitSignal(app.session.editing.saver.refused, timeout=20_000) as caught:
        app.session.editing.saver.save()
    return caught.args[0]


def use(app, remedy):
    app.session.editing.saver.use(remedy)
    settle(app)


def test_favourites_playlists_and_choices_follow_a_new_title_and_new_music_together(app):
    path = app.open(BOOK)
    app.session.library.add_folder(path.parent)
    play(app, "Evening")
    playlist = cherish(app)
    editor = edit(app)
    change(app, "T:Evening", "T:Dusk")
    change(app, "C D E F", "E F G A")
    app.session.practice.set_tempo(80)
    save(app)
    assert path.read_text() == BOOK.replace("Evening", "Dusk").replace("C D E F", "E F G A")
    assert (editor.is_modified, app.session.song_is_favourite, app.titles()) == (
        False,
        True,
        ["Before", "Dusk", "After"],
    )
    app.session.queue.next()
    app.playing("After")

    app.restart()
    assert listed(app, FAVOURITES) == listed(app, playlist) == [("Dusk", "song.abc", False)]
    assert "Evening" not in [title for title, *_ in listed(app, RECENT)]
    assert app.session.store.choices(app.session.store.favourites()[0]) == {"tempo_percent": 80}
    assert app.session.editing.drafts.all() == []


def test_quitting_straight_after_saving_loses_nothing(app):
    app.open(SONG)
    cherish(app)
    edit(app)
    change(app, "T:Evening\nM:4/4\nL:1/4\nQ:1/4=60\nK:C\nC", "T:Dusk\nL:1/4\nK:C\nE")
    app.session.editing.saver.save()
    app.restart()
    assert listed(app, FAVOURITES) == [("Dusk", "song.abc", False)]
    assert app.session.editing.drafts.all() == []


def test_what_is_typed_during_a_save_stays_unsaved(app):
    path = app.open(SONG)
    editor = edit(app)
    change(app, "sun", "moon")
    app.session.editing.saver.save()
    editor.set_text(editor.text.replace("birds", "owls"))
    settle(app)
    assert (path.read_text(), editor.is_modified) == (SONG.replace("sun", "moon"), True)
    save(app)
    assert path.read_text() == SONG.replace("sun", "moon").replace("birds", "owls")


def test_a_read_only_tune_is_copied_into_the_library(app):
    path = app.open(BOOK)
    play(app, "Evening")
    playlist = cherish(app)
    path.chmod(stat.S_IREAD)
    edit(app)
    change(app, "birds", "owls")
    assert refusal(app).remedies == (Remedy.COPY,)
    use(app, Remedy.COPY)
    assert (app.places.own_songs / "songs" / "Evening.abc").read_text() == SONG.replace("birds", "owls")
    assert listed(app, playlist) == [("Evening", "Evening.abc", False)]
    assert (path.read_text(), app.session.editing.drafts.all()) == (BOOK, [])
    path.chmod(stat.S_IREAD | stat.S_IWRITE)


def test_a_tune_changed_while_its_draft_waited_is_asked_about(app):
    path = app.open(BOOK)
    play(app, "Evening")
    edit(app)
    change(app, "birds", "owls")
    app.restart()
    app.open(BOOK.replace("C D E F", "C4"))
    play(app, "Evening")
    editor = edit(app)
    assert "owls" in editor.text
    assert Remedy.TAKE_THEIRS in refusal(app).remedies
    use(app, Remedy.TAKE_THEIRS)
    assert "owls" not in words(app)
    assert (editor.text, app.session.editing.drafts.all()) == (SONG.replace("C D E F", "C4").rstrip(), [])
    assert path.read_text() == BOOK.replace("C D E F", "C4")


def test_saving_as_its_own_tunebook_keeps_the_other_tunes(app):
    path = app.open(BOOK)
    edit(app)
    change(app, "GABc", "cBAG")
    app.session.editing.saver.save_as(path)
    settle(app)
    assert path.read_text() == BOOK.replace("GABc", "cBAG")


def test_a_pasted_tune_plays_and_is_kept_with_its_star(app):
    app.session.editing.new_tunes.paste("Try this:\n" + "".join(f"> {line}\n" for line in SONG.splitlines()))
    app.playing("Evening")
    cherish(app)
    (app.places.own_songs / "songs" / "Evening.abc").write_text("another")
    app.hear(2)
    save(app)
    assert (app.places.own_songs / "songs" / "Evening (2).abc").read_text() == SONG
    assert listed(app, FAVOURITES) == [("Evening", "Evening (2).abc", False)]
    assert (app.session.editing.saver.song_is_pasted, app.player.scheduler.position_seconds()) == (False, 2)
    assert list((app.places.data / "pasted").iterdir()) == []


def test_a_pasted_tune_that_is_not_kept_is_among_the_recent_ones(app):
    for _ in range(2):
        with app.qtbot.waitSignal(app.player.song_changed, timeout=20_000):
            app.session.editing.new_tunes.paste(SONG)
    app.restart()
    assert listed(app, RECENT) == [("Evening", "Evening.abc", False)]


def test_a_new_song_has_words_and_no_warning_and_never_takes_over_an_earlier_one(app):
    editing = app.session.editing
    for title in ("First", "Second"):
        with app.qtbot.waitSignal(editing.editor.loaded, timeout=20_000):
            editing.new_tunes.new()
        settle(app)
        assert (editing.editor.is_open, editing.editor.live.problems) == (True, [])
        assert words(app).startswith("Write your tune")
        change(app, "New song", title)
    assert len(editing.drafts.all()) == 2
    save(app)
    assert [path.name for path in (app.places.own_songs / "songs").iterdir()] == ["Second.abc"]


def test_a_tunebook_that_a_save_or_an_export_replaces_is_kept_and_that_is_said(app):
    app.open(SONG)
    edit(app)
    for name, write in (
        ("exported", lambda path: app.session.exporter.export(path, ".abc")),
        ("saved", app.session.editing.saver.save_as),
    ):
        book = app.write(f"{name}.abc", BOOK)
        kept = book.with_stem(f"{name} (replaced)")
        with app.qtbot.waitSignal(app.session.warned, timeout=20_000) as told:
            write(book)
        assert told.args[0].endswith(f"The tunebook that was there is kept as {kept}")
        assert (kept.read_text(), "Before" in book.read_text()) == (BOOK, False)
