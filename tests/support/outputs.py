"""Outputs and a clock that a test controls."""

from abcgui.playback import Output, OutputError
from abcgui.sampler.messages import NOTE_OFF, NOTE_ON


class Clock:
    now = 0.0

    def __call__(self):
        return self.now


class RecordingOutput(Output):
    name = "Recording"

    def __init__(self, lookahead_seconds=0.0):
        self.lookahead_seconds = lookahead_seconds
        self.messages, self.sounding = [], set()
        self.runs, self.volume, self.closed, self.unplugged = 0, None, False, False

    def begin(self, now):
        super().begin(now)
        self.runs += 1
        self._run_start = len(self.messages)

    def retract(self, seconds):
        this_run = self.messages[self._run_start :]
        del self.messages[self._run_start :]
        self.sounding.clear()
        self.send([message for message in this_run if message.seconds <= seconds])

    def send(self, messages):
        if self.unplugged:
            raise OutputError("It was unplugged.")
        for message in messages:
            key = message.channel, message.number
            if message.command == NOTE_ON:
                assert key not in self.sounding
                self.sounding.add(key)
            elif message.command == NOTE_OFF:
                self.sounding.remove(key)
            self.messages.append(message)

    def silence(self):
        self.sounding.clear()

    def set_volume(self, volume):
        self.volume = volume

    def close(self):
        super().close()
        self.closed = True

    def of(self, command):
        return [message for message in list(self.messages) if message.command == command]

    def pitches(self):
        return [message.number for message in self.of(NOTE_ON)]

    def onsets(self):
        return [(round(message.seconds, 3), message.number) for message in self.of(NOTE_ON)]


class HandCrankedOutput(RecordingOutput):
    """Time passes only when the test moves `heard`, so nothing depends on how fast the computer is."""

    def __init__(self):
        super().__init__(lookahead_seconds=0.001)
        self.heard = 0.0

    def begin(self, now):
        self.heard = 0.0
        super().begin(now)

    def heard_seconds(self, now):
        return self.heard
