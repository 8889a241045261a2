"""The window. Widgets show the state of a `Session` and pass on intent; they hold no musical logic.

`app` starts Qt, and `main_window` lays out and joins what a user sees:

    browser    the library's sidebar and list of songs
    song       the open song: its words, score and problems
    editor     the open song's source, loaded only when it is wanted
    practice   tempo, key, loop, verses and the mixer
    singing    the notes to sing, the singer's pitch and marks, and the microphone's set-up
    transport  the bar along the bottom, and the sound menu
    stage      the song alone, filling a screen, and the leader's console

`commands` has the menus and keys, and `exporting` the dialogs for export and print.
`common` has the theme and the small widgets that all of these use.
"""
