"""MusicXML files in the library's folders."""

from support.scores import archive, notes, score, sung

HEAD = "<movement-title>{}</movement-title>"


def ave(title="Ave verum"):
    return score(sung("a- ve ve- rum"), notes("D E G B"), head=HEAD.format(title))


def test_scores_are_listed_and_other_xml_is_passed_over(shelf):
    shelf.write("ave.XML", ave())
    shelf.write("build.xml", "<project><name>score-partwise</name></project>")
    shelf.write("empty.xml", "")
    (shelf.folder / "locus.mxl").write_bytes(archive({"a.xml": score(notes("C", 4), head=HEAD.format("Locus iste"))}))
    assert shelf.scan().problems == []
    assert shelf.titles() == ["Ave verum", "Locus iste"]
    assert shelf.scan().files_read == 0


def test_a_score_is_found_by_its_words(shelf):
    shelf.write("a.musicxml", ave("Motet"))
    shelf.scan()
    assert shelf.titles("ave verum") == ["Motet"]


def test_a_damaged_archive_is_listed_with_its_cause(shelf):
    (shelf.folder / "torn.mxl").write_bytes(archive({"a.xml": ave()})[:100])
    ((_, problem),) = shelf.scan().problems
    assert "damaged" in problem
    assert shelf.titles() == ["torn"]


def test_a_favourite_holds_when_the_score_is_retitled_moved_and_compressed(shelf):
    path = shelf.write("ave.musicxml", ave())
    shelf.scan()
    shelf.store.set_favourite(shelf.rows()[0].ref, True)
    path.unlink()
    (shelf.folder / "renamed.mxl").write_bytes(archive({"a.xml": ave("Ave verum corpus")}))
    shelf.scan()
    (favourite,) = shelf.store.favourites()
    assert (favourite.path.name, favourite.title) == ("renamed.mxl", "Ave verum corpus")
