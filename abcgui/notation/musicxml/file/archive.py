"""Takes the score out of a compressed MusicXML file, which is a zip archive."""

import zlib
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from ....music import SongError
from ....music.limits import MAX_FILE_BYTES
from ...report import shown
from .document import parse
from .text import xml_text

_CONTAINER = "META-INF/container.xml"
_MAX_CONTAINER_BYTES = 1024 * 1024
_MAX_MEMBERS = 10_000
_MEMBER_SIGNATURE = b"PK\x01\x02"
_ENCRYPTED_FLAG = 1
_DAMAGE = (BadZipFile, zlib.error, EOFError, ValueError, OSError, OverflowError, NotImplementedError)


def unpacked_score(data: bytes) -> bytes:
    """The bytes of the score. Nothing else is unpacked, and nothing is written to disk."""
    if data.count(_MEMBER_SIGNATURE) > _MAX_MEMBERS:  # Merely listing a million members takes many seconds.
        raise SongError(f"the archive passes the limit of {_MAX_MEMBERS:,} members")
    try:
        with ZipFile(BytesIO(data)) as archive:
            return _unpack(archive, _score_member(archive))
    except _DAMAGE as error:
        raise SongError(f"the compressed score is damaged or cut short ({error})") from error


def _score_member(archive: ZipFile) -> ZipInfo:
    """The one that the container names. Some programs name it in another encoding, or write no container."""
    members = {member.filename: member for member in archive.infolist()}
    container = members.get(_CONTAINER)
    if container and container.file_size <= _MAX_CONTAINER_BYTES:
        named = _root_file_name(_unpack(archive, container))
        if named in members:
            return members[named]
    for name, member in members.items():
        if name.lower().endswith((".xml", ".musicxml")) and not name.startswith(("META-INF/", "__MACOSX/")):
            return member
    raise SongError("this archive holds no MusicXML score")


def _root_file_name(container: bytes) -> str:
    try:
        root_file = parse(xml_text(container).text).root.find("rootfiles/rootfile")
    except SongError:
        return ""
    return "" if root_file is None else root_file.get("full-path", "")


def _unpack(archive: ZipFile, member: ZipInfo) -> bytes:
    name = shown(member.filename)
    if member.file_size > MAX_FILE_BYTES:
        raise SongError(f"{name} in this archive unpacks past the size limit of 64 MB")
    if member.flag_bits & _ENCRYPTED_FLAG:
        raise SongError(f"{name} in this archive is locked with a password")
    if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):  # zipfile unpacks the others without a bound.
        raise SongError(f"{name} in this archive is not compressed with DEFLATE, as MusicXML requires")
    with archive.open(member) as file:
        return file.read(member.file_size + 1)  # With a size given, a member that lies about its own is cut off.
