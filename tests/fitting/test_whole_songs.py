"""Whole songs: which words are sung in which order."""

import subprocess
import sys
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from abcgui import build_timeline, parse_tunes
from abcgui.fitting import fitted
from abcgui.music import Timing
from abcgui.timeline import sung_lines

HEADER = "X:1\nT:Song\nM:4/4\nL:1/4\nK:C\n"
# Each strain takes two lines of seven syllables.
A = "C D E F | G A G2 | F E D E | D C C2"
B = "c B A G | A G E2 | A G F E | D D C2"
ONE = "Down the river goes the boat,/Past the mill and past the moat."
TWO = "Over hill and over dale/Comes the lad who brings the mail."
THREE = "When the day is nearly done/Home we wander, one by one."
FOUR = "Stars are shining on the lea,/All is well with you and me."
CHORUS = "Sing a song of summer days,/Sing it in a dozen ways."
UNDER_ONE = "w:Down the riv-er goes the boat, Past the mill and past the moat."
UNDER_TWO = "w:O-ver hill and o-ver dale Comes the lad who brings the mail."
UNDER_CHORUS = "w:Sing a song of sum-mer days, Sing it in a doz-en ways."


def read(music, *stanzas, header=HEADER):
    text = "".join(f"W:{line}\n" for line in "//".join(stanzas).split("/")) if stanzas else ""
    return parse_tunes(f"{header}{music}\n{text}".encode())[0].read()


def order(piece, **options):
    """Each heading, with the known stanzas below it by name."""
    text = ""
    for line in sung_lines(build_timeline(piece, **options)):
        text += f"[{line.heading}] {line.text} " if line.heading else f"{line.text} "
    for name, stanza in (("1", ONE), ("2", TWO), ("3", THREE), ("4", FOUR), ("C", CHORUS)):
        text = text.replace(stanza.replace("/", " "), name)
    return text.replace("Verse ", "").strip()


def bars(piece):
    return len(build_timeline(piece).bars)


def test_later_verses_are_sung_after_the_written_one_and_leave_the_text():
    piece = read(f"{A} |]\n{UNDER_ONE}", TWO, THREE, "Collected by a curate in 1904")
    assert order(piece) == "[1] 1 [2] 2 [3] 3"
    assert fitted(piece).words == ("Collected by a curate in 1904",)
    assert fitted(piece).stanzas == (tuple(TWO.split("/")), tuple(THREE.split("/")))


def test_only_fitted_syllables_are_marked_and_the_written_performance_is_kept():
    piece = read(f"{A} |]\n{UNDER_ONE}", TWO)
    timeline = build_timeline(piece)
    assert [syllable.timing for syllable in timeline.syllables] == [Timing.WRITTEN] * 14 + [Timing.FITTED] * 14
    assert timeline.notes[:14] == build_timeline(replace(piece, words=())).notes
    assert [syllable.tick for syllable in timeline.syllables] == [note.tick for note in timeline.notes]


def test_plain_fits_nothing_and_a_piece_still_reads_back():
    piece = read(f"{A} |]", ONE, TWO)
    assert not build_timeline(piece, plain=True).syllables
    assert parse_tunes(str(piece).encode())[0].read() == piece


def test_a_fitted_piece_can_be_written_with_its_verses_under_the_notes():
    piece = fitted(read(f"{A} |]\n{UNDER_ONE}", TWO, THREE))
    again = parse_tunes(str(piece).encode())[0].read()
    assert (again.words, order(again)) == ((), "[1] 1 [2] 2 [3] 3")


@pytest.mark.parametrize("first", [ONE, f"1. {ONE}", ONE.replace("goes", "went").upper()])
def test_a_copy_of_the_written_verse_is_not_sung_twice(first):
    piece = read(f"{A} |]\n{UNDER_ONE}", first, TWO)
    assert (order(piece), fitted(piece).words) == ("[1] 1 [2] 2", ())


def test_numbers_that_do_not_follow_on_from_unnumbered_verses_belong_to_another_text():
    assert order(read(f"{A} |]\n{UNDER_ONE}", TWO, f"3. {THREE}")) == "[1] 1 [2] 2 [3] 3"
    assert order(read(f"{A} |]\n{UNDER_ONE}", f"7. {THREE}")) == "[1] 1 [2] 3"
    assert fitted(read(f"{A} |]\n{UNDER_ONE}", TWO, f"7. {THREE}")).words == tuple(f"7. {THREE}".split("/"))


