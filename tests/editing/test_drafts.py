import json
from pathlib import Path

from abcgui.editing.saving.drafts import Draft, Drafts
from abcgui.editing.source import SourceLanguage, TuneSource
from abcgui.library import TuneRef
from abcgui.notation.abc.book.file_header import FileHeader

VERSION_1 = {
    "version": 1,
    "path": "/music/book.abc",
    "number": 2,
    "title": "Été",
    "fingerprint": "00ff",
    "language": "abc",
    "first_line": 9,
    "book_header": {"lines": [[2, "L:1/4"]], "is_2_1": True},
    "saved_text": "X:2\nK:C\nC|",
    "text": "X:2\nK:C\nD|",
}
DRAFT = Draft(
    TuneSource(
        ref=TuneRef(Path("/music/book.abc"), 2, "Été", "00ff"),
        language=SourceLanguage.ABC,
        text="X:2\nK:C\nC|",
        first_line=9,
        book_header=FileHeader(((2, "L:1/4"),), is_2_1=True),
    ),
    "X:2\nK:C\nD|",
)


def test_version_1_is_read(tmp_path):
    (tmp_path / "any.json").write_text(json.dumps(VERSION_1))
    assert Drafts(tmp_path).all() == [DRAFT]


def test_a_draft_of_the_first_release_goes_once_it_is_not_wanted(tmp_path):
    (tmp_path / "any.json").write_text(json.dumps(VERSION_1))
    drafts = Drafts(tmp_path)
    later = drafts.all()[0]._replace(text="later")
    drafts.write(later)
    drafts.remove_all_but([later])
    assert Drafts(tmp_path).all() == [later]


def test_two_windows_neither_overwrite_nor_remove_each_others_text(tmp_path):
    ours, theirs = Drafts(tmp_path), Drafts(tmp_path)
    ours.write(DRAFT)
    theirs.write(DRAFT._replace(text="theirs"))
    assert {draft.text for draft in Drafts(tmp_path).all()} == {DRAFT.text, "theirs"}
    theirs.remove_all_but([])
    assert Drafts(tmp_path).all() == [DRAFT]


def test_a_later_version_or_a_damaged_file_is_never_touched(tmp_path):
    Drafts(tmp_path).write(DRAFT)
    [file] = tmp_path.iterdir()
    for content in (json.dumps(VERSION_1 | {"version": 2}), '{"version": 1, "text": "X:', "[]"):
        file.write_text(content)
        drafts = Drafts(tmp_path)
        assert drafts.all() == []
        drafts.write(DRAFT)
        assert drafts.all() == [DRAFT]
        drafts.remove_all_but([])
        assert [each.read_text() for each in tmp_path.iterdir()] == [content]
