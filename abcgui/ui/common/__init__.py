"""What every part of the window uses.

`theme` has the colours and icons, and `look` applies the theme in use.
`layouts`, `labels` and `controls` make small widgets, and `banner` shows a message.
"""