def test_verses_can_be_chosen():
    piece = read(f"{A} |]\n{UNDER_ONE}", TWO, THREE)
    assert [order(piece, verses=chosen) for chosen in ([3], [1, 3], [1])] == ["[3] 3", "[1] 1 [3] 3", "[1] 1"]


def test_numbered_verses_in_a_text_block_are_sung_and_other_blocks_are_not():
    block = "%%begintext obeylines\n%% 2.\\t{}\n%% \\t\\t{}\n%%endtext".format(*TWO.split("/"))
    note = "%%begintext\n%% {}\n%% {}\n%%endtext".format(*THREE.split("/"))
    assert order(read(f"{A} |]\n{UNDER_ONE}\n{note}\n{block}")) == "[1] 1 [2] 2"


WITH_CHORUS = "[1] 1 [Refrain] C [2] 2 [Refrain] C [3] 3 [Refrain] C"


@pytest.mark.parametrize(
    ("music", "stanzas"),
    [
        (f"{A} ||\n{UNDER_ONE}\n{UNDER_TWO}\n{B} |]\n{UNDER_CHORUS}", [THREE]),
        (f"{A} ||\n{UNDER_ONE}\n{UNDER_TWO}\n{B} |]\n{UNDER_CHORUS}", [f"{THREE}/{CHORUS}"]),
        (f"{A} | {B} |]\n{UNDER_ONE} {UNDER_CHORUS[2:]}\n{UNDER_TWO}", [THREE]),
        (f"{A} ||\n{UNDER_ONE}\n{B} |]\n{UNDER_CHORUS}", [TWO, THREE]),
        (f"{A} ||\n{UNDER_ONE}\n{B} |]\n{UNDER_CHORUS}", [ONE, f"Chorus:/{CHORUS}", TWO, THREE]),
        (f"{A} ||\n{UNDER_ONE}\n{B} |]", [f"Chorus:/{CHORUS}", TWO, THREE]),
        (f"{A} ||\n{B} |]\n{UNDER_CHORUS}", [f"1. {ONE}", f"2. {TWO}", f"3. {THREE}"]),
        (f"{A} || {B} |]", [ONE, f"Chorus:/{CHORUS}", TWO, THREE]),
        (f"{A} || {B} |]", [f"{ONE}/{CHORUS}", TWO, THREE]),
        (f"{A} |]", [ONE, f"Chorus:/{CHORUS}", TWO, THREE]),
        (f"{A} |]\n{UNDER_ONE}", [f"Chorus:/{CHORUS}", TWO, THREE]),
    ],
)
def test_the_refrain_follows_every_verse_wherever_it_was_typed(music, stanzas):
    assert order(read(music, *stanzas)) == WITH_CHORUS


@pytest.mark.parametrize(
    ("music", "stanzas"),
    [
        (f"{B} ||\n{UNDER_CHORUS}\n{A} |]\n{UNDER_ONE}\n{UNDER_TWO}", [THREE]),
        (f"{B} ||\n{UNDER_CHORUS}\n{A} |]\n{UNDER_ONE}", [f"Chorus:/{CHORUS}", TWO, THREE]),
        (f"{B} || {A} |]", [f"Refrain:/{CHORUS}", ONE, TWO, THREE]),
    ],
)
def test_a_refrain_may_come_before_the_verse(music, stanzas):
    assert order(read(music, *stanzas)) == "[Refrain] C [1] 1 [Refrain] C [2] 2 [Refrain] C [3] 3"


@pytest.mark.parametrize("music", [f"{A} |]", f"{B} || {A} |]"])
def test_a_refrain_that_is_typed_first_and_cued_last_opens_and_closes_the_song(music):
    piece = read(music, f"Chorus:/{CHORUS}", ONE, "Chorus", TWO, "Chorus")
    assert order(piece) == "[Refrain] C [1] 1 [Refrain] C [2] 2 [Refrain] C"


