"""Which form is chosen, how its sections are named, and what else is offered."""

import pytest
from support.songs import abc, letters, read, words

from abcgui.timeline import sung_lines, timeline_of

TUNE = "C D E F|G A G2|F E D E|D C C2|"
ONE = "w:Down the riv-er goes the boat, Past the mill and past the moat."
TWO = "w:O-ver hill and o-ver dale Comes the lad who brings the mail."
THREE = "w:When the day is near-ly done Home we wan-der, one by one."
REFRAIN = "w:Sing a song of sum-mer days, Sing it in a doz-en ways."
GERMAN = "w:Auf dem Flus-se fährt das Boot, und die Son-ne wird so rot."
GERMAN_TWO = "w:Ü-ber Berg und ü-ber Tal kommt der Bo-te mit dem Schal."
GREEK = "w:Στο πο-τά-μι πά-ει αρ-γά μια βαρ-κού-λα με πα-νιά."


def sing(*lines, **options):
    return timeline_of(read(abc("\n".join(lines))), **options)


def order(timeline):
    return " ".join(timeline.form.names)


def numbered(*rows):
    return [row.replace("w:", f"w:{number}.~") for number, row in enumerate(rows, 1)]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([TUNE], "Tune"),
        ([TUNE, ONE], "V1"),
        ([TUNE, ONE, TWO, TUNE, REFRAIN], "V1 R V2 R"),
        ([TUNE, REFRAIN, TUNE, ONE, TWO], "R V1 R V2"),
        ([f"{TUNE[:-1]}!fine!||", REFRAIN, f"{TUNE[:-1]}!D.C.!|]", ONE, TWO], "R V1 R V2 R"),
        (["c4|G4|", f"|:{TUNE[:-1]}:|", *numbered(ONE, TWO, THREE), "c4|]"], "Opening V1 V2 V3 Close"),
        ([f"|:{TUNE[:-1]}:|", *numbered(ONE, TWO, THREE), "F2 C2|]", "w:A-men."], "V1 V2 V3 Close"),
        (
            [TUNE, *numbered(ONE, TWO, THREE), TUNE, REFRAIN, REFRAIN.replace("w:Sing a", "w:3.~End the")],
            "V1 R V2 R V3",
        ),
        ([f"|:{TUNE[:-1]}::", ONE, TWO, f"{TUNE[:-1]}:|", THREE, REFRAIN], "V1 V2 V1b V2b"),
    ],
)
def test_sections_are_named_in_the_order_sung(lines, expected):
    timeline = sing(*lines)
    assert order(timeline) == expected
    assert [step.name for step in timeline.steps] == list(timeline.form.names)


def test_a_response_after_each_line_is_part_of_its_verse():
    response = ["c B A G|c4|", "w:Fa la la la la"]
    timeline = sing(TUNE, ONE, TWO, *response, TUNE, THREE, REFRAIN, *response)
    assert [line.heading for line in sung_lines(timeline) if line.heading] == ["Verse 1", "Verse 2"]


def test_a_refrain_in_mid_line_is_shared_whether_or_not_it_has_a_capital():
    for refrain in (REFRAIN[2:], REFRAIN[2:].lower()):
        timeline = sing(TUNE + TUNE, f"{ONE.rstrip('.')} {refrain}", TWO)
        assert order(timeline) == "V1 R V2 R"


@pytest.mark.parametrize(
    "marks", ["0 13 12 1 0 0 12 12 0 1 12 0", "C * Am * F G7 C/E * Dm", "do re mi fa sol la sol fa mi", "L R L R L R"]
)
def test_a_row_that_is_not_words_is_left_out_and_named(marks):
    timeline = sing(TUNE, f"w:{marks}", ONE, TWO)
    assert (order(timeline), timeline.form.is_unsure) == ("V1 V2", False)
    assert [unsung.reason for unsung in timeline.form.unsung] == ["not words"]
    assert {syllable.row for syllable in timeline.syllables} == {1, 2}


@pytest.mark.parametrize("other", [GERMAN, GREEK])
def test_a_translation_is_offered_and_is_no_further_verse(other):
    lines = [TUNE, other, ONE]
    timeline = sing(*lines)
    assert (order(timeline), timeline.form.is_unsure) == ("V1", False)
    english = timeline.form.others[0]
    assert english.summary == "sing the words in English"
    assert words(sing(*lines, form=english.key)).startswith("Down the river")


def test_each_language_keeps_its_verses_and_its_refrain():
    lines = [TUNE, GERMAN, GERMAN_TWO, ONE, TWO, TUNE, GERMAN.replace("Auf", "In"), REFRAIN]
    timeline = sing(*lines)
    english = sing(*lines, form=timeline.form.others[0].key)
    assert [section.first_words.split()[0] for section in timeline.form.sections] == ["Auf", "In", "Über"]
    assert (order(english), [each.first_words[:4] for each in english.form.sections]) == (
        "V1 R V2 R",
        ["Down", "Sing", "Over"],
    )


def test_verses_numbered_as_one_series_are_all_sung_in_any_language():
    timeline = sing(TUNE, *numbered(GERMAN, TWO))
    assert (order(timeline), timeline.form.is_unsure) == ("V1 V2", True)


