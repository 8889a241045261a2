from support.songs import abc, beats, letters, pitches, read

from abcgui import build_timeline, parse_tunes, read_tunes


def test_tunebooks():
    book = (
        "%abc-2.1\nL:1/2\nC:Everyone\n\nA preface, in a few words.\n\nT:One\nX:7\nK:C\nC D|\n\nE F|]\n\n"
        "Some prose about the next tune.\n\nX:7\nT:Two\nH:Long\n+:history\nK:C\n"
        "%%begintext\nbad face\n\n%%endtext\nG A|]\n"
        "X:8\nT:Three\nL:1/4\nK:C\nB|\n\nT:Four\nK:C\nC|"
    )
    tunes = parse_tunes(book)
    assert [(tune.title, tune.line) for tune in tunes] == [("One", 7), ("Two", 16), ("Three", 26), ("Four", 32)]
    timelines = [build_timeline(tune.read()) for tune in tunes]
    assert [(letters(t), beats(t)[0][1]) for t in timelines] == [("CDEF", 2), ("GA", 2), ("B", 1), ("C", 2)]
    assert tunes[1].read().signature.credits == (("C", "Everyone"), ("H", "Long history"))


def test_a_file_with_every_other_line_blank_plays():
    timeline = build_timeline(read(abc("C D|\nw:a b\nE F|", meter="2/4").replace("\n", "\r\r\n")))
    assert (timeline.title, letters(timeline), len(timeline.syllables)) == ("Test", "CDEF", 2)


def test_includes_stay_inside_the_songs_folder(tmp_path):
    folder = tmp_path / "songs"
    folder.mkdir()
    (tmp_path / "outside.abh").write_text("%%MIDI transpose 1\n")
    (folder / "near.abh").write_text("%%MIDI transpose 12\n")
    (folder / "link.abh").symlink_to(tmp_path / "outside.abh")
    (folder / "a.abc").write_text(
        abc("C4|", "I:abc-include near.abh\nI:abc-include ../outside.abh\nI:abc-include link.abh")
    )
    timeline = build_timeline(read_tunes(folder / "a.abc")[0].read())
    assert pitches(timeline) == [72]
    assert ["outside the song's folder" in warning.message for warning in timeline.diagnostics] == [True, True]
