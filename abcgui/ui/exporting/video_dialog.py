"""Asks what videos to make, and how they are to look."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QFormLayout, QPushButton, QWidget

from ...export.request import VIDEO_HEIGHTS_PIXELS, VideoLayout, VideoStyle
from ..common.controls import ComboBox
from ..common.labels import label
from ..common.layouts import STRETCH, column, row
from .booklet_dialog import SongChoice

_LAYOUT_NAMES = {VideoLayout.WORDS: "Words", VideoLayout.SCORE: "Score", VideoLayout.BOTH: "Score and words"}
_SIZE_NAMES = ("720p, for phones", "1080p, for a large screen")


class VideosWanted(NamedTuple):
    """The dialog's answer."""

    choice: SongChoice
    style: VideoStyle
    each_part: bool


class VideoDialog(QDialog):
    """The likeliest of the `choices` comes first. Videos for each part show score and words, unless told not to."""

    wanted = Signal(object)
    """With the VideosWanted."""

    def __init__(self, choices: Sequence[SongChoice], usual_layout: VideoLayout, window: QWidget) -> None:
        super().__init__(window)
        self._choices = choices
        self._usual_layout = usual_layout
        self._is_layout_chosen = False
        self.songs = ComboBox("Songs")
        self.songs.addItems([choice.text for choice in choices])
        self.parts = ComboBox("What to make")
        self.parts.addItems(["A video of the whole song", "A video for each part, with that part loud"])
        self.shown = ComboBox("What to show")
        self.shown.addItems(list(_LAYOUT_NAMES.values()))
        self.shown.setCurrentText(_LAYOUT_NAMES[usual_layout])
        self.picture_size = ComboBox("Size")
        self.picture_size.addItems(_SIZE_NAMES)
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow("Songs", self.songs)
        form.addRow("Make", self.parts)
        form.addRow("Show", self.shown)
        form.addRow("Size", self.picture_size)
        note = label("A video has the order, tempo, key and mix that you have set.", "muted")
        cancel = QPushButton("Cancel")
        self.save = QPushButton("&Save…")
        self.save.setDefault(True)
        self.setLayout(column(form, note, row(STRETCH, cancel, self.save), spacing=16, margins=(18, 16, 18, 14)))
        self.setWindowTitle("Export as video")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.save.clicked.connect(self._finish)
        cancel.clicked.connect(self.reject)
        self.shown.activated.connect(self._keep_layout)
        self.parts.currentIndexChanged.connect(self._suggest_layout)

    @property
    def _is_for_each_part(self) -> bool:
        return self.parts.currentIndex() == 1

    def _keep_layout(self) -> None:
        self._is_layout_chosen = True

    def _suggest_layout(self) -> None:
        if not self._is_layout_chosen:
            self.shown.setCurrentText(_LAYOUT_NAMES[VideoLayout.BOTH if self._is_for_each_part else self._usual_layout])

    def _finish(self) -> None:
        layout = list(_LAYOUT_NAMES)[self.shown.currentIndex()]
        style = VideoStyle(layout, VIDEO_HEIGHTS_PIXELS[self.picture_size.currentIndex()])
        answer = VideosWanted(self._choices[self.songs.currentIndex()], style, self._is_for_each_part)
        self.hide()
        self.wanted.emit(answer)
        self.accept()
