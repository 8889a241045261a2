"""In place of PyInstaller's own hook: only the plug-ins that a desktop window needs. GTK's would bring all of GTK."""

from pathlib import Path

from PyInstaller.utils.hooks.qt import add_qt6_dependencies

UNWANTED_FOLDERS = {"egldeviceintegrations", "generic", "xcbglintegrations", "wayland-graphics-integration-client"}
UNWANTED_PLUGINS = ("eglfs", "gtk3", "linuxfb", "minimal", "qpdf", "virtualkeyboard", "vkkhr", "vnc", "tiff", "webp")
SOFTWARE_OPENGL = "opengl32sw"


def is_wanted(path):
    unwanted = any(name in path.name for name in (*UNWANTED_PLUGINS, SOFTWARE_OPENGL))
    return not unwanted and path.parent.name not in UNWANTED_FOLDERS


hiddenimports, all_binaries, datas = add_qt6_dependencies(__file__)
binaries = [(source, folder) for source, folder in all_binaries if is_wanted(Path(source))]
