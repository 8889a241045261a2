"""Finds out whether the JACK server still runs, which RtMidi cannot tell: it goes on listing a dead server's ports."""

import ctypes

_DO_NOT_START_A_SERVER = 1


class JackWatch:
    """A client with no ports, in the copy of JACK's library that python-rtmidi has loaded."""

    def __init__(self, rtmidi_library: str) -> None:
        """Raises OSError if there is no server."""
        jack = self._jack = ctypes.CDLL(rtmidi_library)  # Names are also sought in the libraries that it needs.
        jack.jack_client_open.restype = ctypes.c_void_p
        jack.jack_get_client_name.restype = ctypes.c_char_p
        jack.jack_get_uuid_for_client_name.restype = ctypes.c_void_p
        self._client = ctypes.c_void_p(jack.jack_client_open(b"abcgui-watch", _DO_NOT_START_A_SERVER, None))
        if not self._client:
            raise OSError("the JACK server is not running")
        self._name = jack.jack_get_client_name(self._client)

    def server_answers(self) -> bool:
        """Whether the JACK server still runs.

        Asks a question that only the server can answer. A callback would need the GIL while RtMidi holds it.
        """
        answer = ctypes.c_void_p(self._jack.jack_get_uuid_for_client_name(self._client, self._name))
        if answer:
            self._jack.jack_free(answer)
        return bool(answer)

    def close(self) -> None:
        self._jack.jack_client_close(self._client)
