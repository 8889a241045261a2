"""The editor, and what the window says about pasted and unsaved tunes.

Only `launcher` is imported at the start. It makes the `controller` when that is first wanted, which joins the commands
to the session, shows the notices, and asks the questions of `choices` and `encoding_dialog`.
Its `pane` holds `source_edit` with its `highlighter`, a `find_bar` and a `problem_list`.
`typing_keys` keeps the player's keys off all of them.
"""
