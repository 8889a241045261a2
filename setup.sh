#!/bin/sh
# Sets up abcgui in .venv beside this file, with the system libraries that Qt needs, and then:
#   ./setup.sh [ARGUMENT...]       runs abcgui; with no arguments, that opens the window
#   ./setup.sh test [ARGUMENT...]  runs the tests, on up to four cores; -n0 runs them in one process
#   ./setup.sh dev                 only installs, with the tools for testing and linting
set -eu
here=$(cd "$(dirname "$0")" && pwd)
venv=$here/.venv

find_python() {
    # 3.12 and 3.11 come first because python-rtmidi, for MIDI ports, has no wheels after them.
    for name in ${PYTHON:-} python3.12 python3.11 python3 python3.13 python3.14; do
        if "$name" -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$name"
            return
        fi
    done
}

missing_packages() {
    known=$(PATH=$PATH:/sbin:/usr/sbin ldconfig -p)
    for pair in libEGL.so.1:libegl1 libGL.so.1:libgl1 libglib-2.0.so.0:libglib2.0-0 libdbus-1.so.3:libdbus-1-3 \
        libfontconfig.so.1:libfontconfig1 libxkbcommon-x11.so.0:libxkbcommon-x11-0 libxcb-cursor.so.0:libxcb-cursor0 \
        libxcb-icccm.so.4:libxcb-icccm4 libxcb-keysyms.so.1:libxcb-keysyms1 libxcb-shape.so.0:libxcb-shape0 \
        libpulse.so.0:libpulse0 'libasound.so.2:libasound2t64|libasound2'; do
        case $known in *"${pair%:*} "*) ;; *) printf '%s, ' "${pair#*:}" ;; esac
    done
    # The score is spaced for Times, whose widths Liberation shares.
    for font in fonts-dejavu-core fonts-liberation; do
        dpkg-query -W -f '${Status}\n' $font 2>/dev/null | grep -q 'ok installed' || printf '%s, ' $font
    done
    [ -n "$(find_python)" ] || printf 'python3, python3-venv, ca-certificates, '
}

# Fails, after saying how to do it by hand, if it cannot install them.
install_packages() {
    # `satisfy` takes alternatives, and ALSA's package has another name in newer releases.
    install="apt-get update && DEBIAN_FRONTEND=noninteractive apt-get satisfy -y --no-install-recommends '$1'"
    if [ "$(id -u)" = 0 ]; then
        sh -c "$install" && return
    elif command -v sudo >/dev/null; then
        sudo sh -c "$install" && return
    fi
    printf 'Run this as root, then start again:\n    %s\n' "$install" >&2
    return 1
}

if command -v apt-get >/dev/null && packages=$(missing_packages) && [ -n "$packages" ]; then
    echo "abcgui needs these system packages: ${packages%, }"
    install_packages "${packages%, }" || exit 1
fi

# abcgui plays without it, so it is tried only once.
font_stamp=$venv/.font-tried
if command -v apt-get >/dev/null && [ ! -e /usr/share/sounds/sf2/FluidR3_GM.sf2 ] && [ ! -e "$font_stamp" ]; then
    echo "Installing the FluidR3 SoundFont (140 MB), which sounds better than the one included."
    install_packages fluid-soundfont-gm || echo "Going on with the included SoundFont."
    mkdir -p "$venv"
    touch "$font_stamp"
fi

case ${1:-} in test | dev) extras='[dev]' ;; *) extras='' ;; esac
stamp=$venv/.installed-$(cksum <"$here/pyproject.toml" | cut -d ' ' -f 1)
if ! { [ -e "$stamp$extras" ] || [ -e "${stamp}[dev]" ]; }; then
    python=$(find_python)
    if [ -z "$python" ]; then
        echo "abcgui needs Python 3.11 or later, with its venv module. Install one, or name it in PYTHON." >&2
        exit 1
    fi
    echo "Installing abcgui into $venv. This takes a minute, once."
    [ -x "$venv/bin/pip" ] || "$python" -m venv "$venv"
    (cd "$here" && "$venv/bin/python" -m pip install --quiet --disable-pip-version-check --editable ".$extras")
    # Apart, since abcgui works without it, and it must never be compiled.
    (cd "$here" && "$venv/bin/python" -m pip install --quiet --disable-pip-version-check --only-binary av --editable '.[video]') ||
        echo "PyAV could not be installed here, so abcgui goes on without making videos."
    "$venv/bin/python" -m compileall -q "$here/abcgui"
    touch "$stamp$extras"
fi

case ${1:-} in
    dev) ;;
    test) shift && cd "$here" && exec "$venv/bin/python" -m pytest -n auto --maxprocesses 4 --dist loadgroup "$@" ;;
    *) exec "$venv/bin/abcgui" "$@" ;;
esac
