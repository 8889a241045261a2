"""An order of the singer's own."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.songs import SHIPPED, abc, letters, perform, read, words

from abcgui import SongError, build_timeline, parse_tunes, read_tunes
from abcgui.export.written_out import written_out
from abcgui.fitting import fitted
from abcgui.timeline import UnknownSection, same_place

HYMN = "C4|\nw:1.~one\nw:2.~two\nw:3.~three\nG4|]\nw:all"


def test_sections_are_left_out_repeated_and_moved():
    timeline = perform(HYMN, order=["R", "V3", "V1", "V1", "R"])
    assert (words(timeline), letters(timeline)) == ("all three one one all", "GCCCG")
    assert [syllable.verse for syllable in timeline.syllables][1:4] == [3, 1, 1]
    assert [step.seconds for step in timeline.steps] == [0, 2, 4, 6, 8]


def test_names_may_be_typed_loosely():
    assert perform(HYMN, order=["2", "refrain", "v1"]).form.names == ("V2", "R", "V1")


def test_an_unknown_name_is_refused_with_the_known_ones():
    with pytest.raises(UnknownSection, match=r"there is no section V4; the song has V1 R V2 V3$"):
        perform(HYMN, order=["V1", "V4"])


def test_a_wordless_tune_is_played_a_number_of_times():
    assert letters(perform("|:C4:|D4|]", order=["Tune"] * 3)) == "CCD" * 3


def test_an_order_counts_towards_the_limit_on_notes():
    with pytest.raises(SongError, match="million notes"):
        perform("C/" * 4000, order=["Tune"] * 300)


def test_the_last_verse_takes_the_last_ending_and_the_others_lead_back():
    body = "|:C4|1,2 D4:|3 E4|]\nw:1.~a x\nw:2.~b y\nw:3.~c * z"
    timeline = perform(body, order=["V3", "V1"])
    assert (words(timeline), letters(timeline)) == ("c z a x", "CDCE")


def test_the_beat_is_kept_where_a_pickup_is_lost():
    body = "C D E F|G3\nw:a a a a a\nw:b b b b b\nG|c B A G|C4|]\nw:O sing it loud and clear"
    timeline = perform(body, order=["V1", "V2"])
    assert timeline.steps[1].tick == 8 * timeline.ticks_per_beat


def test_text_that_is_not_verse_can_be_added():
    text = "W:Collected by a curate in 1904"
    body = f"C D E F|G A G F|E D C2|]\nw:Down the lane we go to-day, to see the hay\n{text}"
    assert perform(body).form.sections[-1].name == "Text1"
    timeline = perform(body, order=["Text1", "V1"])
    assert words(timeline) == "Collected by a curate in 1904 Down the lane we go today, to see the hay"
    assert (timeline.verse_count, timeline.form.chosen.order) == (1, ("V1",))


@pytest.mark.parametrize(
    ("seconds", "order", "place"),
    [
        (4.5, ["V2", "R"], 0.5),
        (6.5, ["V2", "R", "V3", "R"], 2.5),
        (4.5, ["V1", "R", "V3", "R"], 4.0),
        (0.5, ["V2", "R", "V3", "R", "V1"], 8.5),
        (10.5, ["V1"], 0.0),
    ],
)
def test_a_place_is_kept_in_another_order(seconds, order, place):
    assert same_place(perform(HYMN), seconds, perform(HYMN, order=order)) == place


def heard(timeline):
    notes = sorted((note.tick, note.voice, note.pitch) for note in timeline.notes if note.kind == "note")
    return notes, sorted((syllable.tick, syllable.voice, syllable.text) for syllable in timeline.syllables)


SONGS = [fitted(read_tunes(path)[0].read()) for path in SHIPPED if path.parent.name == "songs"][::3]
SONGS.append(read(abc("G|C D E F|G3\nw:O a a a a a\nw:O b b b b b\nG|c B A G|C3|]\nw:O sing it loud and clear")))


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.data())
def test_any_order_sings_its_sections_whole_and_reads_back_written_out(data):
    piece = data.draw(st.sampled_from(SONGS))
    usual = build_timeline(piece)
    order = data.draw(st.lists(st.sampled_from(usual.form.names), min_size=1, max_size=4))
    timeline = build_timeline(piece, order=order)

    def words_of(timeline, step):
        return [syllable.text for syllable in timeline.syllables if syllable.step == step]

    for step, name in enumerate(order):
        assert words_of(timeline, step) in [
            words_of(usual, at) for at, each in enumerate(usual.form.names) if each == name
        ]
    if not piece.timed_source:  # A MIDI file is written out as a rounded copy of its sung parts alone.
        text = str(written_out(piece, timeline, headed=True))
        assert heard(build_timeline(parse_tunes(text)[0].read())) == heard(timeline)
