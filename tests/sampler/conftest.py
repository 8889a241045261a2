from contextlib import ExitStack
from itertools import count

import pytest
from support.fonts import font_bytes

from abcgui.sampler.font import SoundFont
from abcgui.sampler.mixing import Instruments


@pytest.fixture
def instruments(tmp_path):
    """Makes `Instruments` from the arguments of `font_bytes`."""
    numbers = count()
    with ExitStack() as open_fonts:

        def make(*zones, **options):
            path = tmp_path / f"{next(numbers)}.sf2"
            path.write_bytes(font_bytes(*zones, **options))
            return Instruments(open_fonts.enter_context(SoundFont(path)))

        yield make
