"""A second start opens a second window, on the same drafts."""

import pytest
from support.editing import SONG, change, edit, settle
from support.session import SessionDriver

from abcgui.editing.folders import drafts_folder
from abcgui.editing.saving.drafts import Drafts

OWLS = SONG.replace("birds", "owls")
HENS = SONG.replace("birds", "hens")


def on_disk(app):
    return {draft.text for draft in Drafts(drafts_folder(app.places)).all()}


def type_owls(app):
    path = app.open(SONG)
    edit(app)
    change(app, "birds", "owls")
    app.until(lambda: on_disk(app) == {OWLS})
    return path


def second_window(app, path):
    other = SessionDriver(app.qtbot, app.places, app.outputs, app.folder)
    other.hand_over([path])
    other.playing("Evening")
    assert edit(other).text == OWLS
    return other


@pytest.mark.parametrize("ending", ["save", "revert"])
def test_what_the_other_saves_or_discards_leaves_this_ones_text_on_disk(app, ending):
    other = second_window(app, type_owls(app))
    change(other, "owls", "hens")
    getattr(other.session.editing.saver, ending)()
    settle(other)
    other.close()
    app.until(lambda: on_disk(app) == {OWLS})  # Before any quitting, so that a kill loses nothing either.

    if ending == "save":
        with app.qtbot.waitSignal(app.session.editing.saver.refused):
            app.session.editing.saver.save()
    app.restart()
    assert [draft.text for draft in app.session.editing.drafts.all()] == [OWLS]


def test_both_texts_are_kept_and_saving_one_leaves_the_other_to_be_chosen(app):
    path = type_owls(app)
    other = second_window(app, path)
    change(other, "owls", "hens")
    other.close()
    app.restart()
    editing = app.session.editing
    drafts = {draft.text: draft for draft in editing.drafts.all()}
    assert drafts.keys() == {OWLS, HENS}
    for text in (OWLS, HENS, OWLS):
        editing.editor.open_draft(drafts[text])
        app.until(lambda text=text: editing.editor.text == text)
        settle(app)
    editing.saver.save()
    settle(app)
    assert (path.read_text(), editing.editor.text, editing.editor.is_modified) == (OWLS, OWLS, False)
    assert not editing.drafts.has_one_for(app.player.song.row)
    app.until(lambda: on_disk(app) == {HENS})


def test_a_window_that_never_opened_a_draft_does_not_bring_it_back(app):
    type_owls(app)
    other = SessionDriver(app.qtbot, app.places, app.outputs, app.folder)
    assert len(other.session.editing.drafts.all()) == 1
    app.session.editing.saver.revert()
    app.until(lambda: on_disk(app) == set())
    other.close()
    assert on_disk(app) == set()
