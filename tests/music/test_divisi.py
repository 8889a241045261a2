import pytest
from support.songs import abc

from abcgui import build_timeline, parse_tunes
from abcgui.cli import main
from abcgui.music.changes.divisi import with_voices_split
from abcgui.music.terms.choir_names import paired_names
from abcgui.playback.choices import Choices
from abcgui.timeline import Mix, Strip

TWO_LINES = '"C"[EG]2 A2|[K:G]c4 & F2 E2|[CEG]2 d2 & x2 B2|]\nw:one two three four five six seven eight'


def read(body, header=""):
    return parse_tunes(abc(body, header))[0].read()


def lines(piece):
    timeline = build_timeline(piece)
    return {
        part.label: (
            [note.pitch for note in timeline.notes if note.voice == part.id],
            " ".join(syllable.text for syllable in timeline.syllables if syllable.voice == part.id),
        )
        for part in timeline.parts
        if not part.is_accompaniment
    }


def test_chords_unisons_and_overlays_are_parted_and_words_stay_with_their_notes():
    piece = with_voices_split(read(TWO_LINES), ["1"])
    assert lines(piece) == {
        "Upper": ([67, 69, 72, 67, 74], "one two three six seven"),
        "Lower": ([64, 69, 66, 64, 64, 60, 71], "four five eight"),
    }
    assert piece.signature.staves == "( 1a 1b )"
    assert lines(parse_tunes(str(piece))[0].read()) == lines(piece)


@pytest.mark.parametrize(
    ("field", "names"),
    [('1 name="Sopraan/Alt"', ["Sopraan", "Alt"]), ("TB", ["Tenor", "Bass"]), ('1 name="Soprano"', ["Soprano"])],
)
def test_an_abc_voice_named_for_two_sections_is_split_unasked(field, names):
    assert list(lines(read(f"V:{field}\n{TWO_LINES}"))) == names


@pytest.mark.parametrize(
    "name",
    ["Sopraan Alt", "Tenor / Bas", "Sopraano ja altto", "Сопрано, Альт", "S. A.", "Sopran-Alt", "Sopranlar / Altolar"],
)
def test_names_of_two_sections(name):
    assert len(paired_names(name)) == 2


@pytest.mark.parametrize("name", ["Mezzo-soprano", "Alto Saxophone", "Bassoon", "Tenor 1", "Violin I/II", "Piano"])
def test_names_of_one(name):
    assert not paired_names(name)


def test_a_saved_mix_follows_a_split():
    saved = Choices(mix=Mix({"1": Strip(volume=0.5)}), followed_voice="1", split_voices=("1",))
    followed = saved.following_splits(saved.performance(read(TWO_LINES)).timeline.parts)
    assert (followed.mix, followed.followed_voice) == (Mix({"1a": Strip(volume=0.5), "1b": Strip(volume=0.5)}), "1a")
    assert Choices.from_saved({"split_voices": ["1"]}).split_voices == ("1",)


@pytest.mark.parametrize("part", ["1", "1b", "alto", "Soprano/Alto"])
def test_the_id_and_name_of_a_split_voice_still_choose_a_part(tmp_path, part):
    song = tmp_path / "song.abc"
    song.write_text(abc(f'V:1 name="Soprano/Alto"\n{TWO_LINES}'))
    assert main(["export", str(song), "--part", part, "-o", str(tmp_path / "part.mid")]) == 0


@pytest.mark.parametrize(
    ("voice", "notes", "first_pitch"),
    [
        ("clef=treble-8 transpose=-12", "GAce", 55),
        ("clef=treble-8\n%%MIDI transpose -12", "GAce", 55),
        ("clef=treble-8 octave=-1", "GAce", 55),
        ("clef=treble-8 transpose=-12", "gac'e'", 55),
        ("clef=treble-8 octave=-1", "gac'e'", 55),
        ("clef=treble transpose=-12", "GAce", 55),
    ],
)
def test_a_tenor_is_shifted_twice_only_where_he_could_sing_it(voice, notes, first_pitch):
    assert build_timeline(read(f"V:1 {voice}\n{notes}|")).notes[0].pitch == first_pitch
