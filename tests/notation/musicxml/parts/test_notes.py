"""Pitches, lengths, chords, tuplets, grace notes and drums."""

from fractions import Fraction

from support.scores import backup, note, notes, onsets, piece_of, played, score, warnings
from support.songs import beats, pitches, read

from abcgui import build_timeline
from abcgui.music import Clef, Decoration, Key, Meter, Slur, Tuplet

TRIPLET = (
    "<type>eighth</type>"
    "<time-modification><actual-notes>3</actual-notes><normal-notes>2</normal-notes></time-modification>"
)


def items(piece, kind):
    return [item for item in piece.voices[0].items() if isinstance(item, kind)]


def test_pitches_are_absolute_whatever_the_key():
    assert pitches(played(notes("F4 F#4 Bb3 C5"), attributes="<key><fifths>2</fifths></key>")) == [65, 66, 58, 72]


def test_a_chord_steps_on_by_its_first_note():
    assert beats(played(note("C", 2) + note("+E", 1) + note("G", 2))) == [(0, 2), (0, 1), (2, 2)]


def test_divisions_may_change():
    assert beats(played(note("C", 2) + "<attributes><divisions>24</divisions></attributes>" + note("D", 4))) == [
        (0, 2),
        (2, 2),
    ]


def test_triplets_are_grouped_without_brackets():
    piece = piece_of(note("C", 1 / 3, TRIPLET) * 6 + note("D", 2))
    assert items(piece, Tuplet) == [Tuplet(3, 2, 3)] * 2
    assert "(3" in str(piece)


def test_rounded_tuplet_durations_are_made_exact_in_every_voice():
    third = note("C", 1 / 12, TRIPLET)  # One division, where four make a quarter note.
    back = "<backup><duration>1</duration></backup>"
    text = score(third * 3 + back + note("E", 1 / 12, TRIPLET, voice=2)).replace("<divisions>12", "<divisions>4")
    assert onsets(build_timeline(read(text))) == [(0, 60), (1 / 3, 60), (2 / 3, 60), (2 / 3, 64)]


def test_grace_notes_lead_to_the_next_note():
    timeline = played(note("D", 0, "<grace slash='yes'/>") + note("C", 4))
    assert [(each.kind, each.pitch) for each in timeline.notes] == [("grace", 62), ("note", 60)]


def test_a_transposing_instrument_is_shown_as_written_and_heard_at_pitch():
    transpose = "<transpose><chromatic>-2</chromatic><octave-change>-1</octave-change></transpose>"
    piece = piece_of(notes("D5", 4), attributes=transpose)
    assert next(piece.voices[0].sung_items()).pitch.midi == 74
    assert pitches(build_timeline(piece)) == [60]


def test_a_tenor_clef_does_not_move_the_sound():
    clef = "<clef><sign>G</sign><line>2</line><clef-octave-change>-1</clef-octave-change></clef>"
    bass = "<attributes><clef><sign>F</sign></clef></attributes>"
    piece = piece_of(note("G3", 2) + bass + note("G3", 2), attributes=clef)
    assert piece.voices[0].clef == Clef("treble", octaves=-1)
    assert pitches(build_timeline(piece)) == [55, 55]


def test_keys_and_meters():
    change = (
        "<attributes><key><fifths>1</fifths><mode>dorian</mode></key><time><beats>3</beats><beat-type>8</beat-type>"
        "<beats>2</beats><beat-type>4</beat-type></time></attributes>"
    )
    piece = piece_of(
        notes("C", 4), change + note("C", 3.5), attributes="<key><fifths>-3</fifths><mode>minor</mode></key>"
    )
    assert piece.signature.key == Key("C", "minor")
    assert items(piece, Key | Meter) == [Key("A", "dorian"), Meter((3, 4), 8)]


def test_marks_and_slurs_stand_around_their_notes():
    first = note("C", 2, "<notations><slur type='start'/><articulations><staccato/></articulations></notations>")
    last = note("D", 2, "<notations><slur type='stop'/><fermata/><slur type='start' number='2'/></notations>")
    assert items(piece_of(first + last), Slur | Decoration) == [
        Slur(True),
        Decoration("staccato"),
        Decoration("fermata"),
        Slur(False),
    ]


def test_drums_play_their_midi_keys():
    listing = "<midi-instrument id='kick'><midi-unpitched>37</midi-unpitched></midi-instrument>"
    hit = "<note><unpitched/><duration>48</duration><instrument id='kick'/></note>"
    assert [(each.pitch, each.channel) for each in played(hit, listing=listing).notes] == [(36, 9)]


def test_what_is_changed_is_a_warning_with_its_bars():
    microtone = note("C#", 4).replace("<alter>1", "<alter>0.75")
    timeline = played(notes("C", 4), microtone, microtone, note("C", 4, "<cue/>"))
    assert pitches(timeline) == [60, 61, 61]
    assert warnings(timeline) == [
        "bars 2, 3: a microtone is played as the nearest semitone",
        "bar 4: cue notes are silent, and are left out of the score",
    ]
    assert timeline.diagnostics[0].position.line == 3


def test_backup_stays_within_its_bar():
    piece = piece_of(notes("C", 4) + backup(9) + note("E", 4, voice=2))
    assert [voice.measures[0].length for voice in piece.voices] == [Fraction(4)] * 2
