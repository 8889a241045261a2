import pytest

from abcgui.library import Catalogue, Index, Query, Store, scan


class Shelf:
    def __init__(self, root):
        self.folder, self.index_file, self.store_file = root / "music", root / "index.sqlite", root / "user.sqlite"
        self.folder.mkdir()
        self.index, self.store = Index(self.index_file), Store(self.store_file)
        self.catalogue = Catalogue(self.store, self.index)
        self.store.add_folder(self.folder)

    def write(self, name, *tunes):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("\n".join(tunes), encoding="utf-8")
        return path

    def scan(self):
        report = scan(self.index_file, self.store.folders())
        self.index.reopen()
        self.catalogue.follow_changes()
        return report

    def rows(self, text="", **options):
        return list(self.index.search(Query(text, **options)))

    def titles(self, text="", **options):
        return [row.title for row in self.rows(text, **options)]


@pytest.fixture
def shelf(tmp_path):
    made = Shelf(tmp_path)
    yield made
    made.index.close()
    made.store.close()
