"""The song alone, for a room.

`window` fills a screen with a `title_card` or the `song_page`, under a floating `control_bar`.
`console` is the leader's part, which stays in the main window.
"""