def test_a_verse_chosen_by_its_row_is_still_that_row():
    assert words(sing(TUNE, GERMAN, ONE, verses=[2])).startswith("Down the river")
    assert words(sing(TUNE, GERMAN, ONE, plain=True)).startswith("Auf dem")


def test_a_variant_of_a_word_does_not_send_the_song_playthrough_again():
    timeline = sing(TUNE, ONE, "w:* * (wa-ter)", TUNE, TWO)
    assert (order(timeline), timeline.verse_count, timeline.form.unsung[0].first_words) == ("V1", 1, "(water)")


def test_syllables_that_slipped_to_another_row_are_sung_in_their_place():
    timeline = sing(TUNE, ONE.replace("Down", "*"), "w:Down", TUNE, TWO)
    assert (order(timeline), words(timeline)[:14], timeline.form.unsung) == ("V1", "Down the river", ())


def test_several_repeats_each_go_playthrough_for_their_own_rows():
    through = [line for _ in range(3) for line in (TUNE, REFRAIN)]
    timeline = sing(*through, "|:C4:|", "w:a", "w:b", "w:c", *through, "|:D4:|", "w:w", "w:x", "w:y", "w:z")
    assert "".join(syllable.text for syllable in timeline.syllables if syllable.text in "bcwxyz") == "bcwxyz"
    assert len(timeline.bars) == 24 + 3 + 4


@pytest.mark.parametrize(
    ("body", "expected", "music"),
    [
        ("G4|!segno!C4!D.S.!|]/w:* a/w:* b/w:* c", "a b c", "GCCC"),
        ("G4!fine!||C4!D.C.!|]/w:* a/w:* b/w:* c", "a b c", "GCGCGCG"),
        ("C4!fine!||/w:a/w:b/w:c/w:d/G4!D.C.!|]/w:x", "a x b x c x d", "CGCGCGC"),
    ],
)
def test_a_jump_is_taken_for_each_verse(body, expected, music):
    timeline = sing(*body.split("/"))
    assert (words(timeline), letters(timeline)) == (expected, music)
    assert words(sing(*body.split("/"), verses=[2])).replace(" x", "") == "b"


def test_rows_that_go_on_counting_in_a_later_passage_are_closed_up():
    timeline = sing(f"|:{TUNE[:-1]}::", ONE, TWO, f"{TUNE[:-1]}:|", "w:*", "w:*", THREE, REFRAIN)
    assert [section.first_words[:4] for section in timeline.form.sections] == ["Down", "Over", "When", "Sing"]
    assert len(timeline.bars) == 16


def test_a_verse_that_drops_a_row_for_a_while_keeps_its_words():
    timeline = sing(
        TUNE * 2, f"{ONE} {THREE[2:]}", f"{TWO} {REFRAIN[2:]}", "C2 C2|", "w:good night", "w:*", "w:fare-well"
    )
    assert (order(timeline), words(timeline).split()[-1]) == ("V1 V2", "farewell")


def test_two_verses_in_a_language_with_no_list_of_words_are_both_sung():
    rows = ["w:Es un tu pa ce-ļu ejam, sau-le spīd un vē-ji skan", "w:Zie-di pļa-vā bal-ti zied un put-ni dzied mums"]
    assert order(sing(TUNE, *rows)) == "V1 V2"


def test_a_form_that_is_nearly_as_likely_is_offered_until_one_is_picked():
    lines = [f"|:{TUNE[:-1]}:|", *numbered(ONE, TWO, THREE), TUNE, REFRAIN]
    form = sing(*lines).form
    assert form.is_unsure
    assert ("V1", "R", "V2", "R", "V3", "R") in [option.order for option in form.others]
    assert all(option.objections for option in (form.chosen, *form.others))
    for option in (form.chosen, *form.others):
        picked = sing(*lines, form=option.key).form
        assert (picked.names, picked.is_unsure) == (option.order, False)


def test_a_plain_hymn_is_sure():
    form = sing(TUNE, *numbered(ONE, TWO, THREE), TUNE, REFRAIN).form
    assert (form.is_unsure, form.others, form.chosen.objections) == (False, (), ())


def test_later_pickups_before_the_repeat_sign_start_their_own_verses():
    timeline = sing("z3 G|", "w:1.~The", "|:C4|D3", "w:sun shines", "w:moon glows", "G:|", "w:2.~A")
    assert [(line.heading, line.text) for line in sung_lines(timeline)] == [
        ("Verse 1", "The sun shines"),
        ("Verse 2", "A moon glows"),
    ]


def test_words_that_pass_between_voices_are_followed_and_an_echo_is_not():
    passing = sing("V:1", TUNE, TUNE, REFRAIN, "V:2", TUNE, ONE, TWO, TUNE)
    assert [line.heading for line in sung_lines(passing) if line.heading] == [
        "Verse 1",
        "Refrain",
        "Verse 2",
        "Refrain",
    ]
    assert sung_lines(passing)[0].text.startswith("Down the river")
    echoed = sing("V:1", TUNE, ONE, "z4|z4|z4|z4|", "V:2", "z4|z4|z4|z4|", TUNE, ONE)
    assert sum(len(line.syllables) for line in sung_lines(echoed)) == 14
