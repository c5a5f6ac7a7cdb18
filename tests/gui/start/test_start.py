import datetime

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from gui.app import start_window
from gui.start.sign_in import SignInPage
from gui.start.welcome import StartPages
from laboratory import clock
from laboratory.storage.location import DATABASE, default_folder, holds_laboratory
from tests import keys
from tests.gui.desk import dismiss, paste_over, wait, words_on
from tests.gui.wizard.user import accept, answering, click, field, fill, pick, type_into
from tests.laboratories import PASSWORD, demonstration, empty_laboratory, issued_demonstration
from tests.support import EXAMPLES


@pytest.fixture
def start(shown, monkeypatch):
    monkeypatch.setattr("gui.app.apply_theme", lambda choice: None)
    return lambda file=None, folder=None: shown(start_window(file, folder))


def filled_set_up(window):
    click(window.centralWidget().set_up_button)
    page = window.centralWidget().currentWidget()
    fill(page.identity, {"name": "Made-up Lab", "address": "4 Made-up Way"})
    pick(field(page.identity, "country").editor, "Colombia")
    fill(
        page.person, {"name": "Test head", "login": "Head", "password": PASSWORD, "password_again": PASSWORD}
    )
    return page


def test_the_demonstration_is_ready_to_use_and_opens_again(qtbot, start):
    window = start()
    click(window.centralWidget().demonstration_button)
    wait(qtbot, lambda: window.workspace)
    assert {name: len(column.jobs) for name, column in window.workspace.page.columns.items()} == {
        "received": 1,
        "measuring": 4,
        "review": 0,
        "issued": 3,
    }
    window.close()
    again = start()
    wait(qtbot, lambda: again.workspace)
    assert again.lab.demonstration


def test_ones_own_laboratory_with_a_key_made_here(qtbot, start):
    window = start()
    page = filled_set_up(window)
    fill(page.numbering, {"number_pattern": "LT-{number:03}", "first_number": "41"})
    assert "LT-041" in words_on(page)
    code = page.recovery_code.text()
    fill(page.key, {"new": "short", "new_again": "short"})
    click(page.create_button)
    assert field(page.key, "new").problem_text and not holds_laboratory(default_folder())
    fill(page.key, {"new": "a key's password", "new_again": "a key's password"})
    click(page.create_button)
    wait(qtbot, lambda: window.workspace)
    assert window.lab.settings().letterhead.address == "4 Made-up Way"
    assert (window.lab.settings().letterhead.country, window.lab.settings().first_number) == ("CO", 41)
    with window.lab.keys.open("a key's password") as key:
        assert (key.info.name, key.info.organisation) == ("Test head", "Made-up Lab")
    window.close()

    # The next time, the password can be typed before the laboratory has opened.
    again = start()
    sign_in = again.centralWidget()
    assert isinstance(sign_in, SignInPage) and sign_in.password.hasFocus()
    type_into(sign_in.password, "a wrong password")
    wait(qtbot, sign_in.banner.text)
    assert again.workspace is None

    def recover(dialog):
        QTimer.singleShot(0, close_the_new_code)
        accept(dialog, code=code.lower(), new="a new password", new_again="a new password")

    def close_the_new_code():
        shown = QApplication.activeModalWidget()
        if shown and shown.windowTitle() == "Your new recovery code":
            shown.accept()
        else:
            QTimer.singleShot(5, close_the_new_code)

    with answering(recover):
        click(sign_in.forgotten_button)
    type_into(sign_in.password, "a new password")
    assert again.workspace and again.lab.person.name == "Test head"


def test_an_imported_key_is_checked_before_anything_is_made(qtbot, start, tmp_path):
    (tmp_path / "key.p12").write_bytes(keys.key_file("Demo signer"))
    (tmp_path / "empty").mkdir()
    window = start(folder=tmp_path / "empty")
    page = filled_set_up(window)
    pick(page.key.way.editor, "Import")
    fill(page.key, {"file": str(tmp_path / "key.p12"), "password": "a wrong one"})
    click(page.create_button)
    assert page.banner.state == "bad" and list((tmp_path / "empty").iterdir()) == []
    paste_over(field(page.key, "password").editor, keys.PASSWORD)
    click(page.create_button)
    wait(qtbot, lambda: window.workspace)
    assert (window.lab.folder, window.lab.keys.current().fingerprint) == (
        tmp_path / "empty",
        keys.key("Demo signer").info.fingerprint,
    )


