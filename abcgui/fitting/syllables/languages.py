"""The languages that are split by rule, and the general rule for all others."""

import re
from collections.abc import Sequence

from .english import ENGLISH
from .rules import Language, after_prefix, word_set

_STOP_AND_LIQUID = "[bcdfgptv]r|[bcfgp]l"


def _accented(syllables: Sequence[str], accents: str) -> int | None:
    return next((index for index, syllable in enumerate(syllables) if re.search(f"[{accents}]", syllable)), None)


def _french_stress(word: str, syllables: Sequence[str]) -> int:
    ends_mute = re.fullmatch(r"(?:[qg]u|[^aeiouyéèê])*e(?:s|nt)?", syllables[-1]) and not word.endswith("ment")
    return len(syllables) - (2 if ends_mute else 1)


def _spanish_stress(word: str, syllables: Sequence[str]) -> int:
    accented = _accented(syllables, "áéíóú")
    if accented is not None:
        return accented
    return len(syllables) - (2 if word[-1] in "aeiouns" else 1)


def _italian_stress(word: str, syllables: Sequence[str]) -> int:
    """Return the index of an Italian word's stressed syllable.

    A word that has lost its last vowel, like amor, keeps the stress where it was.
    """
    return len(syllables) - (2 if word[-1] in "aeiou" else 1)


def _latin_stress(word: str, syllables: Sequence[str]) -> int | None:
    """The last but one if it is long, else the one before. Spelling hides the length of most vowels."""
    if len(syllables) == 2 or re.search(r"(?:[^aeiouy]|ae|oe|au|[aeou])$", syllables[-2]):
        is_hiatus = len(syllables) > 2 and syllables[-2][-1] in "eu" and syllables[-1][0] in "aeiou"
        return len(syllables) - (3 if is_hiatus else 2)
    return len(syllables) - 3


