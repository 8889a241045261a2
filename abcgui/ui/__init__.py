"""The window. Widgets show state and pass on intent; they hold no musical logic.

`main_window` lays out the `browser`, `now_playing` (with its `views`), `practice_panel` and `transport`.
`player` and `browser.library` hold the state that they show, and `commands` all that a user can ask for.
"""
