"""Finding stanzas in untimed text."""

import pytest

from abcgui.fitting.stanzas import find_stanzas, has_verse, stanzas_in_full

ONE = "The river runs below the hill,/And turns the wheel beside the mill"
TWO = "The miller sleeps the whole day through,/For he has nothing else to do"
CHORUS = "Then round and round the water goes/And where it ends nobody knows"


def stanzas(text):
    return find_stanzas(text.split("/")).stanzas


def sung(text, first_verse=""):
    return ["/".join(stanza.lines) for stanza in stanzas_in_full(stanzas(text), first_verse)]


@pytest.mark.parametrize(
    "text",
    [
        f"{ONE}//{TWO}",
        f"1.{ONE}/2.{TWO}",
        f"1 {ONE}/2 {TWO}",
        f"(1) {ONE}//(2)\\t{TWO}",
        f"Verse 1:/{ONE}//2nd verse/{TWO}",
        f"I./{ONE}/II./{TWO}",
        f"1.//{ONE}//2.//{TWO}",
        f"{ONE.replace('/', ' W:')} W:/{TWO}",
        f"{ONE.replace('/', '//')}///{TWO.replace('/', '//')}",
        f"{ONE}/-----/{TWO}",
    ],
)
def test_stanzas_are_parted_by_gaps_or_numbers(text):
    assert sung(text) == [ONE, TWO]


@pytest.mark.parametrize(
    "heading", ["Chorus:/", "CHORUS/", "(Chorus) ", "Refrain: ", "Cho. ", "Omkväde:/", "Chorus://"]
)
def test_a_heading_marks_the_refrain(heading):
    found = stanzas(f"{ONE}/{heading}{CHORUS}//{TWO}")
    assert [(stanza.is_refrain, "/".join(stanza.lines)) for stanza in found] == [(0, ONE), (1, CHORUS), (0, TWO)]


@pytest.mark.parametrize("cue", ["/Chorus", "//[Chorus]", " (Refrain)", ". Refrain", "/Repeat chorus"])
def test_a_cue_calls_for_the_refrain_and_is_not_sung(cue):
    found = stanzas(f"{ONE}{cue}//{TWO}{cue}")
    assert [stanza.calls_refrain for stanza in found] == [True, True]
    assert ["/".join(stanza.lines).rstrip(".") for stanza in found] == [ONE, TWO]


def test_the_word_chorus_may_be_sung():
    assert sung("Refrain from weeping, O my soul,/And join the heavenly chorus") == [
        "Refrain from weeping, O my soul,/And join the heavenly chorus"
    ]


@pytest.mark.parametrize("text", [f"1.{ONE}//{CHORUS}//2.{TWO}", f"{ONE}//{CHORUS}//{TWO}//{CHORUS}"])
def test_a_refrain_needs_no_heading(text):
    assert [stanza.is_refrain for stanza in stanzas(text)][:3] == [False, True, False]


@pytest.mark.parametrize(
    "note",
    [
        "Transcribed from the manuscript",
        "Words: Anne Miller",
        "Collected by a curate in 1904",
        "See www.example.org for more",
        "[the next page is torn:] two lines",
        "The B flat in bar 3 is doubtful",
        "Text und Melodie: unbekannt",
        "No sharp sign in the original",
        "This note is probably too long",
    ],
)
def test_notes_stay_text_even_with_no_gap(note):
    assert sung(f"{note}/{ONE}//{TWO}/{note}") == [ONE, TWO]
    assert not has_verse([note, note])


@pytest.mark.parametrize(
    "dance",
    [
        "The 1st Cu. cast off .| lead up to the top/and foot it :| right and left",
        "1. Circle left, and back to back/2. Swing your partner and promenade",
        "Hands across and back again,/Down the middle, up again, and poussette.",
    ],
)
def test_dance_instructions_stay_text(dance):
    assert not stanzas(dance)


def test_a_song_printed_with_its_dance_is_still_a_song():
    dance = "The 1st Cu. cast off .| lead up, foot it :| hands across, cross over .| right and left :|"
    assert sung(f"{dance}//{ONE}/{TWO}") == [f"{ONE}/{TWO}"]


def test_a_hymn_may_name_a_right_hand_and_a_tune():
    assert has_verse(["At thy right hand I cast down every crown,", "And tune my heart to lead thy praise"])


def test_etc_is_written_out_from_an_earlier_stanza_or_the_written_verse():
    assert sung(f"{ONE}/{CHORUS}//{TWO}/Then round and round &c.")[1] == f"{TWO}/{CHORUS}"
    assert sung(f"{TWO}/Then round, etc.", first_verse="Oh hill. Then round it goes") == [f"{TWO}/Then round it goes"]


def test_etc_may_misquote_its_line():
    assert sung(f"{ONE}/{CHORUS}//{TWO}/Then round the water &c.")[1].endswith(
        "water goes/And where it ends nobody knows"
    )


def test_repeat_marks_are_written_out_and_asides_left_out():
    assert sung("1. Row the [sic] boat (x2)/|: Gently down (or up) the stream :|") == [
        "Row the boat/Row the boat/Gently down the stream/Gently down the stream"
    ]


def test_a_remark_in_place_of_a_verse_is_not_one():
    assert sung(f"1.{ONE}/2. (Omitted.)/3.{TWO}") == [ONE, TWO]


@pytest.mark.parametrize("label", ["Words from Cork:", "A few more verses from my aunt:", "Annan text:", "Version 2:"])
def test_a_label_starts_a_stanza_and_is_not_sung(label):
    assert sung(f"{ONE}/{label}/{TWO}") == [ONE, TWO]


@pytest.mark.parametrize("line", ["These words unto her I did say:", "Words of comfort then he spoke:"])
def test_a_line_of_verse_may_end_like_a_label(line):
    assert sung(f"{line}/{ONE}") == [f"{line}/{ONE}"]


@pytest.mark.parametrize(
    "text",
    [
        f"{ONE}//{TWO}/Translation:/{CHORUS}//{CHORUS}",
        f"{ONE}//{TWO}//Chorus in English://{CHORUS}",
        f"{ONE}/Translation:/{CHORUS}//{TWO}/Translation:/{CHORUS}",
        f"{ONE}//Literal translation:/{CHORUS}//More verses:/{TWO}",
    ],
)
def test_a_translation_stays_text(text):
    assert sung(text) == [ONE, TWO]


def test_a_direction_in_brackets_is_not_sung():
    assert sung(f"{ONE}/(lilt 2nd part)//{TWO}/(Instrumental)") == [ONE, TWO]


def test_a_stanza_as_long_as_the_others_keeps_a_line_that_looks_like_a_note():
    verse = f"{ONE}/The miller took the morning train/To join the R.A.F. again"
    assert sung(f"{verse}//{TWO}/{CHORUS}") == [verse, f"{TWO}/{CHORUS}"]
    assert sung(f"{ONE}/{TWO}/Sung by an R.A.F. man in the war//{TWO}/{CHORUS}")[0] == f"{ONE}/{TWO}"


def test_one_line_after_every_verse_is_a_refrain():
    burden = "With a hey down derry and a ho down dee"
    found = stanzas(f"{ONE}//{burden}//{TWO}//{burden}//{CHORUS}//{burden}")
    assert [stanza.is_refrain for stanza in found] == [False, True] * 3
