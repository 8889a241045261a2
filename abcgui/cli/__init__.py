"""The command line: its arguments, and running one of the `subcommands`.

They read files through `songs` and `wildcards`, and print through `terminal`.
"""

import argparse
import errno
import gc
import io
import sys
from importlib import import_module

from .. import __version__
from ..system.launching import keep_numpy_to_one_thread
from ..system.signals import endings_as_interrupts
from ..system.streams import STDOUT, point_at_null, provide_missing_streams
from .terminal import CommandError, complain
from .wildcards import expand_wildcards

_INTERRUPTED = 130
_EXPORT_ENDINGS = ".mid, .kar, .lrc, .mp3, .ogg, .flac, .wav, .mp4, .svg, .pdf, .abc, .musicxml or .mxl"
_TUNE_HELP = "which tune of the file, counted from 1"


def _tune_number(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"tunes are counted from 1, so {text!r} is not one")
    return int(text)


def _verse_numbers(text: str) -> tuple[int, ...]:
    numbers = [number.strip() for number in text.split(",")]
    if not all(number.isdecimal() and int(number) for number in numbers):
        raise argparse.ArgumentTypeError(f"{text!r} is not a list of verse numbers, such as 1,3")
    return tuple(sorted({int(number) for number in numbers}))


def _section_names(text: str) -> tuple[str, ...]:
    names = tuple(text.replace(",", " ").split())
    if not names:
        raise argparse.ArgumentTypeError('it needs the names of some sections, such as "V1 R V3 R"')
    return names


def _add_order_options(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--order",
        type=_section_names,
        default=(),
        metavar='"R V3 V1 R"',
        help="sing these, as `abcgui form` names them",
    )
    command.add_argument("--form", default="", metavar="KEY", help="take one of the other forms that it lists")


def _add_words_options(command: argparse.ArgumentParser) -> None:
    command.add_argument("--words", metavar="TEXTFILE", help="plain verses to fit to the tune, after its own")
    command.add_argument("--replace-words", action="store_true", help="sing those in place of its own")


def _add_sound_options(command: argparse.ArgumentParser) -> None:
    command.add_argument("--soundfont", default="", metavar="FILE", help="an .sf2 or .sf3 file to take the sound from")
    command.add_argument("--no-reverb", dest="reverb", action="store_false", help="leave out the room's echo")


