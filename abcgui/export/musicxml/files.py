"""The bytes of a `.musicxml` file and of an `.mxl` archive."""

from io import BytesIO
from xml.etree.ElementTree import indent, tostring
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from ...music import Piece
from .elements.score import score_element
from .plan import plan_score

_PROLOGUE = """\
<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" \
"http://www.musicxml.org/dtds/partwise.dtd">
"""
_CONTAINER = """\
<?xml version="1.0" encoding="UTF-8"?>
<container>
  <rootfiles>
    <rootfile full-path="score.musicxml" media-type="application/vnd.recordare.musicxml+xml"/>
  </rootfiles>
</container>
"""


def plain_score(piece: Piece, title: str) -> bytes:
    """Return a piece as a `.musicxml` file. `title` serves where the piece has none."""
    score = score_element(piece, plan_score(piece), title)
    indent(score)
    return f"{_PROLOGUE}{tostring(score, 'unicode')}\n".encode()


def compressed_score(piece: Piece, title: str) -> bytes:
    """Return a piece as an `.mxl` archive.

    The media type comes first and uncompressed, so that it can be told from the first bytes.
    """
    buffer = BytesIO()
    with ZipFile(buffer, "w") as archive:
        archive.writestr(ZipInfo("mimetype"), "application/vnd.recordare.musicxml", ZIP_STORED)
        archive.writestr(ZipInfo("META-INF/container.xml"), _CONTAINER, ZIP_DEFLATED)
        archive.writestr(ZipInfo("score.musicxml"), plain_score(piece, title), ZIP_DEFLATED)
    return buffer.getvalue()