@pytest.mark.parametrize(
    ("music", "expected"),
    [
        (f"{A} |]", "[1] 1 [2] 2 [Refrain] C [3] 3 [4] 4 [Refrain] C"),
        (f"|: {A} :| {B} |]", "[1] 1 2 [Refrain] C [2] 3 4 [Refrain] C"),
        (f"{A} | {A} || {B} |]", "[1] 1 2 [Refrain] C [2] 3 4 [Refrain] C"),
    ],
)
def test_a_refrain_that_is_cued_after_every_second_stanza_is_sung_only_there(music, expected):
    assert order(read(music, ONE, TWO, f"Chorus:/{CHORUS}", THREE, FOUR, "Chorus")) == expected


def test_cues_that_stop_leave_the_refrain_after_every_verse():
    assert order(read(f"{A} |]", ONE, f"Chorus:/{CHORUS}", TWO, "Chorus", THREE)) == WITH_CHORUS


def test_numbered_footnotes_are_not_sung():
    piece = read(f"{A} | {B} | {A} | {B} |]", "1) im Druck ohne Punkt", "2) hier eine Pause")
    assert fitted(piece) is piece


def test_a_response_after_each_line_is_filled_in_with_no_heading():
    music = "C D E F | G A G2 | c2 B2 | A2 G2 | F E D E | D C C2 | c2 B2 | A2 G2 |]"
    rows = [f"w:{row[2:]} Al-le-lu-ia!" for row in (UNDER_ONE, UNDER_TWO)]
    rows = [row.replace(" Past", " Al-le-lu-ia! Past").replace(" Comes", " Al-le-lu-ia! Comes") for row in rows]
    sung = order(read("\n".join([music, *rows]), THREE), verses=[3])
    assert sung == "[3] When the day is nearly done Alleluia! Home we wander, one by one. Alleluia!"


def test_a_refrain_that_a_jump_returns_to_is_sung_again():
    piece = read(f"{B} !fine!|| {A} !D.C.!|]", f"Refrain:/{CHORUS}", ONE, TWO)
    assert order(piece) == "[Refrain] C [1] 1 [Refrain] C [2] 2 [Refrain] C"


def test_a_stanza_runs_through_a_repeat_with_new_words():
    assert (
        order(read(f"|: {A} :| {B} |]", f"{ONE}/{TWO}/{CHORUS}", f"{THREE}/{FOUR}/{CHORUS}")) == "[1] 1 2 C [2] 3 4 C"
    )


def test_a_repeat_sings_the_same_words_again_where_the_stanza_has_no_more():
    assert order(read(f"{A} |: {B} :|", f"{ONE}/{TWO}", f"{THREE}/{FOUR}")) == "[1] 1 2 2 [2] 3 4 4"


def test_each_ending_has_the_words_of_its_pass():
    piece = read(f"{A} |: c B A G | A G E2 | A G F E |1 D D E2 :|2 D D C2 |]", f"{ONE}/{TWO}", f"{THREE}/{FOUR}")
    assert order(piece) == "[1] 1 2 2 [2] 3 4 4"


def test_a_repeat_around_the_whole_tune_is_taken_for_the_next_verse():
    piece = read(f"|: {A} :|", f"1. {ONE}", f"2. {TWO}", f"3. {THREE}")
    assert (order(piece), bars(piece)) == ("[1] 1 [2] 2 [3] 3", 12)


def test_an_ending_for_many_verses_is_taken_once_by_each():
    music = f"|: {A} |1 z4 :|2-9\nw:1.~{UNDER_ONE[2:]}\nw:2.~{UNDER_TWO[2:]}\n{B} :|\nw:2.~{UNDER_CHORUS[2:]}"
    piece = read(music, f"3. {THREE}/{FOUR}")
    assert order(piece, verses=[3]) == "[3] 3 4"
    assert len(build_timeline(piece, verses=[3]).bars) == 8


def test_a_part_order_for_several_verses_is_not_taken_for_each():
    piece = read(f"P:A\n{A} ||\nP:B\n{B} |]", ONE, f"Chorus:/{CHORUS}", TWO, THREE, header="X:1\nP:ABAB\nL:1/4\nK:C\n")
    assert order(piece) == WITH_CHORUS


