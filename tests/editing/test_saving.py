import codecs
import stat
import subprocess
from dataclasses import replace
from shutil import which

import pytest
from hypothesis import given
from hypothesis import strategies as st

from abcgui import read_tunes
from abcgui.editing.saving import song_file as saving
from abcgui.editing.saving.song_file import Refused, Remedy, SongFile, save, save_as
from abcgui.editing.saving.splicing import EncodedFile
from abcgui.notation.decoding import decode
from abcgui.system.places import Places

BOOK = "%abc-2.1\nL:1/4\n\nX:1\nT:Café\nK:C\nCDEF|\n\nA remark.\n\nX:2\nT:Two\nK:G\nGABc|\n\nX:3\nT:Three\nK:D\nDEFG|\n"
# A codec, what marks it at the top of a file, and letters that it holds. Half of a ഊ or a ഍ is a line end in UTF-16.
ENCODINGS = [
    ("utf-8", b"", "éł歌𝄞\xa0\u2028"),
    ("utf-8", codecs.BOM_UTF8, "éł歌"),
    ("utf-16-le", codecs.BOM_UTF16_LE, "éഊ\u0d0d\u0a00𝄞"),
    ("utf-16-be", codecs.BOM_UTF16_BE, "éഊ\u0d0d\u0a00𝄞"),
    ("utf-32-le", codecs.BOM_UTF32_LE, "éഊ𝄞"),
    ("cp1252", b"%%abc-charset iso-8859-1\n", "éß’"),
    ("koi8_r", b"%%abc-charset koi8-r\n", "песня"),
    ("shift_jis", b"%%abc-charset shift_jis\n", "さくら表ソ"),
]
ENDS = st.sampled_from([["\n"], ["\r\n"], ["\r"], ["\n", "\r\n"]])


@pytest.fixture
def places(home):
    return replace(Places.within(home), shipped_songs=home / "shipped")


@pytest.fixture
def book(tmp_path):
    path = tmp_path / "book.abc"
    path.write_bytes(BOOK.replace("\n", "\r\n").encode("cp1252"))
    return path


def opened(path, number=2):
    return SongFile.read(path).source(number)


def refusal(*arguments):
    with pytest.raises(Refused) as caught:
        save(*arguments)
    return caught.value


@given(st.data(), st.sampled_from(ENCODINGS), ENDS, st.integers(2, 4), st.sampled_from(["", "\n", "\n\n", "\n\x1a"]))
def test_the_rest_of_a_tunebook_keeps_its_bytes(tmp_path, places, data, encoding, ends, count, ending):
    codec, mark, letters = encoding
    words = st.text("ab " + letters, max_size=8)

    def tune(number):
        verses = [f"W:{verse}x" for verse in data.draw(st.lists(words, max_size=3))]
        return [f"X:{number}", f"T:{data.draw(words)}x", "K:C", "CDEF|GABc|", *verses]

    def encoded(text):
        return "".join(data.draw(st.sampled_from(ends)) if each == "\n" else each for each in text).encode(codec)

    number = data.draw(st.integers(1, count))
    texts = ["\n".join(tune(each)) for each in range(1, count + 1)]
    gaps = [data.draw(st.sampled_from(["\n\n", "\n \n\n", "\n\nSome prose in between.\n\n"])) for _ in texts[1:]]
    pieces = [
        piece for pair in zip(texts, [*gaps, ending.replace("\n\x1a", "\n\n\x1a")], strict=True) for piece in pair
    ]
    above = mark + encoded("".join(pieces[: 2 * number - 2]))
    below = encoded("".join(pieces[2 * number - 1 :]))
    path = tmp_path / "book.abc"
    path.write_bytes(above + encoded(texts[number - 1]) + below)
    edited = "\n".join(tune(number))

    saved = save(opened(path, number), edited, places)

    written = path.read_bytes()
    assert written.startswith(above) and written.endswith(below)
    middle = written[len(above) : len(written) - len(below)].decode(codec)
    if len(ends) == 1:
        assert middle == edited.replace("\n", ends[0])
    assert middle.replace("\r\n", "\n").replace("\r", "\n") == saved.source.text == edited


