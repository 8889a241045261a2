"""How sections and forms are worded."""

from ....music import FormOption
from ....timeline import SongSection

_MOST_NAMES = 16


def with_first_words(section: SongSection) -> str:
    return f"{section.title}   {section.first_words.rstrip(',;:')}…" if section.first_words else section.title


def form_text(option: FormOption) -> str:
    return option.summary[:1].upper() + option.summary[1:]


def form_details(option: FormOption) -> str:
    """What it does, its order, and what speaks against it."""
    order = " ".join(option.order[:_MOST_NAMES]) + " …" * (len(option.order) > _MOST_NAMES)
    reasons = [reason for reason, _ in sorted(option.objections, key=lambda objection: -objection.cost)]
    against = [f"Against it: {'; '.join(reasons)}."] if reasons else []
    return "\n".join([f"{form_text(option)}: {order}", *against])
