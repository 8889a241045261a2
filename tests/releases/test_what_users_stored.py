"""Each folder here holds what a release's own window left after the same few steps with `songs`, then in `/music`.

They are never edited. A new release adds a folder.
"""

import json
import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from support.editing import edit, pitches, settle
from support.session import SessionDriver, driven

from abcgui.editing.folders import drafts_folder
from abcgui.library import Query
from abcgui.playback.choices import Choices
from abcgui.session.library.sources import FAVOURITES
from abcgui.system.places import Places
from abcgui.timeline import Mix, Strip

HERE = Path(__file__).parent
SETTINGS = {
    "theme": "dark",
    "volume_percent": 60,
    "lyric_offset_ms": 120,
    "view": "both",
    "show_chords": True,
    "text_percent": 130,
    "stage_text_percent": 150,
    "stage_high_contrast": True,
    "score_percent": 80,
    "show_practice": True,
    "show_details": True,
    "play_through_playlists": False,
    "play_through_lists": True,
    "last_folder": "/music",
}
SECOND_SETTINGS = {
    "reverb": False,
    "microphone": "USB microphone",
    "microphone_delay_ms": 210,
    "lowest_note": 48,
    "highest_note": 69,
}
CHOICES = Choices(
    tempo_percent=80,
    transpose_semitones=-2,
    verses=(1, 3),
    count_in=True,
    metronome=True,
    loop_beats=(4.0, 12.0),
    mix=Mix({"A": Strip(volume=0.5, program=52)}),
)
VERSE_AS_PLAYED = [65, 60, 67, 60, 69, 65, 70, 65, 72, 64, 72, 64, 74, 65, 72, 65, 70, 62, 69, 60, 67, 60, 65, 57]


@pytest.fixture
def app(release, qtbot, home, tmp_path, monkeypatch):
    """A session on what the release stored, with its paths led to a copy of the songs."""
    places = Places.within(home)
    music = shutil.copytree(HERE / "songs", tmp_path / "files")
    drafts_folder(places).mkdir(parents=True)
    with closing(sqlite3.connect(places.store_file)) as store:
        store.executescript((HERE / release / "user.sql").read_text(encoding="utf-8"))
        store.create_function("moved", 1, lambda path: bytes(music / Path(os.fsdecode(path)).relative_to("/music")))
        store.executescript("UPDATE folders SET path = moved(path); UPDATE tunes SET path = moved(path);")
    for file in (HERE / release).glob("drafts/*.json"):
        draft = json.loads(file.read_bytes())
        draft["path"] = str(music / Path(draft["path"]).name)
        (drafts_folder(places) / file.name).write_text(json.dumps(draft))
    yield from driven(SessionDriver, qtbot, home, tmp_path, monkeypatch)


def play(app, row):
    app.player.open(row)
    app.playing(row.title)


@pytest.mark.parametrize("release", ["first", "second"])
def test_the_store_opens_whole(app, release):
    store, library = app.session.store, app.session.library
    settings = SETTINGS | (SECOND_SETTINGS if release == "second" else {})
    assert {name: getattr(app.session.preferences, name).value for name in settings} == settings
    assert (store.notice, store.folders()) == ("", [app.folder])
    [playlist] = library.playlists()
    listed = library.rows(playlist, Query())
    favourites = library.rows(FAVOURITES, Query())
    assert (playlist.name, [row.title for row in listed]) == ("Sunday", ["Harbour", "Été", "Harbour"])
    assert {row.title for row in favourites} == {"Été", "untitled"}
    assert not any(row.missing for row in (*listed, *favourites))
    assert [ref.title for ref in store.recent()] == ["Été", "untitled", "Harbour"]
    assert store.best_score(listed[1].ref, "A") == (87 if release == "second" else None)
    play(app, listed[1])
    assert (app.player.choices, pitches(app)) == (CHOICES, 2 * VERSE_AS_PLAYED)


@pytest.mark.parametrize("release", ["second"])  # The first had no editor.
def test_the_drafts_open_and_can_be_saved(app):
    editing = app.session.editing
    for title, name, old, new in (
        ("Harbour", "hymns.abc", "Lamps", "Stars"),
        ("untitled", "untitled.abc", "A3", "A2e"),
    ):
        before = (app.folder / name).read_text(encoding="utf-8")
        [row] = [row for row in app.session.library.index.search(Query(title)) if row.path.parent == app.folder]
        assert editing.drafts.has_one_for(row)
        play(app, row)
        assert new in edit(app).text
        editing.saver.save()
        settle(app)
        assert (app.folder / name).read_text(encoding="utf-8") == before.replace(old, new)
    app.until(lambda: not os.listdir(drafts_folder(app.places)))