@given(
    st.lists(st.sampled_from([b"\r", b"\n", b"\r\n", b"a", b"\xe9", b"\x81", b"\xc3\xa9", b"\x1a", codecs.BOM_UTF8]))
)
def test_any_bytes_come_back_when_nothing_is_changed(parts):
    data = b"".join(parts)
    file = EncodedFile(data)
    assert file.replaced(1, file.text, file.text) == data


@given(st.lists(st.sampled_from(["\r", "\n", "\r\n", "a"])), st.text("ab\n", max_size=6), st.data())
def test_mixed_line_ends_never_run_together(parts, new, data):
    file = EncodedFile("".join(parts).encode())
    lines = file.text.split("\n")
    index = data.draw(st.integers(0, len(lines) - 1))
    written = file.replaced(index + 1, lines[index], new)
    assert decode(written).text == "\n".join([*lines[:index], new, *lines[index + 1 :]])


def test_lines_left_alone_within_the_tune_keep_their_own_encoding_and_ends(tmp_path, places):
    path = tmp_path / "mixed.abc"
    before = "X:1\r\nT:ééé èè\n".encode() + b"K:C\r\nC:Ren\xe9\nCDEF|\r\n"
    path.write_bytes(before)
    source = opened(path, 1)
    save(source, source.text.replace("K:C", "K:G").replace("CDEF", "GABc"), places)
    assert path.read_bytes() == before.replace(b"K:C", b"K:G").replace(b"CDEF", b"GABc")


def test_a_letter_that_the_encoding_lacks_can_be_escaped_or_the_file_converted(book, places):
    before = book.read_bytes()
    source = opened(book)
    text = source.text.replace("Two", "Łódź")
    refused = refusal(source, text, places)
    assert str(refused) == "book.abc is in Windows-1252, which cannot hold Ł ź"
    assert refused.remedies == (Remedy.ESCAPE, Remedy.CONVERT, Remedy.COPY)
    assert book.read_bytes() == before

    assert save(source, text, places, [Remedy.ESCAPE]).row.title == "Łódź"
    assert book.read_bytes() == before.replace(b"Two", b"\\u0141\xf3d\\u017a")

    book.write_bytes(b"%%abc-charset iso-8859-1\r\n" + before)
    save(source, text, places, [Remedy.CONVERT])
    assert book.read_bytes() == f"%%abc-charset utf-8\n{BOOK}".replace("Two", "Łódź").replace("\n", "\r\n").encode()


def test_an_edit_that_would_have_the_file_misread_is_refused(book, places):
    source = opened(book)
    refused = refusal(source, source.text + "\n%%abc-charset koi8-r", places)
    assert "wrong letters" in str(refused)


def test_changes_elsewhere_in_the_file_are_kept(book, places):
    source = opened(book)
    theirs = book.read_bytes().replace(b"X:1", b"X:0\r\nT:Nought\r\nK:C\r\nC4|\r\n\r\nX:1").replace(b"Three", b"Drei")
    book.write_bytes(theirs)
    saved = save(source, source.text.replace("GABc", "cBAG"), places)
    assert book.read_bytes() == theirs.replace(b"GABc", b"cBAG")
    assert (saved.row.number, saved.row.title) == (3, "Two")


def test_a_change_to_the_same_tune_is_replaced_only_when_asked(book, places):
    source = opened(book)
    mine = source.text.replace("GABc", "cBAG")
    theirs = book.read_bytes().replace(b"GABc", b"G4").replace(b"Three", b"Drei")
    book.write_bytes(theirs)
    assert refusal(source, mine, places).remedies == (Remedy.COPY, Remedy.OVERWRITE, Remedy.TAKE_THEIRS)
    assert book.read_bytes() == theirs
    save(source, mine, places, [Remedy.OVERWRITE])
    assert book.read_bytes() == theirs.replace(b"G4", b"cBAG")


