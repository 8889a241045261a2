import numpy as np
import pytest

from abcgui.singing.microphone import helper
from abcgui.singing.microphone.capture import CapturedBlock
from abcgui.singing.microphone.protocol import Heard, Opened, OpenMicrophone

BLOCK = CapturedBlock(1.0, np.full(1920, 0.1, np.float32))


class EagerCapture:
    """Has sound before its opening has returned, as a real device may."""

    name = "Microphone"
    names = (name,)
    is_alive = True

    def open(self, wanted, deliver):
        self.deliver = deliver
        deliver(BLOCK)
        return self


@pytest.fixture
def device(monkeypatch):
    capture = EagerCapture()
    monkeypatch.setattr(helper, "open_capture", capture.open)
    return capture


def test_nothing_is_heard_before_the_microphone_is_said_to_be_open(device):
    reports = []
    helper._Listener(OpenMicrophone(), reports.append)
    device.deliver(BLOCK)
    assert [type(report) for report in reports] == [Opened, Heard]


def test_a_fault_on_the_devices_thread_ends_listening_with_its_own_cause(device, monkeypatch):
    def fail(*_):
        raise MemoryError("no room")

    listener = helper._Listener(OpenMicrophone(), lambda _: None)
    monkeypatch.setattr(helper.LiveEar, "hear", fail)
    device.deliver(BLOCK)
    with pytest.raises(MemoryError, match="no room"):
        listener.serve()