def test_an_opening_and_a_close_are_still_played_once():
    music = f"c4 | G4 ||\n|: {A} :|\nw:1.~{UNDER_ONE[2:]}\nw:2.~{UNDER_TWO[2:]}\nF2 C2 |]\nw:A-men."
    piece = read(music, f"3. {THREE}", f"4. {FOUR}")
    assert (order(piece), bars(piece)) == ("[1] 1 [2] 2 [3] 3 [4] 4 [Close] Amen.", 2 + 16 + 1)
    assert order(piece, verses=[3]) == "[3] 3 [Close] Amen."


def test_music_written_out_for_other_numbers_takes_a_stanza_on_one_writing_or_on_both():
    music = f"{A} ||\nw:1.~{UNDER_ONE[2:]}\n{B} |]\nw:2.~{UNDER_TWO[2:]}"
    short = read(music, f"3. {THREE}")
    assert (order(short), bars(short)) == ("[1] 1 [2] 2 [3] 3", 12)
    assert order(read(music, f"{THREE}/{FOUR}")) == "[1] 1 2 [2] 3 4"


def test_a_line_that_the_written_verse_repeats_is_repeated_in_the_others():
    piece = read(f"{A} | F E D E | D C C2 |]\n{UNDER_ONE} Past the mill and past the moat.", TWO)
    assert order(piece).endswith("[2] 2 Comes the lad who brings the mail.")


def test_verses_typed_with_no_gap_are_parted_by_the_tune():
    assert order(read(f"{A} |]", f"{ONE}/{TWO}/{THREE}")) == "[1] 1 [2] 2 [3] 3"


def test_a_tune_twice_as_long_takes_two_stanzas():
    assert order(read(f"{A} | {B} |]", ONE, TWO, THREE, FOUR)) == "[1] 1 2 [2] 3 4"


def test_a_first_verse_typed_under_one_line_only_is_completed():
    piece = read(f"{A} |\n{UNDER_ONE}\n{B} |]", f"{ONE}/{TWO}", f"{THREE}/{FOUR}")
    assert order(piece) == "[1] 1 2 [2] 3 4"


def test_words_go_to_the_worded_voice_or_the_aligner_and_to_voices_that_join_in():
    def aligners(music):
        return {syllable.voice for syllable in build_timeline(read(music, TWO)).syllables if syllable.text == "dale"}

    assert aligners(f"V:1\n{B} |]\nV:2\n{A} |]\n{UNDER_ONE}") == {"2"}
    assert aligners(f'V:1 name="Flute"\n{B} |]\nV:2 name="Voice"\n{A} |]') == {"2"}
    assert aligners(f"V:1\n{B} |]\n{UNDER_ONE}\nV:2\n{A} |]\n{UNDER_ONE}") == {"1", "2"}


def test_a_voice_with_only_some_of_the_refrain_adds_no_playthroughs():
    lead = f"V:1\n{A} |\nw:1.~{UNDER_ONE[2:]}\nw:2.~{UNDER_TWO[2:]}\n{B} |]\n{UNDER_CHORUS}"
    echo = f"V:2\n{A} |\nc B A G | A G E2 | z4 | z4 |]\nw:Sing a song of sum-mer days,"
    piece = read(f"{lead}\n{echo}", f"3. {THREE}", f"4. {FOUR}")
    assert order(piece) == "[1] 1 [Refrain] C [2] 2 [Refrain] C [3] 3 [Refrain] C [4] 4 [Refrain] C"
    assert bars(piece) == 4 * 8


def test_a_verse_that_fits_badly_is_still_sung_with_its_lines_lit_whole():
    piece = read("CDEF GABc | cBAG FEDC | CDEF GABc | cBAG FEDC |]", f"1. {ONE}", header="X:1\nL:1/8\nM:4/4\nK:C\n")
    assert order(piece) == "1"
    assert any(line.is_doubtful for line in sung_lines(build_timeline(piece)))
    assert not any(line.is_doubtful for line in sung_lines(build_timeline(read(f"{A} |]", ONE))))


@pytest.mark.parametrize(
    "text", ["Play it slowly, with a drone", "Cast off two couples,/cross over and foot it,/right and left."]
)
def test_text_that_is_not_verse_leaves_the_piece_alone(text):
    piece = read(f"|: {A} :|: {B} :|", text)
    assert fitted(piece) is piece