def test_a_file_that_has_become_a_tunebook_is_never_overwritten_whole(tmp_path, places):
    path = tmp_path / "one.abc"
    path.write_text("X:1\nT:One\nK:C\nCDEF|\n")
    source = opened(path, 1)
    path.write_text("X:1\nT:One\nK:C\nCDEF|\n\nX:2\nT:Two\nK:C\nGABc|\n")
    assert Remedy.OVERWRITE not in refusal(source, "X:1\nT:One\nK:C\nC4|\n", places, [Remedy.OVERWRITE]).remedies


def test_a_tune_or_a_file_that_has_gone_can_be_copied(book, places, tmp_path):
    source = opened(book)
    book.write_text(BOOK.replace("X:2\nT:Two\nK:G\nGABc|\n", ""), encoding="utf-8")
    assert refusal(source, source.text, places).remedies == (Remedy.COPY,)
    book.unlink()
    assert refusal(source, source.text, places).remedies == (Remedy.COPY,)
    save_as(source, source.text, tmp_path / "copy.abc")
    assert (tmp_path / "copy.abc").read_bytes() == b"%abc-2.1\nL:1/4\n\nX:2\nT:Two\nK:G\nGABc|\n"


@pytest.mark.parametrize("text", ["", "GABc|cBAG|"])
def test_a_tune_may_not_vanish_or_run_into_its_neighbour(tmp_path, places, text):
    path = tmp_path / "book.abc"
    path.write_text(BOOK.replace("A remark.\n\n", ""), encoding="utf-8")
    assert "a tune of its own" in str(refusal(opened(path), text, places))


def test_unplayed_music_below_a_tune_can_be_joined_on(tmp_path, places):
    path = tmp_path / "book.abc"
    path.write_text(BOOK.replace("A remark.", "Then play this one slowly:\n\ncBAG|FEDC|"), encoding="utf-8")
    source = opened(path, 1)
    assert "not played" in read_tunes(path)[0].read().diagnostics[0].message
    save(source, source.text.replace("\nThen play this one slowly:\n\n", ""), places)
    assert len(read_tunes(path)[0].read().voices[0].measures) == 3


def test_a_read_only_file_is_left_alone(book, places):
    before = book.read_bytes()
    book.chmod(stat.S_IREAD)
    source = opened(book)
    refused = refusal(source, source.text + "\nG4|", places)
    assert (str(refused), refused.remedies) == ("book.abc is read-only.", (Remedy.COPY,))
    assert book.read_bytes() == before
    book.chmod(stat.S_IREAD | stat.S_IWRITE)


def test_a_shipped_file_is_left_alone(places):
    path = places.shipped_songs / "songs" / "book.abc"
    path.parent.mkdir(parents=True)
    path.write_text(BOOK, encoding="utf-8")
    assert "comes with abcgui" in str(refusal(opened(path), "X:2\nK:C\nC4|", places))


@pytest.mark.skipif(not which("git"), reason="Git is not installed")
def test_in_a_checkout_only_tracked_songs_count_as_shipped(places):
    checkout = replace(places, own_songs=places.shipped_songs)
    folder = checkout.own_songs / "songs"
    folder.mkdir(parents=True)
    for name in ("ours.abc", "theirs.abc"):
        (folder / name).write_text(BOOK, encoding="utf-8")
    for command in (["init", "-q"], ["add", "songs/ours.abc"]):
        subprocess.run(["git", *command], cwd=checkout.own_songs, check=True, capture_output=True)
    assert [saving.is_shipped(folder / name, checkout) for name in ("ours.abc", "theirs.abc")] == [True, False]


def test_a_write_that_fails_leaves_the_file_whole(book, places, monkeypatch):
    before = book.read_bytes()
    source = opened(book)

    def fill_the_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", fill_the_disk)
    assert "No space left" in str(refusal(source, source.text + "\nG4|", places))
    assert book.read_bytes() == before
    assert not list(book.parent.glob(".*"))
