"""In place of PyInstaller's own hook: abcgui uses only local sockets, which need no plug-in and no OpenSSL."""

hiddenimports = ["PySide6.QtCore"]