def test_a_short_remark_is_not_sung_just_because_it_fits():
    assert not fitted(read("C D E F | G4 |]", "Not too quickly, please")).stanzas


def test_one_character_a_note():
    piece = read("A A B2 | A A B2 | A B c B | A (B/A/) F2 |]", "1. さくら さくら/やよいの そらは")
    assert [syllable.text for syllable in build_timeline(piece).syllables] == list("さくらさくらやよいのそらは")


def test_joined_vowels_share_a_note():
    piece = read("C D E F | G G G2 |]", "1. De la sierra al valle voy")
    assert "rra al" in [syllable.text for syllable in build_timeline(piece).syllables]


def test_huge_text_is_sung_as_far_as_the_limits_go_and_the_rest_is_kept():
    piece = fitted(read(f"{A} |]", *(f"{number}. {ONE} {'la ' * (number % 2)}" for number in range(1, 1000))))
    assert len(piece.stanzas) == 200
    assert sum("Down the river" in line for line in piece.words) == 799


@pytest.mark.parametrize("line", ["la " * 100_000, "a" * 300_000, "(" * 999, "|: " * 333, "1." * 499, "茉" * 999])
def test_absurd_lines_stay_text(line):
    assert len(fitted(read(f"{A} |]", line, line)).words) == 3


def test_a_tune_with_no_text_does_not_load_the_fitter():
    code = (
        "import sys, abcgui; abcgui.build_timeline(abcgui.parse_tunes(b'X:1\\nK:C\\nCDEF|')[0].read());"
        "print([name for name in sys.modules if name.startswith(('numpy', 'abcgui.fitting.'))])"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"


_MUSIC = [A, B, "|:", ":|", "|1", ":|2", "||", "z4 |", "C |", "(CD) E2- | E4 |", "!D.C.!|", "!fine!", "[CE]4 & G4 |"]
_MUSIC += [f"\n{UNDER_ONE}\n", f"\nw:2.~{UNDER_TWO[2:]}\n", "\nw:* * la_\n", "\nV:2\n", "\nM:none\n", "C0", "\nP:A\n"]
_TEXT = [
    ONE,
    TWO,
    f"1. {ONE}",
    f"3. {THREE}",
    f"Chorus:/{CHORUS}",
    "Chorus",
    f"{FOUR} etc.",
    "2. la (x2)",
    "5.",
    "茉莉 & 7",
]


@settings(max_examples=60)
@given(st.lists(st.sampled_from(_MUSIC), max_size=10), st.lists(st.sampled_from(_TEXT), min_size=1, max_size=5))
def test_any_song_is_fitted_in_order_and_keeps_its_text(music, stanzas):
    piece = read(f"{A} | {' '.join(music)}", *stanzas)
    done = fitted(piece)
    kept = {*done.words, *(line for stanza in done.stanzas for line in stanza)}
    assert any(voice.lyrics for voice in piece.voices) or {line for line in piece.words if " " in line} <= kept
    timeline = build_timeline(done)
    assert all(0 <= syllable.seconds < syllable.end_seconds for syllable in timeline.syllables)
    assert all(syllable.verse <= timeline.verse_count for syllable in timeline.syllables)


def test_words_that_all_verses_share_in_mid_phrase_are_kept():
    rows = [
        f"w:{opening} Lord, Be with us {close}"
        for opening, close in (
            ("Come to us, dear", "in our need, we pray."),
            ("Stay by us, good", "all the live-long day."),
        )
    ]
    piece = read(
        "\n".join(["C D E F | G4 | A G F E | D E F D | C4 |]", *rows]),
        "3. Watch for us, kind Lord,/Be with us on our homeward way.",
    )
    assert order(piece, verses=[3]) == "[3] Watch for us, kind Lord, Be with us on our homeward way."


def test_a_long_tune_is_fitted_to_its_end():
    piece = read(f"{A} | {B} |" * 16 + "]", "1. " + "/".join([ONE, TWO] * 16))
    timeline = build_timeline(piece)
    assert [syllable.tick for syllable in timeline.syllables] == [note.tick for note in timeline.notes]
