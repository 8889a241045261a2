"""Everything a user can ask for, each with its name and keys. Menus, buttons and the stage all use these.

`actions` makes them, for the groups `play`, `practice`, `sing`, `stage`, `view`, `edit` and `file`.
`menus` arranges them in the menu bar, and `help` has the Help menu's dialogs, with the `guide`.
"""

from .commands import Commands

__all__ = ["Commands"]
