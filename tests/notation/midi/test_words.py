"""A MIDI file's words, its title, and the parts that are sung."""

from pathlib import Path

import pytest
from support.midi import (
    BEAT,
    lines,
    meta,
    midi_file,
    named,
    note,
    play_midi,
    program,
    read_midi,
    run_of,
    texts,
)

from abcgui import build_timeline, parse_tunes
from abcgui.notation import contour
from abcgui.timeline import sung_lines, worded_voices

TUNE = run_of([60, 62, 64, 65, 67, 69, 71, 72])
SOFT_KARAOKE = "\\Mor|ning| has|/bro|ken|\\Like| the| first"


def voices(timeline):
    return [part.label for part in timeline.parts if not part.is_accompaniment]


@pytest.mark.parametrize(
    ("kind", "events"),
    [
        ("text", SOFT_KARAOKE),
        ("lyrics", SOFT_KARAOKE),
        ("lyrics", "Mor|ning |has\r|bro|ken\r\n|Like |the |first"),
        ("lyrics", "Mor|ning |has \n|bro|ken \n\n|Like |the |first "),
        ("lyrics", "Mor-|ning|has\r|bro-|ken\n|Like|the|first"),
        ("lyrics", "\\{M}Mor-|ning -|has -|/bro-|ken -|\\Like -|the -|first -"),
        ("lyrics", "{@LATIN}[C]Mor|ning |[Dm7]has\r|bro|ken\n|Like |the |first\0"),
    ],
    ids=["soft karaoke", "in lyrics", "CR and LF", "blank line", "hyphens", "both", "tags and chords"],
)
def test_each_way_of_marking_words_lines_and_paragraphs(kind, events):
    timeline = play_midi(TUNE, texts(events, kind))
    assert [(line.heading, line.text) for line in sung_lines(timeline)] == [
        ("Verse 1", "Morning has"),
        ("", "broken"),
        ("Verse 2", "Like the first"),
    ]


def test_syllables_keep_their_own_times_and_last_as_their_notes_do():
    timeline = play_midi(run_of([None, 60, 62, 64, None, 65]), texts("A|men ", start=430) + texts("so", start=5 * BEAT))
    spans = [(each.seconds, each.end_seconds) for each in timeline.syllables]
    assert spans == [pytest.approx(span) for span in ((430 / 960, 910 / 960), (910 / 960, 2), (2.5, 3))]


def test_words_that_are_there_twice_are_sung_once():
    plain = "Mor|ning |has |bro|ken |Like |the |first"
    for tracks in ([texts(SOFT_KARAOKE, "text"), texts(plain)], [texts(plain)] * 2, [texts(plain) * 2]):
        assert " ".join(lines(timeline := play_midi(TUNE, *tracks))) == "Morning has broken Like the first"
        assert len(timeline.syllables) == 8


@pytest.mark.parametrize(("band", "sets_of_words"), [([], 2), ([run_of([42] * 8, channel=9)], 1)])
def test_the_same_words_at_other_times_are_another_sections_unless_a_band_plays(band, sets_of_words):
    plain = "Mor|ning |has |bro|ken |Like |the |first"
    timeline = play_midi(TUNE, *band, texts(plain), texts(plain, start=BEAT))
    assert len(worded_voices(timeline)) == sets_of_words


def test_credits_chords_fingerings_and_remarks_are_not_sung():
    credits = meta("lyrics", text="Sequenced by A. Typist\r") + meta(
        "lyrics", 20 * BEAT, text="\r(c) 1999 www.example.org"
    )
    chords = texts("G7|Am|%Dm|F#m|C/E", start=BEAT)
    words = texts("A |man |went |to |mow", start=BEAT)
    remarks = texts("Reset volume|Reset pan|Verse|Solo", "text")
    timeline = play_midi(TUNE + remarks, credits + words + chords, texts("1|2|3|1,4|5"), texts("C|G|Am|F|G7"))
    assert [lines(timeline, voice) for voice in worded_voices(timeline)] == [["A man went to mow"]]


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("utf-8", "Stil|le |Nacht, |schön|"),
        ("cp1252", "Cœur |d’é|té |à |Noël"),
        ("cp1251", "Во |по|ле |бе|рё|за |сто|я|ла"),
        ("cp932", "さ|く|ら|さ|く|ら|や|よ|い"),
    ],
)
def test_words_are_read_in_the_files_own_encoding(encoding, words):
    assert " ".join(lines(play_midi(TUNE, texts(words), encoding=encoding))) == words.replace("|", "")


