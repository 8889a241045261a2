import pytest
from support.songs import abc, words

from abcgui import build_timeline, parse_tunes

TEXTS = [
    ("cp1252", "Grü-ße süß schön", "Windows-1252"),
    ("cp1252", "hy-vää päi-vää", "Windows-1252"),
    ("cp1252", "co-ra-ção o’er", "Windows-1252"),
    ("cp1252", "Täg-lich bless-èd «là»", "Windows-1252"),
    ("cp1250", "Te-če vo-da, pře-běhl", "Windows-1250"),
    ("cp1250", "Gę-si pły-ną rze-ką", "Windows-1250"),
    ("iso8859_2", "słoń-ce świe-ci, śpią", "ISO 8859-2"),
    ("mac_roman", "Grü-ße süß schön", "Mac Roman"),
    ("mac_roman", "Dé-jà le blé mû-rit", "Mac Roman"),
    ("cp850", "Vår för-sta kär-lek", "DOS"),
    ("cp1251", "Ой, мо-роз, мо-роз", "Windows-1251"),
    ("koi8_r", "Ой, мо-роз, мо-роз", "KOI8-R"),
    ("cp1253", "Θά-λασ-σα πλα-τιά", "Greek"),
    ("gbk", "好 一 朵 美 丽 的 茉 莉 花", "GBK"),
    ("gbk", "さ く ら や よ い", "GBK"),
    ("cp932", "春 高 楼 の 花 の 宴", "Shift-JIS"),
    ("cp949", "아 리 랑 고 개 로 넘 어 간 다", "Korean"),
]


def song(lyric, header=""):
    return abc(f"CDEFGABcde|\nw:{lyric}", header, meter="none")


def sung(data):
    timeline = build_timeline(parse_tunes(data)[0].read())
    return words(timeline), [warning.message for warning in timeline.diagnostics]


@pytest.mark.parametrize(("encoding", "lyric", "name"), TEXTS)
def test_a_legacy_encoding_is_guessed_and_the_guess_named(encoding, lyric, name):
    text, (warning,) = sung(song(lyric).encode(encoding))
    assert text == lyric.replace("-", "")
    assert name in warning


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_unicode_needs_no_warning(encoding, line_end):
    assert sung(song("山 é").replace("\n", line_end).encode(encoding)) == ("山 é", [])


def test_a_declared_charset_is_believed_only_if_it_is_one():
    assert sung(song("ło", "I:abc-charset iso-8859-2").encode("iso-8859-2")) == ("ło", [])
    assert sung(song("é", "I:abc-charset base64").encode()) == ("é", [])


def test_joined_files_may_mix_encodings():
    assert sung(song("é ü ö ä ß X").encode().replace(b"X\n", b"\xe9\n"))[0] == "é ü ö ä ß é"


def test_escapes_cannot_make_text_that_will_not_encode():
    assert sung(song("\\ud800 &#99999999; \\U00110000").encode())[0].encode()
