import pytest
from support.songs import ROOT, perform

from abcgui import build_timeline, read_tunes
from abcgui.timeline import sung_lines, worded_voices


def texts(body, meter="none"):
    return [line.text for line in sung_lines(perform(body, meter=meter))]


def shipped_lines(name):
    return sung_lines(build_timeline(read_tunes(ROOT / "songs" / name)[0].read()))


def rows(line, room):
    starts = line.row_starts(len, room)
    return ["".join(line.pieces[start:end]).strip() for start, end in zip(starts, [*starts[1:], None], strict=True)]


def test_lines_follow_the_verse_and_not_where_the_music_wrapped():
    body = "CCCC CCCC2 CC\nw:The riv-er runs be-side the mill, The swal-\nCCCCCC2|]\nw:lows fly a-bove the hill."
    lines = [line.text for line in sung_lines(perform(body, meter="none"))]
    assert lines == ["The river runs beside the mill,", "The swallows fly above the hill."]


def test_cjk_syllables_get_no_spaces():
    assert [line.text for line in sung_lines(perform("C D E F|\nw:山 风 so ら"))] == ["山风 so ら"]


def test_voices_with_the_same_words_count_once():
    assert worded_voices(perform("V:1\nc4|\nw:la\nV:2\nE4|\nw:la\nV:3\nz2C2|\nw:la")) == ["1", "3"]


PROSE = "the old grey mare went down to drink cold streams ran past her weary feet".replace("weary", "wea-ry")
AT_THE_PHRASE = ["the old grey mare went down to drink", "cold streams ran past her weary feet"]


@pytest.mark.parametrize(
    ("body", "meter"),
    [("CCCC CCC C3 CCCC CCCC", "none"), ("CCCC CCCC z CCCC CCCC", "none"), ("C|CCCC|CCCC|CCCC|CCC|]", "4/4")],
    ids=["long note", "rest", "pickup"],
)
def test_the_music_parts_words_that_have_no_punctuation(body, meter):
    assert texts(f"{body}\nw:{PROSE}", meter) == AT_THE_PHRASE


def test_a_name_after_a_small_word_opens_no_line():
    words = "we sailed a-way to Spain and Rome, and then we came back home to Kent"
    assert texts(f"{'C' * 16}\nw:{words}") == [
        "we sailed away to Spain and Rome,",
        "and then we came back home to Kent",
    ]


def test_a_verse_takes_its_phrases_from_the_others():
    first = "one two three four five six. Sev-en eight nine ten twelve one two three four"
    assert texts(f"{'C' * 16}\nw:{first}\nw:{PROSE}")[2] == "the old grey mare went down"


def test_a_long_melisma_does_not_part_its_word():
    assert texts(f"{'C' * 24}\nw:Glo- {'* ' * 21} ri-a") == ["Gloria"]


def test_an_interlude_always_parts_lines():
    assert texts("C z8 C\nw:stop go") == ["stop", "go"]


@pytest.mark.parametrize(
    ("name", "first_lines"),
    [
        ("amazing_grace.abc", ["Amazing grace! how sweet the sound", "That saved a wretch like me!"]),
        ("au_clair_de_la_lune.abc", ["Au clair de la lune,", "Mon ami Pierrot,", "Prête-moi ta plume"]),
        ("sakura.abc", ["さくらさくら", "やよいのそらは"]),
    ],
)
def test_shipped_songs_break_as_they_are_printed(name, first_lines):
    assert [line.text for line in shipped_lines(name)[: len(first_lines)]] == first_lines


@pytest.mark.parametrize(
    ("room", "expected"),
    [
        (34, ["Amazing grace! how sweet the sound"]),
        (30, ["Amazing grace!", "how sweet the sound"]),
        (19, ["Amazing grace!", "how sweet the sound"]),
        (15, ["Amazing grace!", "how sweet", "the sound"]),
        (7, ["Amazing", "grace!", "how", "sweet", "the", "sound"]),
    ],
)
def test_a_line_wraps_at_its_phrases(room, expected):
    assert rows(shipped_lines("amazing_grace.abc")[0], room) == expected


def test_with_no_room_each_syllable_has_a_row():
    line = shipped_lines("amazing_grace.abc")[0]
    assert line.row_starts(len, 0) == list(range(len(line.syllables)))


def test_a_german_noun_stays_with_the_words_before_it():
    music = "C C|D D E2|F F G2|A A B2|c2 c2|B B A A|G2 G2|F F E E|D D C2|"
    lyric = "w:und ich su-che mir die al-ten stil-len We-ge durch den ho-hen Win-ter-wald und in das Tal"
    lines = [line.text for line in sung_lines(perform(f"{music}\n{lyric}"))]
    assert len(lines) > 1
    assert not any(line[0].isupper() for line in lines)