def test_the_part_that_carries_the_words_is_found_among_others():
    piano = named("Piano") + [each for pitch in (48, 52, 55) for each in run_of([pitch] * 16, BEAT // 2, channel=1)]
    bass = program(33, 2) + run_of([36] * 8, channel=2)
    timeline = play_midi(piano, bass, named("Flute") + TUNE, run_of([42] * 8, channel=9), texts(SOFT_KARAOKE, "text"))
    assert [(part.label, part.is_accompaniment) for part in timeline.parts] == [
        ("Flute", False),
        ("Piano", True),
        ("Fingered bass", True),
        ("Drums", True),
    ]
    assert worded_voices(timeline) == [timeline.parts[0].id]


def test_each_section_of_a_choir_gets_its_own_words_by_their_rhythm():
    alto = named("alto:alto") + run_of([55, 57, 59, 60], 2 * BEAT, channel=1)
    piano = named("Piano") + run_of([36, 43] * 4, channel=2)
    timeline = play_midi(named("S") + TUNE, alto, piano, texts("ah|oh|ee|oo", ticks=2 * BEAT), texts(SOFT_KARAOKE))
    assert voices(timeline) == ["Soprano", "Alto"]
    assert [" ".join(lines(timeline, voice)) for voice in ("1", "2")] == [
        "Morning has broken Like the first",
        "ah oh ee oo",
    ]


@pytest.mark.parametrize("is_one_track", [True, False])
def test_a_second_verse_on_the_same_notes_is_other_words_and_is_stacked_in_the_score(is_one_track):
    first, second = texts("one |two |three |four |five |six |sev|en "), texts("a |b |c |d |e |f |g |h ")
    piece = read_midi(TUNE, first + second) if is_one_track else read_midi(TUNE, first, second)
    timeline = build_timeline(piece)
    sung = [" ".join(lines(timeline, voice)) for voice in worded_voices(timeline)]
    assert sung == ["one two three four five six seven", "a b c d e f g h"]
    assert len(piece.voices[0].lyrics[0].verses) == 2


def test_words_whose_tune_no_part_plays_are_still_shown():
    piece = read_midi(run_of([48], 8 * BEAT), note(0, 36, channel=9), texts(SOFT_KARAOKE, "text"))
    assert lines(build_timeline(piece)) == ["Morning has", "broken", "Like the first"]
    assert "none of its parts plays the tune" in piece.why_unreadable


def test_a_choir_with_no_words_is_found_and_two_sections_in_a_track_are_parted():
    women = named("Soprano/Alto") + run_of([72, 74, 72]) + run_of([67, None, 64])
    timeline = play_midi(women, named("Bass") + run_of([48] * 3, channel=1), named("Organ") + run_of([36], channel=2))
    assert voices(timeline) == ["Soprano", "Alto", "Bass"]
    assert [each.pitch for each in timeline.notes if each.voice == "1b"] == [67, 74, 64]


def test_a_hymn_on_one_keyboard_has_its_tune_as_a_part():
    chords = [each for line in ([72, 74, 76], [67, 67, 67], [64, 65, 64], [48, 43, 48]) for each in run_of(line)]
    timeline = play_midi(program(19) + chords + note(BEAT // 2, 50, BEAT // 2))
    assert [part.label for part in timeline.parts] == ["Melody", "Church organ"]
    assert [each.pitch for each in timeline.notes if each.kind == "note"] == [72, 74, 76]


def test_a_paragraph_that_comes_again_is_a_refrain_and_sections_can_be_reordered():
    words = texts("\\One| two|/three| four|\\Hey| ho|/hey| ho|\\Five| six|/sev|en|\\Hey| ho|/hey| ho", "text", 8 * BEAT)
    early = run_of(range(60, 76), start=8 * BEAT - 20)
    piece = read_midi(early + note(0, 48), words)
    assert build_timeline(piece).form.names == ("Opening", "V1", "R", "V2", "R")
    assert build_timeline(piece, verses=[2]).form.names == ("Opening", "V2", "R")
    timeline = build_timeline(piece, order=["V2", "V1"])
    assert lines(timeline) == ["Five six", "seven", "One two", "three four"]
    assert [each.pitch for each in timeline.notes] == [68, 69, 70, 71, 60, 61, 62, 63]
    assert timeline.notes[0].seconds == 0


@pytest.mark.parametrize(
    ("first_track", "title"),
    [
        (named("Down by the Sally Gardens"), "Down by the Sally Gardens"),
        (named("Other") + texts("@KMIDI KARAOKE FILE|@TLindenbaum|@TSchubert", "text", ticks=0), "Lindenbaum"),
        (named("control track"), "my old song"),
        (named("Untitled-1"), "my old song"),
        (named("Piano") + note(0, 48), "my old song"),
    ],
)
def test_the_title_is_the_files_own_or_else_its_name(first_track, title):
    (tune,) = parse_tunes(midi_file(first_track, TUNE), Path("my_old_song.mid"))
    assert tune.title == tune.read().signature.title == title


def test_the_library_skims_words_and_opening_notes_past_a_long_track():
    long_tune = run_of([60, 62, 64, 65, 67, 69, 71, 72] * 100) + texts("the |very |end", start=790 * BEAT)
    (tune,) = parse_tunes(midi_file(named("Song") + meta("key_signature", key="F"), run_of([36] * 9), long_tune))
    summary = tune.summary()
    assert (summary.words, summary.has_lyrics, summary.key) == ("the very end", True, "F")
    assert summary.opening.startswith(contour("CDEFGABc"))