def _parser() -> tuple[argparse.ArgumentParser, set[str]]:
    parser = argparse.ArgumentParser(
        prog="abcgui",
        usage="abcgui [FILE...]\n       abcgui COMMAND ...",
        description="A song browser and karaoke player for ABC, MusicXML and MIDI. With no command, opens the window "
        "and plays the first FILE.",
    )
    parser.add_argument("--version", action="version", version=f"abcgui {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", prog="abcgui")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary.capitalize() + ".")

    play = command("play", "play in the terminal, with the words appearing as they are sung")
    play.add_argument("file", metavar="FILE", help="a song file, or - for standard input")
    play.add_argument("--tune", type=_tune_number, default=1, metavar="N", help=_TUNE_HELP)
    play.add_argument("--port", metavar="NAME", help="a MIDI port to play on; part of its name will do")
    play.add_argument("--device", default="", metavar="NAME", help="a sound device, as `abcgui outputs` names it")
    _add_order_options(play)
    _add_words_options(play)
    _add_sound_options(play)

    form = command("form", "print the order in which a song is sung, its sections, and other likely orders")
    form.add_argument("file", metavar="FILE")
    form.add_argument("--tune", type=_tune_number, default=1, metavar="N", help=_TUNE_HELP)
    _add_words_options(form)

    check = command("check", "list the problems in song files")
    check.add_argument("--strict", action="store_true", help="count warnings as errors, and demand standard form")
    check.add_argument("files", nargs="+", metavar="FILE")

    events = command("events", "print each tune's timed notes and syllables as a line of JSON")
    events.add_argument("--plain", action="store_true", help="the bare text: no jumps, verses, ornaments or chords")
    _add_order_options(events)
    _add_words_options(events)
    events.add_argument("files", nargs="+", metavar="FILE")

    export = command("export", f"write a tune as {_EXPORT_ENDINGS}")
    export.add_argument("files", nargs="+", metavar="FILE", help="several make one PDF booklet, or a folder of files")
    export.add_argument("-o", "--output", metavar="OUT", help="its ending chooses the format (default: TITLE.mid)")
    tunes = export.add_mutually_exclusive_group()
    tunes.add_argument("--tune", type=_tune_number, metavar="N", help=_TUNE_HELP)
    tunes.add_argument("--all-tunes", action="store_true", help="every tune of a tunebook, as with several files")
    # Released programs took these as short for --output, --tune, --part and --soundfont. They would now be ambiguous.
    export.add_argument("--o", dest="output", default=argparse.SUPPRESS, help=argparse.SUPPRESS)
    export.add_argument("--t", dest="tune", type=_tune_number, default=argparse.SUPPRESS, help=argparse.SUPPRESS)
    export.add_argument("--p", "--pa", dest="part", default=argparse.SUPPRESS, help=argparse.SUPPRESS)
    export.add_argument("--s", dest="soundfont", default=argparse.SUPPRESS, help=argparse.SUPPRESS)
    export.add_argument("--tempo", type=int, default=100, metavar="PERCENT", help="of the written tempo, 25 to 200")
    export.add_argument("--transpose", type=int, default=0, metavar="N", help="semitones up, -12 to 12")
    export.add_argument("--verses", type=_verse_numbers, default=(), metavar="1,3", help="sing only these")
    _add_order_options(export)
    _add_words_options(export)
    parts = export.add_mutually_exclusive_group()
    parts.add_argument("--part", metavar="ID", help="with this part loud, or printed alone; by its id or its name")
    parts.add_argument(
        "--each-part", action="store_true", help="a rehearsal track for each part and one of all, as `OUT - PART.mp3`"
    )
    export.add_argument("--paper", choices=("a4", "letter"), default="a4", help="the size of a PDF's pages")
    export.add_argument("--words-only", action="store_true", help="a PDF of the words, without the music")
    export.add_argument(
        "--show", choices=("words", "score", "both"), help="in a video (default: words; both for a part)"
    )
    export.add_argument("--size", type=int, choices=(720, 1080), help="a video's height in pixels (default: 720)")
    _add_sound_options(export)

    grade = command("grade", "mark a recording of someone singing a song, line by line and from 0 to 100")
    grade.add_argument("file", metavar="SONG")
    grade.add_argument("recording", metavar="RECORDING", help="a WAV, FLAC, MP3, M4A, Ogg, Opus, AIFF or CAF file")
    grade.add_argument("--tune", type=_tune_number, default=1, metavar="N", help=_TUNE_HELP)
    grade.add_argument("--part", metavar="ID", help="the voice that was sung, by id or name (default: the tune)")
    grade.add_argument("--free", action="store_true", help="find the singer's own key and time, and mark it in those")

    search = command("search", "find tunes by title, composer, origin, rhythm or words")
    search.add_argument("query", metavar="QUERY")
    search.add_argument(
        "--folder", action="append", metavar="DIR", help="index and search this folder, not the library"
    )
    search.add_argument("--notes", action="store_true", help="QUERY is the opening notes in ABC, in any key")

    command("compile", "run a SYNTH program and print it as miniSYNTH").add_argument("file", metavar="FILE")
    command("outputs", "list the sound outputs, and why any is unavailable")
    desktop = command("desktop", "add abcgui to the applications menu, and let it open .abc files")
    desktop.add_argument("--remove", action="store_true", help="undo that")
    return parser, set(commands.choices)


def main(argv: list[str] | None = None) -> int:
    """Run a command line, and give its exit status."""
    provide_missing_streams()
    keep_numpy_to_one_thread()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        with endings_as_interrupts():
            return _run(sys.argv[1:] if argv is None else argv)
    except CommandError as error:
        complain(str(error))
        return error.status
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:
        return _report_failed_output(error)


def _run(words: list[str]) -> int:
    try:
        arguments = _arguments(words)
        if sys.platform == "win32":
            expand_wildcards(arguments)
        status: int = import_module(f".subcommands.{arguments.command}", __name__).run(arguments)
        return status
    finally:
        sys.stdout.flush()  # Here, where a failure can still be told.


def _arguments(words: list[str]) -> argparse.Namespace:
    parser, commands = _parser()
    if words and (words[0] in commands or words[0].startswith("-")) and words[0] != "--":
        gc.set_threshold(100_000, 50, 1000)  # A tunebook makes millions of small objects, none in a cycle.
        return parser.parse_args(words)
    window = argparse.ArgumentParser(prog="abcgui", add_help=False)
    window.add_argument("files", nargs="*", metavar="FILE")
    return window.parse_args(words, argparse.Namespace(command="window"))


def _report_failed_output(error: OSError) -> int:
    """Report an OSError, and return the exit status.

    Subcommands explain their own files' failures, so one that names no file is a standard stream's.
    """
    if error.filename:
        complain(f"{error.filename}: {error.strerror}")
        return 1
    point_at_null(STDOUT)  # Or Python would complain again when it flushed at exit.
    closed_pipe = errno.EINVAL if sys.platform == "win32" else errno.EPIPE
    if error.errno in (errno.EPIPE, closed_pipe):  # As with `| head`, which is no failure.
        return 0
    complain(f"abcgui: the output was not all written: {error.strerror or error}")
    return 1
