"""Help opens the singer's guide, whose links and names are all true."""

import re

import pytest
from PySide6.QtCore import QPoint, QUrl
from support.songs import ROOT

from abcgui.ui.commands.guide import GuideWindow

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_help_shows_the_guide_and_follows_its_links(app):
    app.window.commands.help.guide.trigger()
    guide = app.window.findChild(GuideWindow)
    assert guide.page.toPlainText().startswith("A singer's guide")
    assert not guide.back.isEnabled()
    guide.page.anchorClicked.emit(QUrl("#learn-my-part"))
    assert guide.page.cursorForPosition(QPoint(40, 12)).block().text() == "Learn my part"
    guide.page.anchorClicked.emit(QUrl("stage.md"))
    assert guide.page.toPlainText().startswith("Leading a room")
    guide.back.click()
    assert guide.page.toPlainText().startswith("A singer's guide")
    assert guide.page.horizontalScrollBar().maximum() == 0
    guide.close()


def test_the_guides_pictures_are_shrunk_before_they_are_drawn(app):
    app.window.commands.help.guide.trigger()
    guide = app.window.findChild(GuideWindow)
    document = guide.page.document()
    picture = document.find("\ufffc").charFormat().toImageFormat()
    drawn = document.resource(document.ResourceType.ImageResource, QUrl(picture.name()))
    assert drawn.width() == picture.width() < guide.width()
    guide.close()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_somewhere(page):
    for link in re.findall(r"\]\(([^):]+)\)", re.sub(r"`[^`\n]*`", "", page.read_text(encoding="utf-8"))):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8")) if anchor else [""]
        assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings], link


def test_the_guide_calls_controls_what_the_window_does():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "abcgui").rglob("*.py"))
    source = source.replace("&", "").replace("’", "'")
    bold = re.findall(r"\*\*([^*]+)\*\*", (ROOT / "docs/guide.md").read_text(encoding="utf-8"))
    assert len(bold) > 20
    assert [name for name in bold if name not in source and name != "Page Down" and not name.endswith(".")] == []
