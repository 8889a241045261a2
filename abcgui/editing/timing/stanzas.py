"""Takes untimed words out of a tune's text once they stand under its notes. No word is lost."""

import re
from collections.abc import Sequence

from ...notation.abc.escapes import unescape
from ...timeline import Timeline
from ..source import Language
from ..text.colouring import Context, context_after

_WORDS_FIELD = re.compile(r"\s*W:(?P<words>.*)")
_NOT_A_LETTER = re.compile(r"[\W\d_]+")
_EMPTY_TEXT_BLOCK = re.compile(r"\n[ \t]*%%begintext.*\n(?:[ \t%]*\n)*[ \t]*%%endtext.*")


def without_stanzas(text: str, timeline: Timeline, still_shown: Sequence[str]) -> str:
    """A `W:` line goes if all of it is sung. Any other that is not `still_shown` becomes an `N:` note."""
    by_voice = sorted(timeline.syllables, key=lambda syllable: syllable.voice)
    sung = _letters("".join(syllable.text for syllable in by_voice))
    shown = _letters("".join(still_shown))
    kept = []
    context = Context.NOTHING
    is_after_removal = not still_shown
    for line in text.split("\n"):
        was_in_block = context is Context.TEXT_BLOCK
        context = context_after(Language.ABC, line, context)
        if was_in_block and context is Context.TEXT_BLOCK:
            letters = _letters(unescape(line.replace("\\t", " ")))
            if not letters or letters not in sung or letters in shown:
                kept.append(line)
        elif field := _WORDS_FIELD.match(line):
            letters = _letters(unescape(field["words"]))
            if letters:
                is_after_removal = letters not in shown
            if not is_after_removal:
                kept.append(line)
            elif letters not in sung:
                kept.append(f"N:{field['words']}")
        else:
            kept.append(line)
    return _EMPTY_TEXT_BLOCK.sub("", "\n".join(kept))


def _letters(text: str) -> str:
    return _NOT_A_LETTER.sub("", text).casefold()
