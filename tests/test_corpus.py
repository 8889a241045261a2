"""Runs over a folder of real files, if ABCGUI_CORPUS names one. None is kept in the project."""

from support.corpus import over_the_corpus
from support.songs import read

from abcgui import SongError, read_tunes
from abcgui.export.score import A4, engrave
from abcgui.timeline import timeline_of


def pieces(paths):
    for path in paths:
        for tune in read_tunes(path):
            try:
                yield f"{path}:{tune.line}", tune.read()
            except SongError as error:
                assert error.diagnostic.message == "the tune has no notes", f"{path}:{error}"


@over_the_corpus
def test_every_tune_plays_sings_all_its_words_reads_back_and_engraves(paths):
    for place, piece in pieces(paths):
        timeline = timeline_of(piece)  # As typed: tests/editing/test_timing.py goes through the fitted verses.
        written = {
            (voice.id, lyric.note, row)
            for voice in piece.voices
            for line in voice.lyrics
            for row, verse in enumerate(line.verses)
            for lyric in verse.lyrics
        }
        assert timeline.notes, place
        sung = {(s.voice, s.written_note, s.row) for s in timeline.syllables}
        assert sung == written or timeline.form.unsung or timeline.form.chosen.key.split("/")[1] == "main", place
        assert read(str(piece)) == piece, place
        engraved = [note for page in engrave(piece, A4) for notes in page.systems.values() for note in notes]
        assert len(engraved) == sum(1 for voice in piece.voices for _ in voice.sung_items()), place
