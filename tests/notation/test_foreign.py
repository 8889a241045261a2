import io
import zipfile

import pytest
from support.songs import abc

from abcgui import SongError, read_tunes


def archive(*names):
    made = io.BytesIO()
    with zipfile.ZipFile(made, "w") as file:
        for name in names:
            file.writestr(name, "contents")
    return made.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "advice"),
    [
        ("a.pdf", b"%PDF-1.7\nX:1\nK:C\nCDEF|", "is a PDF.*MusicXML"),
        ("a.abc", b"%PDF-1.7\n", "is a PDF"),
        ("a.zip", archive("a.abc"), "archive.*Unpack"),
        ("a.mscz", archive("META-INF/container.xml", "a.mscx"), "MuseScore.*File > Export > MusicXML"),
        ("a.mscz", archive("score_style.mss"), "MuseScore"),
        ("a.xml", b'<?xml version="1.0"?>\n<museScore version="4.20">', "MuseScore"),
        ("a", b"\x0fSIBELIUS\x00\x00", "Sibelius.*Export"),
        ("a.MUS", b"ENIGMA BINARY FILE\x00", "Finale.*Export"),
        ("a.musx", archive("META-INF/container.xml", "score.dat"), "Finale"),
        ("a.docx", archive("word/document.xml"), "paste"),
        ("a.jpg", b"\xff\xd8\xff\xe0\x00", "picture"),
        ("a.m4a", b"\x00\x00\x00 ftypM4A", "recording"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_another_format_is_named_with_what_to_do(tmp_path, name, content, advice):
    (tmp_path / name).write_bytes(content)
    [tune] = read_tunes(tmp_path / name)
    with pytest.raises(SongError, match=advice):
        tune.read()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("name", ["a.doc", "a.mus", "a.pdf"])
def test_abc_under_another_ending_is_still_read(tmp_path, name, encoding):
    (tmp_path / name).write_text(abc("CDEF|"), encoding=encoding)
    assert len(list(read_tunes(tmp_path / name)[0].read().voices[0].sung_items())) == 4
