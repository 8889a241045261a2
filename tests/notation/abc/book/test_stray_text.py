import pytest
from support.songs import abc, letters, perform, read

from abcgui import build_timeline, parse_tunes

BELOW = [
    # HTML
    "</pre>",
    "</code></td></tr></table>\n</body>\n</html>",
    "<br>",
    "<b>Ed</b>",
    '<a href="a.mid">A</a> | <a href="b.pdf">B</a>',
    "<!-- end -->",
    "&nbsp;",
    "</pre>\n<script>\na = b || c;\n</script>",
    # Wikis
    "(:scoreend:)",
    "(:cell:) a | b",
    "(:abcend:)\n(:title A | B:)",
    "</abc>\n[[Category:Reels|Gate]]",
    "{{Tune|key=C}}",
    "}}}",
    "}}",
    "|}",
    "|-\n| Added || 2004",
    "== Background ==",
    "=== A ===",
    "----",
    "@]",
    ">><<",
    "[[Abe]]",
    "__NOTOC__",
    "* [[Dance]]",
    # BBCode
    "[/code]",
    "[/abc]\n[b]Edit:[/b] fixed bar 3",
    "[url=http://example.com]a[/url]",
    "[b]Fab[/b]",
    "[code]",
    "[quote]",
    # Markdown and LaTeX
    "```",
    "```\n# Abc",
    "~~~",
    "## A",
    "**Added**",
    "*Fab*",
    "[Back](../index.md)",
    "![score](gate.png)",
    "| Key | Bars |\n|---|---|\n| C | a |",
    "> Great tune",
    "- a bad ending",
    "\\end{abc}",
    # Email
    "-- \nDave",
    "--\nAB",
    "Cheers,\nEd",
    "Dave",
    "Ed",
    "Bob",
    "-Deb",
    "Thanks!",
    "Sent from my phone",
    "dave@example.com",
    "http://example.com/abc/gate.abc",
    "www.example.com",
    "Dave Smith | Fiddle | 555 0100",
    "Home | Feed | About",
    "Regards\nT: 020 7946 0000\nW: www.example.com",
    "_______________________________________________\nabcusers mailing list",
    # Prose
    "Enjoy",
    "The End",
    "Dec 2004",
    "(c) 2004 Dave",
    "© Deb",
    "Play AABB",
    "Repeat ad lib.",
    "Bad face",
    'From "The Gate", 1782',
    '"A fine tune" - Dave',
    "Some play the last bar as |C2 E2|",
    "Viel Spaß",
    "Спасибо",
    "12",
]


@pytest.mark.parametrize("closing", ["|]", "||", "|"])
@pytest.mark.parametrize("text", BELOW)
def test_text_below_the_last_bar_is_skipped_with_a_warning(text, closing):
    music = f"C D E F|G A B c{closing}"
    piece = read(abc(f"{music}\n{text}"))
    assert piece == read(abc(music))
    assert [(warning.position.line, "not music" in warning.message) for warning in piece.diagnostics] == [(7, True)]


@pytest.mark.parametrize("text", BELOW)
def test_text_below_the_words_or_a_blank_line_is_skipped(text):
    music = "C D E F|]\nw:we are still here"
    assert read(abc(f"{music}\n{text}")) == read(abc(music))
    assert read(abc(f"{music}\n\n{text}")) == read(abc(music))


def test_the_skim_leaves_text_out_of_the_opening():
    bare, marked = (parse_tunes(abc("C D E F|]" + below))[0].summary() for below in ("", "\n(:scoreend:)"))
    assert marked.opening == bare.opening


@pytest.mark.parametrize(
    "body",
    [
        "C D E F|G4|]</pre>\nw:a b",
        "<pre>C D E F|<br>\nw:a b<br>\nG4|]<br /></pre>",
        "C D E F|G4|][/code]\nw:a b[/code]",
        "C D E F|G4|] (:scoreend:)\nw:a b```",
    ],
)
def test_tags_beside_music_or_words_are_dropped(body):
    timeline = perform(body)
    assert letters(timeline) == "CDEFG"
    assert [syllable.text for syllable in timeline.syllables] == ["a", "b"]


@pytest.mark.parametrize(
    ("body", "played"),
    [
        ("C D|\nE F", "CDEF"),
        ("C D|\ncdef gabc", "CDCDEFGABC"),
        ("C D|\nE F#", "CDEF"),
        ("C D|]\nE2 F2", "CDEF"),
        ("C D|]\ncab|fed|", "CDCABFED"),
        ("C D|]\nV:2\ncab", "CCDAB"),
        ("C D|\nChorus\nE F|", "CDEF"),
        ("C D|\n</pre>\n<pre>\nE F|", "CDEF"),
        ("C D|\n| E F | G A |", "CDEFGA"),
        ("C D|\n-D E|", "CDE"),
        ("C D|\n[Ace] [ceg]", "CDACECEG"),
        ("C D|\nkA kB|Jc2 Rd2|", "CDABCD"),
        ("C D|\n__B2 =B2|", "CDAB"),
        ("C D|\n~~A2 B2|", "CDAB"),
        ("C D|\nE F| slowly now", "CDEF"),
        ("ukA|\\\nB C|", "ABC"),
        ("C D|\n|}E F|", "CDEF"),
        ("C D|\n|-D E|", "CDE"),
        ("C D||\nChorus\n| E F | G A |", "CDEFGA"),
        ("C D||\nE#4|]", "CDE"),
        ("A<b>c|", "ABC"),
        ("Cde\nGab", "CDEGAB"),
        ("U:w=!trill!\nC D|\nwab wcd|", "CDABCD"),
    ],
)
def test_music_that_looks_a_little_like_text_is_played(body, played):
    assert letters(build_timeline(read(abc(body, meter="none")), plain=True)) == played


@pytest.mark.parametrize("menu", ["ABC | MIDI | PDF", "Cafe | Abba"])
def test_a_row_of_links_below_the_final_bar_is_skipped(menu):
    assert read(abc(f"C4|]\n{menu}")) == read(abc("C4|]"))
