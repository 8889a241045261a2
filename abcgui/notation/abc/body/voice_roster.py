"""The voices of a tune: what the header declares of them, and which of them a `V:` or `P:` field means."""

from typing import NamedTuple

from ....music import Directive, PartLabel, Position
from ...report import Report
from ..header.field_values import Properties
from ..header.signature_builder import SignatureBuilder
from .voice_builder import VoiceBuilder


class _Progress(NamedTuple):
    """How far a voice has been written. It changes with the first note of each measure."""

    measures: int
    position: Position | None


class _NewPart(NamedTuple):
    label: PartLabel
    voice: VoiceBuilder
    progress: _Progress


def _progress(voice: VoiceBuilder) -> _Progress:
    return _Progress(len(voice.bars.measures), voice.bars.current.position)


class VoiceRoster:
    """Makes each VoiceBuilder when its music starts, by which time the header is complete."""

    def __init__(self, header: SignatureBuilder, report: Report) -> None:
        self.builders: dict[str, VoiceBuilder] = {}
        self.shared_part: PartLabel | None = None
        """The part in which a voice starts that has not been written yet."""
        self._header = header
        self._report = report
        self._declared: dict[str, list[Properties | Directive]] = {}
        self._by_first_word: dict[str, str] = {}
        self._new_part: _NewPart | None = None

    def declare(self, voice_id: str, *settings: Properties | Directive) -> None:
        """Name a voice before any music, with what it is to start with."""
        self._declared.setdefault(voice_id, []).extend(settings)

    def start(self) -> VoiceBuilder:
        """Make the declared voices, or else voice 1, and give the first."""
        for voice_id in self._declared or ["1"]:
            self.voice(voice_id)
        return next(iter(self.builders.values()))

    def voice(self, voice_id: str) -> VoiceBuilder:
        """The voice with this id, made if it is new."""
        if voice_id not in self.builders:
            builder = VoiceBuilder(voice_id, self._header.voice_defaults(), self._report)
            for setting in self._declared.get(voice_id, ()):
                if isinstance(setting, Directive):
                    builder.change(setting)
                else:
                    builder.set_properties(setting)
            if self.shared_part:
                builder.change(self.shared_part)
            self.builders[voice_id] = builder
        return self.builders[voice_id]

    def known_id(self, voice_id: str) -> str:
        """Return the id of the voice that a `V:` field means.

        `V:1` and `V:1 Soprano` are one voice, but `V:violin 1` and `V:violin 2` are two.
        """
        if voice_id in self.builders or voice_id in self._declared:
            return voice_id
        first_word = voice_id.split()[0]
        known = self._by_first_word.setdefault(first_word, voice_id)
        return known if first_word in (known, voice_id) else voice_id

    def label_part(self, voice: VoiceBuilder, label: PartLabel, on_own_line: bool) -> None:
        """Start a part in one voice."""
        voice.change(label)
        self._new_part = _NewPart(label, voice, _progress(voice)) if on_own_line else None

    def share_new_part(self) -> None:
        """Give every voice the part that has just been labelled.

        Called at a V: field, because a P: line straight above one starts that part in every voice.
        """
        part = self._new_part
        self._new_part = None
        if part and part.progress == _progress(part.voice) and self._header.part_order:
            self.shared_part = part.label
            for other in self.builders.values():
                if other is not part.voice:
                    other.change(part.label)
