"""`abcgui desktop [--remove]`: a menu entry for this user, by which a file manager can open `.abc` files."""

from argparse import Namespace

from ...system.desktop import DesktopError, desktop_entry
from ..terminal import CommandError, say


def run(arguments: Namespace) -> int:
    entry = desktop_entry()
    if entry is None:
        say("This application opens .abc files as it is. To undo that, move it to the Trash.")
        return 0
    try:
        if arguments.remove:
            report = [f"Removed {each}" for each in entry.remove()] or [f"abcgui was not in {entry.menu_name}."]
        else:
            report = [f"Wrote {each}" for each in entry.install()]
    except DesktopError as error:
        raise CommandError(f"abcgui: {error}") from error
    for line in report:
        say(line)
    return 0
