import re

import pytest

from gui.shell import manual
from gui.shell.manual import FOLDER, Manual, address_of, anchors, show_manual
from gui.shell.topics import TOPICS
from reports.wording import speaking
from tests.gui.desk import press
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted(FOLDER.rglob("*.md"))]


def test_f1_opens_the_manual_at_the_page_in_hand(demo_window):
    demo_window.workspace.show_section("settings")
    press(demo_window, "F1")
    opened = demo_window.findChild(Manual)
    assert opened.isVisible() and opened.browser.source().fileName() == "administration.md"


def test_a_topic_opens_at_its_heading_in_the_users_language(qtbot, demo_window, tmp_path, monkeypatch):
    (tmp_path / "es").mkdir()
    filler = "Text.\n\n" * 200
    (tmp_path / "guide.md").write_text(f"# Guide\n\n{filler}## Readings\n\n{filler}", encoding="utf-8")
    (tmp_path / "es/guide.md").write_text(f"# Guía\n\n{filler}## Lecturas, sí\n\n{filler}", encoding="utf-8")
    monkeypatch.setattr(manual, "FOLDER", tmp_path)
    with speaking("es"):
        browser = show_manual(demo_window, "guide.md#readings").browser
    top = browser.viewport().rect().topLeft()
    assert browser.cursorForPosition(top + type(top)(40, 10)).block().text() == "Lecturas, sí"


@pytest.mark.parametrize("code", ["en", "es"])
def test_every_topic_is_in_the_manual(code):
    with speaking(code):
        assert all(address_of(topic).isLocalFile() for topic in TOPICS.values())
    assert [topic for topic in TOPICS.values() if not (FOLDER / topic.partition("#")[0]).is_file()] == []


def test_a_translation_has_the_headings_of_its_original():
    def levels(page):
        return re.findall(r"(?m)^#+(?= )", page.read_text(encoding="utf-8"))

    assert [page.name for page in FOLDER.glob("*/*.md") if levels(page) != levels(FOLDER / page.name)] == []


def test_every_link_leads_somewhere():
    broken = []
    for page in PAGES:
        for link in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text(encoding="utf-8")):
            name, _mark, anchor = link.partition("#")
            target = page.parent / name if name else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.relative_to(ROOT)}: {link}")
    assert broken == []


def test_every_paragraph_of_a_long_page_is_shown(qtbot, demo_window):
    opened = Manual(demo_window)
    opened.show_topic("technician.md#results")
    document = opened.browser.document()
    blocks = [document.findBlockByNumber(number) for number in range(document.blockCount())]
    qtbot.waitUntil(lambda: all(block.layout().lineCount() for block in blocks if block.text()))
