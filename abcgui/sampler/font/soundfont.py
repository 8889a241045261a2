"""An open font. Only its lists are read at first; a recording is read when it is asked for."""

import threading
from collections.abc import Iterator
from functools import cache
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from ..signals import Samples
from .chunks import FontError, damaged, find_chunks, read_bytes
from .generators import Generator
from .regions import Region, Zone, read_zones
from .samples import Sample, decode, describe_sample
from .tables import fingerprint, name_of, read_tables

DRUM_BANK = 128
_MOST_REGIONS_FOR_A_NOTE = 16


class SoundFont:
    """An open font. Opening raises FontError, with the cause. Close it, or use it in a `with`."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._file = _open(path)
        self._reading = threading.Lock()
        self._preset_zones = cache(self._read_preset_zones)
        self._instrument_zones = cache(self._read_instrument_zones)
        try:
            self._read_lists()
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> "SoundFont":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._file.close()

    def preset_for(self, bank: int, program: int) -> tuple[int, int] | None:
        """The bank and program that stand in for these. A font of one instrument plays it for all but drums."""
        if (bank, program) in self._presets:
            return bank, program
        same_kind = [preset for preset in self._presets if (preset[0] == DRUM_BANK) == (bank == DRUM_BANK)]
        return min(same_kind, key=lambda preset: (preset[1] != program, preset), default=None)

    def regions(self, preset: tuple[int, int], key: int, velocity: int) -> list[Region]:
        """What a note sounds: often two, for stereo, and none outside the instrument's range."""
        return list(islice(self._regions(self._presets[preset], key, velocity), _MOST_REGIONS_FOR_A_NOTE))

    def frames(self, sample: Sample) -> Samples:
        """Return a sample's sound. Safe from any thread. Raises FontError."""
        try:
            with self._reading:
                data = read_bytes(self._file, sample.place)
        except OSError as error:
            raise _unreadable(error) from error
        return decode(sample, data)

    def _read_lists(self) -> None:
        try:
            chunks = find_chunks(self._file)
            self._tables = read_tables(self._file, chunks)
        except OSError as error:
            raise _unreadable(error) from error
        if "smpl" not in chunks:
            raise damaged("its sound data is missing")
        self.fingerprint = fingerprint(self._tables)
        self._samples = [describe_sample(record, chunks["smpl"]) for record in self._tables["shdr"][:-1]]
        self._presets: dict[tuple[int, int], int] = {}
        for index, preset in enumerate(self._tables["phdr"][["bank", "program"]][:-1].tolist()):
            self._presets.setdefault(preset, index)
        if not self._presets or not any(self._samples):
            raise FontError("it has no instruments")

    def _regions(self, preset_index: int, key: int, velocity: int) -> Iterator[Region]:
        @cache  # Many zones may name one instrument.
        def covering(instrument: int) -> list[Zone]:
            zones = self._instrument_zones(instrument)
            return [zone for zone in zones if zone.covers(key, velocity) and self._samples[zone.target]]

        for preset_zone in self._preset_zones(preset_index):
            if preset_zone.covers(key, velocity):
                name = name_of(self._tables["inst"][preset_zone.target])
                for zone in covering(preset_zone.target):
                    sample = self._samples[zone.target]
                    assert sample
                    yield Region(name, sample, preset_zone, zone)

    def _read_preset_zones(self, index: int) -> list[Zone]:
        tables = self._tables
        first, last = tables["phdr"]["first_bag"][index : index + 2].tolist()
        return read_zones(tables["pbag"][first : last + 1], tables["pgen"], tables["pmod"], Generator.INSTRUMENT)

    def _read_instrument_zones(self, index: int) -> list[Zone]:
        tables = self._tables
        first, last = tables["inst"]["first_bag"][index : index + 2].tolist()
        return read_zones(tables["ibag"][first : last + 1], tables["igen"], tables["imod"], Generator.SAMPLE)


def _open(path: Path) -> BinaryIO:
    try:
        if path.exists() and not path.is_file():  # Opening a pipe would wait for ever.
            raise FontError("it is not a file")
        return path.open("rb")
    except FileNotFoundError as error:
        raise FontError("it is not there") from error
    except OSError as error:
        raise _unreadable(error) from error


def _unreadable(error: OSError) -> FontError:
    return FontError(f"it cannot be read ({error.strerror})")
