"""Decodes XML: by its byte-order mark, else by its declaration, else as any other song."""

import re

from ...decoding import Decoded, decode

_DECLARATION = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w-]{1,30})""")


def xml_text(data: bytes) -> Decoded:
    """Decode a score's bytes.

    Editors often save as UTF-8 and leave the declaration as it was, so valid UTF-8 is believed first.
    """
    declaration = _DECLARATION.match(data)
    if not declaration or _is_utf_8(data):
        return decode(data)
    return decode(data, named_encoding=declaration[1].decode())


def _is_utf_8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeError:
        return False
    return True
