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


def test_a_tune_has_one_draft(tmp_path):
    drafts = Drafts(tmp_path)
    drafts.write(DRAFT._replace(text="earlier"))
    drafts.write(DRAFT)
    assert drafts.all() == [DRAFT]
    drafts.remove(DRAFT.source.ref)
    assert drafts.all() == []


def test_a_later_version_or_a_damaged_file_is_never_touched(tmp_path):
    drafts = Drafts(tmp_path)
    drafts.write(DRAFT)
    [file] = tmp_path.iterdir()
    for content in (json.dumps(VERSION_1 | {"version": 2}), '{"version": 1, "text": "X:', "[]"):
        file.write_text(content)
        assert drafts.all() == []
        drafts.write(DRAFT)
        assert drafts.all() == [DRAFT]
        drafts.remove(DRAFT.source.ref)
        assert [each.read_text() for each in tmp_path.iterdir()] == [content]