GERMAN = Language(
    name="German",
    vowel=r"aa|ee|oo|[ae][iuy]|äu|ie|[aou]e(?!r?n?$)|[aeiouyäöüé]",
    stressed=after_prefix(
        r"(?:be(?![it]|rg|sser|sten?$)|ge(?![hi]|ben?$|gen$|rn|ster|ld)|er(?!de|ste|nte)|ver|zer|ent|emp|zu(?=r|s|f|g)"
        r"|da(?=h|r[aiu]|v|z|b)|her(?=[abenv])|hin(?=[aeuw])|allein|vorbei|wohin|maria)"
    ),
    small_words=word_set(
        """der die das den dem des ein und in im an am auf aus zu zum zur mit von vom für bei ist sind war hat ich
        du er sie es wir ihr mein dein sein sich mich dich mir dir uns so wie als da dass daß doch o"""
    ),
    telling_words=word_set("nicht auch noch nun wenn eine einen meine alle gott herr was nur will"),
    telling_spelling=r"sch|[ßü]|cht|tz|ei[nt]",
    silent=r"(?<=q)u",
    often_dropped=r"(?<=[lwn])i(?=ge)|(?:(?<=[aeä]u)|(?<=ei)|(?<=h))e(?=[rn])|(?<=[^aeiou])i(?=[ao])",
    onset=r"schw|sch|ch|ck|ph|th|qu|[bdfgkpt]r|[bfkp]l|(?<=^ge)s[tp]|(?<=^be)s[tp]|(?<=[^aeiouäöü])s[tp]|.",
)
FRENCH = Language(
    name="French",
    vowel=r"eau|[oœ]e?u|oe(?=il)|où|oû|[aeo][iîy]|[ae][uû]|[aeiouàâéèêëîïôùûüœ]|y(?![aeiou])",
    stressed=_french_stress,
    small_words=word_set(
        """le la les un de des du au aux et ou à en dans sur par pour que qui je tu il ils on nous vous me te se ne ce
        ces mon ma mes ton ta tes son sa ses est a ont y si c'est j'ai qu'il"""
    ),
    telling_words=word_set("une elle pas plus tout tous mais moi toi avec bien sont"),
    telling_spelling=r"^(?:[cdjlmnst]|qu)'..|eau|[çêâîôû]|oi[sxrt]?$|eu[xr]|ez$|ée",
    silent=r"(?<=q)u|(?<=g)u(?=[eiéèê])|(?<=g)e(?=[ao])|(?<=[ao]i)ent$",
    seldom_sung=r"(?<![bcdfgptv][rl])(?:i|u|ou)(?=[aeiouéèê])(?!es?$)",
    either_way=r"es?$|(?<!m)ent$|(?<=[aeiouéè][^aeiou])e(?=[^aeioux][aeiouéè])",
    onset=rf"{_STOP_AND_LIQUID}|[cpt]h|gn|[qg]u|.",
    drops_final_e=True,
)
SPANISH = Language(
    name="Spanish",
    vowel=r"[aeoáéó](?:[iu]|y(?![aeiouáéíóú]))|[aeiouáéíóúü]|^y$",
    stressed=_spanish_stress,
    small_words=word_set("el la los las un de del al a y e o en con por que se me te le lo mi tu su mis tus sus es ni"),
    telling_words=word_set("una no yo como para pero más muy ya está dios amor cuando qué"),
    telling_spelling=r"ñ|^(?!.*[bdfm]h).*[áíóú](?!i)|ue[^s]|[ao]s$|^ll",
    silent=r"(?<=q)u|(?<=g)u(?=[eiéí])",
    seldom_sung=r"[iuü](?=[aeiouáéó])",
    often_dropped=r"(?<=[aeoí])[aeo]",
    onset=rf"{_STOP_AND_LIQUID}|ch|ll|rr|[qg]u|.",
    joins_vowels=True,
)
ITALIAN = Language(
    name="Italian",
    vowel=r"[aeiouàèéìòù]",
    stressed=_italian_stress,
    small_words=word_set("il lo la i gli le un di del al a da in nel con su per e ed che si mi ti ci ma se è ho ha o"),
    telling_words=word_set("non una io mio mia tu sono più della come cor cuore amor bella questo"),
    telling_spelling=r"zz|cc[hi]|gli|[àòùì]$|ggi|tt[aoi]$|ll[aoi]$|^(?:l|d|ch|dell|nell|all)'",
    silent=r"(?<=q)u|(?<=g)u(?=[aeio])|(?:(?<=[cg])|(?<=gl))i(?=[aeouàòù])",
    seldom_sung=r"[iu](?=[aeoàèòù].|[àòù])|(?<=[aeo])[iu](?=.)",
    either_way=r"(?<=[aeiou])[aeio]$",
    onset=rf"(?<!s)s?(?:{_STOP_AND_LIQUID}|[cg]h|gn|[qg]u|[^s])|s",
    joins_vowels=True,
)
LATIN = Language(
    name="Latin",
    vowel=r"ae|oe|au|[aeiouyæœëáéíóú]",
    stressed=_latin_stress,
    small_words=word_set("et in ad de ex cum per pro qui quae quod est sunt ut sed ab a te me nos o"),
    telling_words=word_set(
        "non nobis deus deo dei domine dominus domino gloria christe natus nunc quam tibi ave sancta ergo hodie"
    ),
    telling_spelling=r"(?:um|ibus|[^o]us|ae|[aeu]nt|tur|[^e]am|[^h]em|[rnt]is|[ai]t)$|æ",
    silent=r"(?<=q)u|(?<=ng)u(?=[aeio])|(?:^|(?<=[aeiou]))i(?=[aeou])",
    onset=rf"{_STOP_AND_LIQUID}|[cpt]h|gn|qu|(?<=n)gu|(?<=[aeiou])i|.",
)
SCANDINAVIAN = Language(
    name="Scandinavian",
    vowel=r"aa|au|ei|ey|ø[yi]|[aeiouyåäöæøéáíóúý]",
    stressed=after_prefix(r"be(?![dnr][ae])|f[öo]r(?=[^aeiout])|igen|tillbak|omkring"),
    small_words=word_set(
        """och og i på en ett et den det de att at som till til av af med för for om är er var har jag jeg du han hon
        hun vi min din sin mig dig sig meg deg seg så men nu när når"""
    ),
    telling_words=word_set("inte ikke ej skall skal kan vill vil alla alle där der över från fra oss os"),
    telling_spelling=r"[åøæð]|^h[vj]|[^aeiou]j",
    onset=r"(?<=[^aeiouyåäöæø])(?:s[ktp]|[bdfgkpt]r)|[^x]",
)
GAELIC = Language(
    name="Irish and Scottish Gaelic",
    vowel=r"[aeiouáéíóúàèìòù]+",
    stressed=after_prefix(r"am(?:ach|uigh|áin|árach)|an(?:ois|ocht|seo|sin|all|onn|uas|íos)|abhaile|arís|iste|istigh"),
    small_words=word_set("an na a ar ag air is 's go gu mo do le sa ba nach mé mi tú thú thu sé sí ní cha"),
    telling_words=word_set("agus tá tha bhí agam agat liom leat orm ort mar bhfuil raibh féin fhéin"),
    telling_spelling=r"[bdfm]h|^(?:gc|bp|dt|mb|nd|ng)|aoi|ío|éa|[áéóú]i|iú|ín$",
    onset=r"[bcdfgmpst]h|.",
)
GENERAL = Language(
    name="any other",
    vowel=r"(?x) ([aeiouyäö])\1 | [aeou][iuy](?![aeiou]) | ο[υύιί] | [αε][ιίυύ] | ij"
    r" | [aeiouyà-æè-ïò-öø-ýāăąēėęěīįıōőœūůűųơưạ-ỹаеёиоуыэюяіїєαεηιουωάέήίόύώ]"
    r" | (?<=[^aeiouy\W])[rl](?=[^aeiouyà-ýěů\W])(?<=^.[rl])",
    stressed=lambda word, syllables: None,
    either_way=r"(?<=[aeiouy])[aeiouyąęó]",
    onset=rf"{_STOP_AND_LIQUID}|[cs][hz]|.",
)
LANGUAGES = (ENGLISH, GERMAN, FRENCH, SPANISH, ITALIAN, LATIN, SCANDINAVIAN, GAELIC)