def test_an_existing_folder_is_opened_and_a_damaged_one_explained(qtbot, start, choosing, tmp_path):
    (tmp_path / DATABASE).write_text("no database at all, only words " * 40, "utf-8")
    window = start(folder=tmp_path)
    wait(qtbot, lambda: isinstance(window.centralWidget(), StartPages))
    assert window.centralWidget().banner.state == "bad"
    empty_laboratory(choosing(tmp_path / "good")).close()
    QApplication.processEvents()
    click(window.centralWidget().open_button)
    wait(qtbot, lambda: window.lab)
    assert "Made-up Calibration Ltd" in words_on(window) and window.workspace is None


def test_a_bad_backup_or_server_address_stays_in_its_dialog(start, tmp_path):
    (tmp_path / "notes.txt").write_text("no backup", "utf-8")
    welcome = start().centralWidget()

    def refused(**texts):
        def answer(dialog):
            accept(dialog, **texts)
            assert dialog.banner.state == "bad" and dialog.isVisible()
            dialog.reject()

        return answer

    with answering(refused(backup=str(tmp_path / "notes.txt"))):
        click(welcome.restore_button)
    with answering(refused(url="not an address")):
        click(welcome.join_button)
    assert not holds_laboratory(default_folder())


def test_a_certificate_is_checked_with_no_laboratory(qtbot, start, tmp_path):
    with issued_demonstration(tmp_path / "elsewhere") as lab:
        (tmp_path / "one.pdf").write_bytes(lab.archive.pdf(lab.archive.search()[0].number))
    page = start(file=tmp_path / "one.pdf").centralWidget()
    wait(qtbot, lambda: page.found)
    assert [answer.state for answer in page.answers.answers.values()] == ["good", "info", "info", "good"]


def test_a_job_file_is_taken_in_and_opened(qtbot, start, tmp_path):
    demonstration(tmp_path).close()
    window = start(EXAMPLES / "inm-in-sn" / "job.toml", tmp_path)
    wait(qtbot, lambda: window.workspace and window.workspace.address.kind == "job")
    assert len(window.workspace.page.draft.job.readings) == 10
    assert [source.name for source in window.lab.jobs.sources(1)] == ["job.toml", "readings.csv"]


def test_enter_in_the_last_field_creates_the_laboratory(qtbot, start):
    window = start()
    page = filled_set_up(window)
    fill(page.key, {"new": "a key's password"})
    type_into(field(page.key, "new_again").editor, "a key's password")
    wait(qtbot, lambda: window.workspace)
    assert window.lab.keys.current()


def test_the_first_sign_in_here_guesses_no_name_and_shows_the_folder(qtbot, start, tmp_path):
    empty_laboratory(tmp_path / "restored").close()
    window = start(folder=tmp_path / "restored")
    wait(qtbot, lambda: window.lab)
    page = window.centralWidget()
    assert page.login.currentText() == "" and str(tmp_path / "restored") in words_on(page)


def test_a_date_months_ahead_is_questioned_before_it_reaches_the_log(qtbot, start, tmp_path, monkeypatch):
    empty_laboratory(tmp_path).close()
    later = clock.now() + datetime.timedelta(days=91)
    monkeypatch.setattr(clock, "now", lambda: later)
    window = start(folder=tmp_path)
    wait(qtbot, lambda: window.lab)
    page = window.centralWidget()
    page.login.setCurrentText("head")
    with answering(dismiss):
        type_into(page.password, PASSWORD)
    assert window.lab.person is None and "date" in page.banner.text()
    with answering():
        type_into(page.password, PASSWORD)
    assert window.workspace
