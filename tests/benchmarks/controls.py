"""From a practice control in the window to the first recorded sample that it changes."""

import time

from support.servers import Recorder, pulseaudio, screen
from support.songs import abc

from abcgui.playback import State

from .common import scratch, show, spin, spin_until, spread, window
from .recordings import expected_sound, first_difference, start_frame

ROUNDS = 8
# Tempo and loop are heard only at the next note, so these come every 16 ms. It is as long as a hymn of six verses.
TUNE = abc("C/32E/32G/32c/32" * 400, "%%MIDI program 12\nQ:1/4=120", meter="none")


def loop_back_now(session):
    beat = session.player.scheduler.position_seconds() * 2
    session.practice.set_loop(0.1, beat + 0.1)


CONTROLS = {
    "tempo": lambda session: session.practice.step_tempo(-30),
    "key": lambda session: session.practice.step_transposition(2),
    "loop": loop_back_now,
    "instrument": lambda session: session.practice.set_program(0, 40),
    "mute": lambda session: session.practice.toggle_mute(0),
}


def delay_seconds(session, expected, control, after_seconds):
    recorder = Recorder()
    session.player.scheduler.play()
    spin(after_seconds)
    began = time.monotonic()
    control(session)
    spin(0.5)
    recorded = recorder.stop()
    session.player.scheduler.stop()
    session.practice.reset()
    spin(1.6)
    start = start_frame(recorded, expected)
    return recorder.time_of(start + first_difference(recorded[start:], expected)) - began


def main():
    with scratch() as folder, pulseaudio(), screen(), window() as made:
        session = made.session
        (folder / "run.abc").write_text(TUNE)
        session.open_files([folder / "run.abc"])
        spin_until(lambda: session.player.state is State.PLAYING)
        session.player.scheduler.stop()
        spin(1.6)
        expected = expected_sound(session, 2)
        for name, control in CONTROLS.items():
            delays = [delay_seconds(session, expected, control, 0.6 + 0.013 * number) for number in range(ROUNDS)]
            show(f"{name} to its effect at the sink", spread(delays))


if __name__ == "__main__":
    main()
