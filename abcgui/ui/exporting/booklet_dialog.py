"""Asks what to make of a list of songs: a booklet of scores, a sheet of words, rehearsal tracks or videos."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal, SignalInstance
from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QPushButton, QWidget

from ...export import Paper
from ...export.collection.booklet import Booklet
from ...export.collection.songs import SongToExport
from ...session.preferences import Preference
from ..common.controls import ComboBox
from ..common.layouts import STRETCH, Gap, column, row

_PAPER_NAMES = {Paper.A4: "A4", Paper.LETTER: "Letter"}


class SongChoice(NamedTuple):
    """Songs that the user may mean, and how the dialog offers them."""

    text: str
    title: str
    songs: Callable[[], Sequence[SongToExport]]
    is_open_song: bool = False


class BookletDialog(QDialog):
    """The likeliest of the `choices` comes first. Each signal has the Booklet."""

    print_wanted = Signal(object)
    pdf_wanted = Signal(object)
    tracks_wanted = Signal(object)
    videos_wanted = Signal(object)

    def __init__(self, choices: Sequence[SongChoice], paper: Preference[Paper], window: QWidget) -> None:
        super().__init__(window)
        self._choices = choices
        self.songs = ComboBox("Songs")
        self.songs.addItems([choice.text for choice in choices])
        self.title = QLineEdit(choices[0].title, maxLength=200)
        self.content = ComboBox("What to print")
        self.content.addItems(["Scores", "Words alone"])
        self.paper = ComboBox("Paper")
        self.paper.addItems(list(_PAPER_NAMES.values()))
        self.paper.setCurrentText(_PAPER_NAMES[paper.value])
        self.tracks = self._button("&Rehearsal tracks…", self.tracks_wanted)
        self.videos = self._button("&Videos…", self.videos_wanted)
        self.save = self._button("&Save as PDF…", self.pdf_wanted)
        self.print = self._button("&Print…", self.print_wanted)
        cancel = QPushButton("Cancel")
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for text, field in (
            ("Songs", self.songs),
            ("Title", self.title),
            ("Print", self.content),
            ("Paper", self.paper),
        ):
            form.addRow(text, field)
        buttons = row(self.tracks, self.videos, Gap(30), STRETCH, cancel, self.print, self.save)
        self.setLayout(column(form, buttons, spacing=16, margins=(18, 16, 18, 14)))
        self.save.setDefault(True)
        self.setWindowTitle("Booklet, word sheet, tracks or videos")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        cancel.clicked.connect(self.reject)
        self.songs.activated.connect(lambda index: self.title.setText(choices[index].title))
        self.paper.currentIndexChanged.connect(lambda: paper.set(self._paper))

    @property
    def _paper(self) -> Paper:
        return list(_PAPER_NAMES)[self.paper.currentIndex()]

    def _button(self, text: str, wanted: SignalInstance) -> QPushButton:
        def finish() -> None:
            choice = self._choices[self.songs.currentIndex()]
            title = self.title.text().strip() or choice.title
            booklet = Booklet(title, choice.songs(), self._paper, words_only=self.content.currentIndex() == 1)
            self.hide()
            wanted.emit(booklet)
            self.accept()

        button = QPushButton(text)
        button.clicked.connect(finish)
        return button
