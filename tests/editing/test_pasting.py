"""The messages and pages here are model-written, in the forms that mail programs and forums give them."""

import html
import quopri

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.songs import ROOT

from abcgui.editing.pasting.finder import pasted_song
from abcgui.editing.source import SourceLanguage
from abcgui.notation import parse_tunes

TUNE = """X:1
T:The Mill Race
R:hornpipe
M:4/4
L:1/8
Q:1/4=120
K:G
|:"G"G>AB>c d2 B2|"C"c>de>f g2 e2|"G"d>BG>B "D"A>FD>F|"G"G2 B2 G4:|
w:Down the wa-ter runs now, o-ver wheel and stone now, * * * * * * * * all day long
"""


def quoted(text, mark="> "):
    return "".join(mark + line + "\n" for line in text.splitlines())


WRAPPINGS = {
    "bare": TUNE,
    "greeting": f"Hi all,\n\nHere is the one we had on Tuesday:\n{TUNE}Cheers,\nDave\n-- \nT: 01234 567890\n",
    "reply": f"Thanks, a good one!\n\nOn Tue, a player <player@example.org> wrote:\n> Try this.\n{quoted(TUNE)}"
    "Is the second bar right?\n\nSent from my phone\n",
    "reply to a reply": quoted(f"A: yes, it is.\n{quoted(TUNE, '>')}I like it."),
    "initials": quoted(TUNE, "JB> "),
    "headers": f"From: a@example.org\nTo: b@example.org\nSubject: Re: a tune\nDate: Tue\n\n{TUNE}\nRegards\n",
    "quoted-printable": "Content-Transfer-Encoding: quoted-printable\n\n" + quopri.encodestring(TUNE.encode()).decode(),
    "markdown": f"## A hornpipe\n\nFrom [a site](https://example.org):\n\n```abc\n{TUNE}```\nBad face, a dab.\n",
    "quoted fence": quoted(f"```\n{TUNE}```"),
    "tight fence": f"```{TUNE.rstrip()}```",
    "bbcode": f"[quote=piper]Anyone have it?[/quote]\nYes: [code]{TUNE.rstrip()}[/code] and enjoy",
    "indented": "It goes:\n\n" + quoted(TUNE, "    ") + "\nThat is all there is.",
    "page": f"Home | Tunes | Log in\nThe Mill Race hornpipe\nABC\nsheet music\n{TUNE}\n# Added 9 years ago.\n"
    "Download | Print\nThree comments\n",
    "page with hard spaces": TUNE.replace(" ", "\xa0").replace("\n", "\r\n"),
    "html": f"<html><head><title>K: a</title></head><body><p>Tune:</p><pre>{html.escape(TUNE)}</pre><p>Bye</p></body>",
    "html with breaks": "<div class='post'>Here:<br>" + html.escape(TUNE).replace("\n", "<br />\n") + "</div>",
    "escaped twice": html.escape(TUNE),
    "wiki": f'== Music ==\n<score lang="ABC">\n{TUNE}</score>\n[[Category:Hornpipes]]\n',
    "double-spaced": "Here it is for you all\n\n" + TUNE.replace("\n", "\n\n") + "Thanks for the reminder.\n",
    "run together": "I have it like this: " + TUNE.replace("\n", " "),
    "wrapped by a mailer": quoted(TUNE).replace(' "D"A>F', '\n"D"A>F'),
    "twice": f"{TUNE}\nYou wrote:\n{quoted(TUNE)}",
}


@pytest.mark.parametrize("name", WRAPPINGS)
def test_only_the_tune_is_taken(name):
    assert pasted_song(WRAPPINGS[name]) == (TUNE, SourceLanguage.ABC, "The Mill Race")


def test_a_corrected_tune_comes_before_the_one_that_it_quotes():
    mended = TUNE.replace("Mill Race", "Mill Race, mended").replace("X:1\n", "")
    song = pasted_song(f"{quoted(TUNE)}\nI would play it so:\n\n{mended}")
    assert [tune.title for tune in parse_tunes(song.text)] == ["The Mill Race, mended", "The Mill Race"]


def test_a_wrapped_line_may_start_with_a_broken_rhythm():
    text = "X:1\nT:Snap\nK:D\nA>B c>d|e>f g\n>a b2 a2|d4|\n"
    assert pasted_song(text).text == text


def test_notes_with_no_header_are_a_tune():
    assert pasted_song("GABc d2B2|c2A2 G4|").text == "GABc d2B2|c2A2 G4|\n"
    assert pasted_song("C2 D2 E2 F2 G4").text == "K:C\nC2 D2 E2 F2 G4\n"


@pytest.mark.parametrize(
    "text",
    [
        "",
        "a bad cafe",
        "Dad fed a cab",
        "https://example.org/tunes/1",
        "REST in peace",
        "Home | About | Contact",
        "a | b",
    ],
)
def test_words_are_no_tune(text):
    assert pasted_song(text) is None


@pytest.mark.parametrize("path", sorted((ROOT / "songs").glob("*.abc")), ids=lambda path: path.stem)
def test_a_quoted_song_sings_as_its_file_does(path):
    text = path.read_text(encoding="utf-8")
    song = pasted_song(f"Good morning,\n\nyou wrote:\n{quoted(text)}\nThank you for it!\n")
    assert parse_tunes(song.text)[0].read() == parse_tunes(text)[0].read()


def test_programs_are_known_for_what_they_are():
    synth = "DECL p\nASSIGN p 60\n\nPLAYNOTE p 10\n"
    mrl = "// A scale\nBPM: 60; INSTRUMENT: 0; CUR_OCTAVE: 3; VELOCITY: 1; TEMPO: 2;\nMUSIC up {\n  = C | D;\n}\n"
    assert pasted_song(f"My homework:\n\n{synth}\nIs it right?") == (synth, SourceLanguage.SYNTH, "")
    assert pasted_song(f"Look\n```\n{mrl}```\nthanks") == (mrl, SourceLanguage.MRL, "up")
    assert pasted_song(mrl.replace("D;", "D")).language is SourceLanguage.MRL


@given(st.lists(st.sampled_from([*TUNE.splitlines(), "\n", "\n", "> ", "```", "<br>", "=3D", "BPM:", "\ud800", " "])))
def test_any_text_gives_a_tune_or_none(parts):
    song = pasted_song("".join(parts))
    assert song is None or song.text.strip().encode()
