"""Chord names: reading them by `chord_names.peg`, spelling them, and the notes that they stand for.

    >>> naming = naming_of({"Em", "H7", "Fine"}, Key("E", "minor"))      # H is German
    >>> symbol = read_chord_name("H7/Fis", naming)
    >>> symbol.root, symbol.quality, symbol.bass, symbol.intervals
    ('B', '7', 'F#', (0, 4, 7, 10))

A ChordSymbol holds English letters, whatever was typed. Its `naming` only decides how it is printed.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from enum import Enum
from functools import lru_cache
from itertools import islice

from parsimonious import ParseError

from ..abc.escaping import quoted
from ..grammar import Node, grammar
from ..pitch import Key

_GRAMMAR = "music/terms/chord_names.peg"
_LONGEST_NAME = 40
_MOST_NAMES_WEIGHED = 200
_PLAIN_SIGNS = str.maketrans({"♭": "b", "♯": "#", "♮": None, "–": "-", "−": "-"})
_SOLFEGE = {"C": "Do", "D": "Re", "E": "Mi", "F": "Fa", "G": "Sol", "A": "La", "B": "Si"}
_SOLFEGE_LETTERS = {syllable.lower()[:2]: letter for letter, syllable in _SOLFEGE.items()} | {"ut": "C", "ré": "D"}
_DEGREE_SEMITONES = {2: 2, 3: 4, 4: 5, 5: 7, 6: 9, 7: 10, 9: 14, 11: 17, 13: 21}
_SIGN_SEMITONES = {"#": 1, "+": 1, "b": -1, "-": -1, "": 0}
_LOOKS_LIKE_CHORD = re.compile(
    r"""
    (?! (?: Alt | Bar | Bass | Bis | Cho | Coda | End | Ex | Fig | Fine ) (?![a-z])    # Bar12
      | . [1380]+ \.? $                                                                # a part's label: A1
    )
    (?P<root> [A-G] [#b]? )
    (?P<quality> (?: [A-Za-z]{0,4} [-+#(/]{0,2} [0-9] | (?: maj | dim | aug | sus | add | [m#(] [-+#(/?] ) ) \S{0,12}
               | (?<=\#) \S{1,6}
    )
    """,
    re.VERBOSE,
)


class Naming(Enum):
    """A way of naming notes. Each value is a rule of the grammar."""

    ENGLISH = "english"
    GERMAN = "german"
    """H is the English B, and B the English B flat."""
    SOLFEGE = "solfege"


@dataclass(frozen=True, slots=True)
class ChordSymbol:
    """A chord name such as F#m7/A, as `root`, `quality` and `bass`."""

    root: str
    quality: str = ""
    bass: str = ""
    alternative: "ChordSymbol | None" = None
    """Printed in brackets, never played."""
    naming: Naming = field(default=Naming.ENGLISH, compare=False)

    @property
    def intervals(self) -> tuple[int, ...]:
        """Its notes in semitones above the root; empty if the quality is not understood."""
        return chord_intervals(self.quality)

    @property
    def text(self) -> str:
        return self._spelled(german_b_flat="B")

    def __str__(self) -> str:
        return quoted(self._spelled(german_b_flat="Bb"))  # Read back, a B would need other names to show it German.

    def _spelled(self, german_b_flat: str) -> str:
        naming = self.naming if self.intervals else Naming.ENGLISH
        root, bass = (_note_name(name, naming, german_b_flat) for name in (self.root, self.bass))
        alternative = f"({self.alternative._spelled(german_b_flat)})" if self.alternative else ""
        return root + self.quality + (f"/{bass}" if bass else "") + alternative


def _note_name(english: str, naming: Naming, german_b_flat: str) -> str:
    if not english or naming is Naming.ENGLISH:
        return english
    if naming is Naming.SOLFEGE:
        return _SOLFEGE[english[0]] + english[1:]
    irregular = {"B": "H", "B#": "H#", "Bb": german_b_flat, "Eb": "Es", "Ab": "As"}
    return irregular.get(english) or english.replace("#", "is").replace("b", "es")


def naming_of(texts: Collection[str], key: Key) -> Naming:
    """The naming that a tune's chord names have as a whole. `texts` may hold other words too.

    One bare word proves nothing: a lone "H" is a fermata, and a lone "La" may be anything.
    """
    capitalised = list(islice((text for text in sorted(texts) if not text.islower()), _MOST_NAMES_WEIGHED))
    english = {text: symbol for text in capitalised if (symbol := _parsed(text, Naming.ENGLISH))}
    roots = {symbol.root for symbol in english.values()}
    if len(english) < len(texts):
        solfege = [symbol for text in sorted(texts) if (symbol := _parsed(text, Naming.SOLFEGE))]
        if len(solfege) > max(len(english), 1) or (not english and any(symbol.quality for symbol in solfege)):
            return Naming.SOLFEGE
        for text in capitalised:
            if text not in english and (symbol := _parsed(text, Naming.GERMAN)):
                is_in_company = bool(english) and "B" not in roots
                if symbol.quality or symbol.bass or is_in_company or (english and text != "H"):
                    return Naming.GERMAN
    is_b_for_b_flat = key.fifths < 0 and "B" in english and "Bb" not in roots
    return Naming.GERMAN if is_b_for_b_flat else Naming.ENGLISH


def read_chord_name(text: str, naming: Naming) -> ChordSymbol | None:
    """The chord that a text names, or None for other words. One that only looks like a chord has no `intervals`."""
    if symbol := _parsed(text, naming) or _parsed(text, Naming.ENGLISH):
        return symbol
    if not text.islower() and (stray := _parsed(text, Naming.SOLFEGE)) and stray.quality:
        return stray
    found = _LOOKS_LIKE_CHORD.fullmatch(text.translate(_PLAIN_SIGNS).strip())
    return ChordSymbol(found["root"], found["quality"]) if found else None


def _tree(rule: str, text: str) -> Node | None:
    try:
        return grammar(_GRAMMAR)[rule].parse(text) if len(text) <= _LONGEST_NAME else None
    except ParseError:
        return None


def _nodes(tree: Node, names: Collection[str]) -> Iterator[Node]:
    """The outermost nodes of the named rules, in order."""
    for child in tree.children:
        if child.expr_name in names:
            yield child
        else:
            yield from _nodes(child, names)


@lru_cache(maxsize=4096)
def _parsed(text: str, naming: Naming) -> ChordSymbol | None:
    tree = _tree(naming.value, text.translate(_PLAIN_SIGNS).strip())
    if tree is None:
        return None
    symbol = None
    for chord in reversed(list(_nodes(tree, [f"{naming.value}_chord"]))):
        root, quality, bass = (child.text.strip(" /") for child in chord.children)
        if naming is Naming.GERMAN and root.islower() and not re.match(r"m(?!aj)|dim|[-°ºoø]", quality):
            quality = f"m{quality}"
        symbol = ChordSymbol(_english(root, naming), quality, _english(bass, naming), symbol, naming)
    return symbol


def _english(name: str, naming: Naming) -> str:
    """A note's name in English letters."""
    name = name.lower()
    if not name or naming is Naming.ENGLISH:
        return name.capitalize().replace("+", "#")
    if naming is Naming.SOLFEGE:
        return _SOLFEGE_LETTERS[name[:2]] + (name[-1] if name[-1] in "#b" else "")
    sign = "#" if name.endswith(("#", "is", "iss")) else "b" if name[1:] or name == "b" else ""
    return name[0].upper().replace("H", "B") + sign


@lru_cache(maxsize=1024)
def chord_intervals(quality: str) -> tuple[int, ...]:
    """The notes of a quality such as `m7b5`, in semitones above the root; empty if it is not understood."""
    tree = _tree("quality", quality)
    if tree is None:
        return ()
    if quality in ("5", "4"):
        return (0, 7) if quality == "5" else (0, 5, 7)
    degrees = {3: 4, 5: 7}
    """By degree, the semitones of each note."""
    added: set[int] = set()
    seventh = 10
    for outer in _nodes(tree, ("triad", "bracketed", "change")):
        is_bracketed = outer.expr_name == "bracketed"
        for choice in _nodes(outer, ["change"]) if is_bracketed else [outer]:
            term = choice.children[0]
            found = term.match.groupdict("") if hasattr(term, "match") else {}
            degree = int(found.get("degree") or 0)
            semitones = _DEGREE_SEMITONES.get(degree, 0) + _SIGN_SEMITONES[found.get("sign", "")]
            match term.expr_name:
                case "minor":
                    degrees[3] = 3
                case "diminished":
                    degrees = {3: 3, 5: 6}
                    seventh = 9
                case "half_diminished":
                    degrees = {3: 3, 5: 6, 7: 10}
                case "augmented":
                    degrees[5] = 8
                case "dominant_altered":
                    degrees |= {5: 8, 7: 10}
                    added.add(13)
                case "suspended":
                    degrees[3] = semitones or 5
                case "omitted":
                    degrees.pop(degree, None)
                case "major_seventh" if degree >= 7 or found["triangle"]:
                    degrees[7] = 11
                    added |= {semitones} if degree > 7 else set()
                case _ if degree == 5:
                    degrees[5] = semitones
                case _ if degree == 7:
                    degrees.setdefault(7, 11 if found.get("sign") == "#" else seventh)
                case _ if degree:
                    added.add(semitones)
                    is_only_added = term.expr_name == "added" or (is_bracketed and term.expr_name == "degree")
                    if degree > 7 and not is_only_added:
                        degrees.setdefault(7, seventh)
    return tuple(sorted({0, *degrees.values(), *added}))
