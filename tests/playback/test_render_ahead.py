"""Devices that ask for one period at a time are served from sound that was rendered beforehand."""

import threading

import numpy as np
from support.servers import wait_until

from abcgui.playback.outputs.synth import device
from abcgui.playback.outputs.synth.render_ahead import RenderAhead

PERIOD_FRAMES = 960


class Counting:
    """Renders each frame's own number, and can be held up."""

    def __init__(self):
        self.frames = 0
        self.may_go_on = threading.Event()
        self.may_go_on.set()

    def __call__(self, frames):
        self.may_go_on.wait()
        self.frames += frames
        return np.arange(self.frames - frames, self.frames, dtype=np.float32).repeat(2).tobytes()


def numbers(block):
    return np.frombuffer(block, np.float32)[::2].tolist()


def test_three_periods_are_served_while_one_block_is_held_up_and_nothing_is_lost():
    render = Counting()
    ahead = RenderAhead(render)
    ahead.start()
    render.may_go_on.clear()
    heard = [number for _ in range(3) for number in numbers(ahead.take(PERIOD_FRAMES))]
    assert len(heard) == 3 * PERIOD_FRAMES
    assert ahead.take(PERIOD_FRAMES) == b""
    render.may_go_on.set()
    wait_until(lambda: heard.extend(numbers(ahead.take(441))) or len(heard) > 10 * PERIOD_FRAMES, "more sound")
    ahead.close()
    assert heard == list(range(len(heard)))


def test_the_callback_of_a_one_period_device_does_not_render(monkeypatch):
    monkeypatch.setattr(device, "_ONE_PERIOD_BACKENDS", (device.NO_SOUND_BACKEND.name,))
    threads = []
    stream = device.start_stream(
        [device.NO_SOUND_BACKEND], "", lambda frames, _: threads.append(threading.current_thread().name) or b""
    )
    try:
        wait_until(lambda: len(threads) > 8, "the device to ask for sound")
    finally:
        stream.close()
    assert set(threads) == {threading.current_thread().name, "rendering ahead"}
