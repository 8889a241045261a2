"""Reads a video back, as a player would."""

import numpy as np
import pytest

av = pytest.importorskip("av", reason="PyAV, the `video` extra, is not installed")

FRAME_SECONDS = 1 / 30


def pictures(path, start_seconds=0.0, end_seconds=float("inf")):
    """Yield the time and the RGB pixels of each frame in a span."""
    with av.open(str(path)) as file:
        file.seek(round(start_seconds * av.time_base))
        for frame in file.decode(video=0):
            if frame.time >= end_seconds:
                break
            if frame.time >= start_seconds:
                yield frame.time, frame.to_ndarray(format="rgb24")


def picture_at(path, seconds):
    return next(pictures(path, seconds))[1]


def coloured(picture, colour, tolerance=24):
    """Return which pixels are of about a colour such as `#ffc24b`."""
    wanted = np.array(list(bytes.fromhex(colour[1:])), np.int16)
    return (np.abs(picture - wanted) <= tolerance).all(axis=2)


def sound(path):
    """Return the left channel, with its first sample at the video's time zero, and its rate."""
    with av.open(str(path)) as file:
        frames = [(frame.time, frame.to_ndarray()[0]) for frame in file.decode(audio=0)]
        rate = file.streams.audio[0].codec_context.sample_rate
    assert frames[0][0] == 0
    return np.concatenate([samples for _, samples in frames]), rate


def onset_seconds(samples, rate, start_seconds):
    """Return when the sound first rises, in the two seconds from a silent time."""
    start = round(start_seconds * rate)
    levels = np.abs(samples[start : start + 2 * rate])
    return (start + np.argmax(levels > levels.max() / 20)) / rate


def lighting_seconds(path, start_seconds):
    """Return the time of the first frame with a syllable's glow, in the two seconds from a time with none."""
    for seconds, picture in pictures(path, start_seconds, start_seconds + 2):
        if coloured(picture[::2, ::2], "#3b3323", tolerance=8).sum() > 200:
            return seconds
    raise AssertionError("nothing was lit")
