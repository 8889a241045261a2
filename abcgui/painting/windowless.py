"""Qt for a helper process that paints and has no window."""

import os

from PySide6.QtGui import QGuiApplication


def windowless_application() -> QGuiApplication:
    """Start a Qt that needs no screen. Keep the result for as long as anything is painted."""
    if os.name != "nt":  # On Windows the offscreen platform has no fonts.
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    return QGuiApplication([])
