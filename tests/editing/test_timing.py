from dataclasses import replace

import pytest
from support.corpus import over_the_corpus

from abcgui import SongError, build_timeline, parse_tunes, read_tunes
from abcgui.editing.timing import CannotKeep, NeedsWritingOut, with_timing_kept
from abcgui.fitting import fitted

HEAD = "X:1\nT:Boat\nM:4/4\nL:1/4\nK:C\n"
MUSIC = "C D E F|G A G2| % rises\nF E D E|D D C2|]\n"
FIRST = "W:Down the stream we row our boat,\nW:Past the mill and past the moat.\n"
SECOND = "W:Up the hill we haul it back,\nW:All along the muddy track.\n"
THIRD = "W:Home at last we light the fire,\nW:Sit and sing till we all tire.\n"


def sung(tune):
    return [(each.seconds, each.voice, each.text, each.ends_word) for each in build_timeline(tune.read()).syllables]


def kept(tune):
    """The text, once it is seen to sing the same with nothing left to fit."""
    try:
        text = with_timing_kept(tune)
    except NeedsWritingOut as needs:
        text = needs.text
    after = replace(tune, text=text)
    assert not fitted(after.read()).stanzas
    assert [each[1:] for each in sung(after)] == [each[1:] for each in sung(tune)]
    assert [each[0] for each in sung(after)] == pytest.approx([each[0] for each in sung(tune)])
    return text


def test_stanzas_move_under_the_notes_and_the_rest_stays_as_typed():
    [tune] = parse_tunes(f"{HEAD}{MUSIC}{FIRST}W:\n{THIRD}")
    assert kept(tune).rstrip() == (
        f"{HEAD}C D E F|G A G2| % rises\n"
        "w:1.~Down the stream we row our boat,\nw:2.~Home at last we light the fire,\n"
        "F E D E|D D C2|]\n"
        "w:Past the mill and past the moat.\nw:Sit and sing till we all tire."
    )


def test_a_typed_verse_is_only_numbered():
    typed = (
        "C D E F|G A G2|\nw: Down the stream we | row our boat,\nF E D E|D D C2|]\nw:Past the mill and|past the moat.\n"
    )
    text = kept(parse_tunes(f"{HEAD}{typed}{SECOND}")[0])
    assert "w: 1.~Down the stream we | row our boat,\nw:2.~Up the hill" in text
    assert "w:Past the mill and|past the moat.\nw:All a-long the mud-dy track." in text


@pytest.mark.parametrize("version", ["", "%abc-2.1\n"])
@pytest.mark.parametrize(
    "music",
    [
        "|:C D E F|G A G2:|\n",
        "|:C D E F|1 G A G2:|2 D D C2|]\n",
        "|:C D E F|G A G2:|\n|:F E D E|D D C2:|\n",
        "C D E F|G A G2!fine!|\nF E D E|D D C2!D.C.!|]\n",
        "V:1\nC D E F|G A G2|\nV:2\nC,4|C,4|\nV:1\nF E D E|D D C2|]\nV:2\nG,4|C,4|]\n",
    ],
)
def test_repeats_jumps_and_voices_read_back(version, music):
    assert "W:" not in kept(parse_tunes(f"{version}{HEAD}{music}{FIRST}W:\n{SECOND}W:\n{THIRD}")[0])


def test_verses_in_a_text_block_leave_it():
    block = "%%begintext\n2.\\tHome at last we light the fire,\n\\tSit and sing till we all tire.\n%%endtext\n"
    typed = (
        "C D E F|G A G2|\nw:Down the stream we row our boat,\nF E D E|D D C2|]\nw:Past the mill and past the moat.\n"
    )
    assert kept(parse_tunes(HEAD + typed + block)[0]).endswith("moat.\nw:Sit and sing till we all tire.\n")


def test_verses_that_rows_cannot_say_are_offered_written_out():
    music = "|:C D E F|G A G2:|\n|:F E D E|D D C2:|\n"
    [tune] = parse_tunes(f"{HEAD}{music}{FIRST}W:Home at last we light the fire.\nW:\n{SECOND}")
    with pytest.raises(NeedsWritingOut) as offer:
        with_timing_kept(tune)
    assert ":|" not in offer.value.text
    assert sung(replace(tune, text=offer.value.text)) == sung(tune)


def test_written_out_words_may_run_over_a_double_bar():
    music = "C D E F|G A G2|F E D E|D D C2:||G A G2||\n"
    assert "I:abc-version 2.1" in kept(parse_tunes(f"{HEAD}{music}{FIRST}W:\n{SECOND}W:\n{THIRD}")[0])


def test_words_that_are_not_sung_are_never_lost():
    text = kept(
        parse_tunes(f"{HEAD}{MUSIC}{FIRST.replace('boat,', 'boat, (or punt)')}W:\nW:Source: a 1903 print.\n")[0]
    )
    assert "punt" in text and "W:Source: a 1903 print." in text


def test_a_tune_with_no_fitted_verses_says_so():
    with pytest.raises(CannotKeep, match="no fitted verses"):
        with_timing_kept(parse_tunes(HEAD + MUSIC)[0])


@over_the_corpus
def test_every_fitted_tune_of_a_corpus_reads_back(paths):
    for path in paths:
        for tune in read_tunes(path):
            try:
                has_fitted_verses = fitted(tune.read()).stanzas
            except SongError:
                continue
            if has_fitted_verses:
                kept(tune)
