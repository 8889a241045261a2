"""What fitting costs and how much it sings, on the folder that ABCGUI_CORPUS names, else on the shipped songs."""

import os
import time
from collections import Counter
from pathlib import Path

from support.songs import ROOT, abc, read

from abcgui import SongError, read_tunes
from abcgui.fitting import fitted
from abcgui.library import describe
from abcgui.music import Timing

from .common import show, spread

TUNE = "C D E F | G A G2 | F E D E | D C C2 |"
LINE = "W:Down the river goes the boat, past the mill and past the moat\n"
HUGE = {
    "20,000 verses": abc(TUNE + "\n" + "".join(f"W:{number % 999 + 1}.{LINE[2:]}" for number in range(20_000))),
    "one stanza of 20,000 lines": abc(f"{TUNE}\n{LINE * 20_000}"),
    "2,000 lines of dots": abc(f"{TUNE}\n" + f"W:Oh la la la la la la{'. ' * 480}x\n" * 2000),
    "1,400 notes in four repeats, 2,000 lines": abc(f"|:{TUNE * 12}:|" * 4 + f"\n{LINE * 2000}"),
}


def timed(work):
    start = time.process_time()
    return work(), time.process_time() - start


def main():
    folder = Path(os.environ.get("ABCGUI_CORPUS") or ROOT / "songs")
    fitted(read_tunes(ROOT / "songs/my_bonnie.abc")[0].read())  # The imports are not counted.
    counts = {}
    fitting_seconds = []
    skimming_seconds = judging_seconds = 0.0
    for path in sorted(folder.rglob("*.abc")):
        count = counts.setdefault(path.parent.name, Counter())
        for tune in read_tunes(path):
            summary, seconds = timed(tune.summary)
            skimming_seconds += seconds
            row, seconds = timed(lambda tune=tune, summary=summary: describe(tune, 1, summary))
            judging_seconds += seconds
            try:
                piece = tune.read() if "W:" in tune.text or "%%begintext" in tune.text else None
            except SongError:
                continue
            if piece and any(piece.words):
                done, seconds = timed(lambda piece=piece: fitted(piece))
                lyrics = [y for voice in done.voices for line in voice.lyrics for v in line.verses for y in v.lyrics]
                count.update(lyric.timing for lyric in lyrics)
                count.update(text=1, sung=bool(done.stanzas), marked=row.has_lyrics)
                fitting_seconds += [seconds] if done.stanzas else []
    for name, count in counts.items():
        doubt = count[Timing.DOUBTFUL] / (count[Timing.DOUBTFUL] + count[Timing.FITTED] or 1)
        sung = f"{count['sung']} of {count['text']} tunes with text sing it, {count['marked']} are marked as worded"
        show(name, f"{sung}, {doubt:.1%} of fitted syllables are doubtful")
    show("Fitting a song, processor time", spread(fitting_seconds))
    show("Index", f"{skimming_seconds:.2f} s to skim, {judging_seconds:.2f} s to make rows and judge their text")
    for name, text in HUGE.items():
        piece = read(text)
        show(name, f"{timed(lambda piece=piece: fitted(piece))[1]:.1f} s")


if __name__ == "__main__":
    main()
