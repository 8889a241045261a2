"""Counting and splitting syllables, in each language."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from abcgui.fitting.syllables import Stress, words_of
from abcgui.music import folded


def split(line):
    return " ".join("-".join(word.ways[0].syllables) for word in words_of([line]))


def counts(line, index):
    return sorted(len(way.syllables) for way in words_of([line])[index].ways)


@pytest.mark.parametrize(
    "hyphenated",
    [
        "The lit-tle ta-ble and the love-ly gra-ces of my moth-er",
        "And all the peo-ple walked a-way be-yond the qui-et sea, o'er some-thing wick-ed",
        "The queen did-n't want-ed sal-va-tion, be-ing run-ning",
        "The nine-teen horse-men by the grave-stone in the grave-yard",
        "Stil-le Nacht, hei-li-ge Nacht, und die Freu-de ist ge-bo-ren zwi-schen uns",
        "Au clair de la lu-ne, pour é-crire un mot, je n'ai plus de feu",
        "De la sie-rra mo-re-na, el dí-a que quie-ro y los o-ji-tos",
        "U-na mat-ti-na mi son sve-glia-to e non ho il cuo-re",
        "A-des-te fi-de-les lae-ti, glo-ri-a Do-mi-num et e-ius",
        "Du gam-la, du fri-a och skö-na, jag är på jor-den",
        "Det er et yn-digt land, og jeg står med bre-de bø-ge",
        "Siúil go so-chair a-gus siúil go ciúin, mo mhúir-nín",
        "Tha mi sgìth 's mi leam fhìn, buain na rai-nich",
        "Tui-ki tui-ki täh-tö-nen, il-tai-sin kat-se-len",
        "Во по-ле бе-рё-за сто-я-ла",
    ],
)
def test_splits_words_as_a_songbook_does(hyphenated):
    assert split(hyphenated.replace("-", "")) == hyphenated


def test_a_word_may_lose_or_gain_a_syllable_where_its_spelling_suggests():
    line = "the heaven and blessed glorious table"
    assert [counts(line, index) for index in (1, 3, 4, 5)] == [[1, 2], [1, 2], [2, 3], [2]]


def test_a_french_mute_e_is_optional_and_dropped_before_a_vowel():
    line = "ma chandelle est morte dans la nuit"
    assert counts(line, 1) == [2]
    assert counts(line, 3) == [1, 2]


def test_spanish_vowels_join_across_words_and_english_ones_do_not():
    assert [word.joins_next for word in words_of(["que la noche es para el amor"])].count(True) == 2
    assert not any(word.joins_next for word in words_of(["the sea and the air are free"]))


def test_stress_passes_over_a_prefix_and_small_words():
    the, amazing, morning, sun = (word.ways[0].stresses for word in words_of(["the amazing morning sun"]))
    assert (the, sun) == ((Stress.SMALL_WORD,), (Stress.LONE,))
    assert amazing == (Stress.WEAK, Stress.STRONG, Stress.WEAK)
    assert morning == (Stress.STRONG, Stress.WEAK)


def test_one_character_is_a_syllable_where_the_script_works_so():
    assert split("きょうは、茉莉花。") == "きょ う は、 茉 莉 花。"
    assert [word.spaced for word in words_of(["아리랑 고개"])] == [False, False, True, False, True]


def test_a_latin_line_in_an_english_carol_is_split_as_latin():
    words = words_of(["And the angels sang to all of them", "Gloria tibi Domine, Christus natus est"])
    assert next(word for word in words if word.text == "Domine,").ways[0].syllables == ("Do", "mi", "ne,")


def test_an_irish_refrain_in_an_english_song_is_not_taken_for_spanish():
    refrain = ["Siúil, siúil a rún", "Siúil go ciúin agus éalaigh liom", "Is go dté tú mo mhúirnín slán"]
    words = words_of(refrain, context=["I wish I was on yonder hill, and there I would sit with all of my love"])
    assert words[0].ways[0].syllables == ("Siúil,",)


def test_a_song_that_repeats_itself_keeps_its_language():
    words = words_of(["O madam, a fine cake"], context=["O madam, a fine cake for you and me"] * 20)
    assert words[-1].ways[0].syllables == ("cake",)


@given(st.text(st.sampled_from("aeiouyéßİ' -,.1&stnlgq茉ょ한נ्न"), max_size=40))
def test_no_letter_is_lost_or_added(line):
    for word in words_of([line]):
        assert all(folded("".join(way.syllables)) == folded(word.text) and all(way.syllables) for way in word.ways)
        assert all(len(way.syllables) == len(way.stresses) for way in word.ways)
