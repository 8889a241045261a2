"""Steps that the tests of editing share. Each takes a SessionDriver, or a Driver."""

SONG = """X:1
T:Evening
M:4/4
L:1/4
Q:1/4=60
K:C
C D E F|G A B c|
w:sun goes down be-hind the hill-side
c B A G|F E D C|]
w:all the birds have gone to bed now
"""
BOOK = f"X:7\nT:Before\nK:G\nGABc|\n\n{SONG}\nX:9\nT:After\nK:D\nDEFG|\n"


def settle(app):
    editing = app.session.editing
    app.until(lambda: not (editing.editor.busy or editing.saver.busy or editing.timing.busy or app.player.busy))
    app.settle()


def edit(app):
    """Open the editor on the open song."""
    editor = app.session.editing.editor
    editor.open()
    settle(app)
    assert editor.is_open
    return editor


def change(app, old, new):
    editor = app.session.editing.editor
    assert old in editor.text
    editor.replace_text(editor.text.replace(old, new, 1))
    settle(app)


def play(app, title):
    app.session.listing.play(app.titles().index(title))
    app.playing(title)
    settle(app)


def pitches(app):
    return [note.pitch for note in app.player.performance.timeline.notes]


def words(app):
    return " ".join(line.text for line in app.player.lines)
