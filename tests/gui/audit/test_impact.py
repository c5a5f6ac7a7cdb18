"""A laboratory of release 1.0.0, opened after the upgrade."""

import shutil
import zipfile

import pytest
from PySide6.QtWidgets import QPlainTextEdit

from gui.kit.notices import Prompt
from gui.shell.preferences import Preferences
from gui.shell.window import MainWindow
from laboratory.audit.impact import should_offer
from laboratory.laboratory import open_laboratory
from tests.gui.audit.test_certificate import examined, marks
from tests.gui.desk import cells, wait
from tests.gui.wizard.user import accept, answering, click
from tests.laboratories import PASSWORD
from tests.release_fixtures import RELEASES


@pytest.fixture
def upgraded(shown, tmp_path):
    lab = open_laboratory(shutil.copytree(RELEASES / "1.0.0" / "laboratory", tmp_path / "old"))
    lab.sign_in("signer", PASSWORD)
    window = MainWindow(Preferences(None))
    window.adopt(lab)
    return shown(window)


def test_from_the_offer_to_the_decisions(qtbot, upgraded, choosing, tmp_path):
    wait(qtbot, lambda: upgraded.findChild(Prompt))
    click(upgraded.findChild(Prompt).accept_button)
    tab = upgraded.workspace.page.tabs.built["impact"]
    wait(qtbot, lambda: tab.report)
    assert not should_offer(upgraded.lab)
    tab.listing.choose(cells(tab.listing, 0).index("T/003"))
    name, old, new = cells(tab.changes.figures, 0, 1, 2)[0]
    assert "U/mK" in name and old != new

    def give_reason(dialog):
        dialog.findChild(QPlainTextEdit).setPlainText("Small against U")
        click(dialog.accept_button)

    with answering(give_reason):
        click(tab.accept_button)
    wait(qtbot, lambda: ("T/003", "No replacement needed") in cells(tab.listing, 0, 1))
    assert "Small against U" in tab.decision.text() and not tab.accept_button.isVisible()
    exported = choosing(tmp_path / "list.xlsx")
    click(tab.export_button)
    assert zipfile.is_zipfile(exported)
    with answering(accept):
        click(tab.replace_button)
    job = upgraded.lab.jobs.entry(upgraded.workspace.page.draft.job_id)
    assert job.replaces == "T/003" and "edition 2" in job.replacement_reason
    upgraded.workspace.open_certificate("T/003")
    page = examined(qtbot, upgraded)
    assert (marks(page), page.verdict.state) == (["good", "good", "good", "caution"], "good")
    assert cells(page.tabs.show_tab("edition").figures, 0)[0] == name
