import hashlib
import ssl

from PIL import Image
from PySide6.QtWidgets import QPushButton

from engine.job import Cmc
from laboratory.laboratory import open_laboratory
from tests import keys
from tests.gui.desk import become, cells, dismiss, paste_over, press, wait, words_on
from tests.gui.wizard.user import accept, answering, click, field, fill, paste_into, pick, type_into
from tests.laboratories import PASSWORD
from tests.laboratory.conftest import server, session_server  # noqa: F401 (fixtures)
from tests.reports.signing.stamp_server import stamp_server


def button_called(within, text):
    return next(
        each for each in within.findChildren(QPushButton) if each.text().startswith(text) and each.isVisible()
    )


def test_one_save_stores_every_section_and_spares_anothers_change(own_window, choosing, tmp_path):
    lab, page = own_window.lab, own_window.workspace.show_section("settings")
    Image.new("RGB", (40, 20), "navy").save(logo := choosing(tmp_path / "logo.png"))
    fill(page, {"letterhead.accreditation_number": "LC-000"})
    pick(field(page, "letterhead.country").editor, "Colombia")
    click(field(page, "letterhead.logo").editor)
    page.show_part("documents")
    pick(field(page, "letterhead.decimal_sign").editor, "Comma")
    fill(page, {"number_pattern": "T-{number:03}"})
    assert "T-001" in words_on(page)
    page.show_part("texts")
    fill(page, {"letterhead.texts.es.footer": "Pie"})
    page.show_part("scope")
    paste_into(field(page, "cmc").editor, "0\t420\t2,5")
    page.show_part("checks")
    fill(page, {"limits.tpw_change_mK": "0.5"})
    lab.save_settings(lab.settings().changed(first_number=40))
    type_into(page.reason.editor, "Accredited")
    click(page.save_button)
    saved = lab.settings()
    letterhead = saved.letterhead
    assert (letterhead.accreditation_number, letterhead.country, letterhead.decimal_sign) == (
        "LC-000",
        "CO",
        ",",
    )
    assert (letterhead.logo, letterhead.texts) == (logo.read_bytes(), {"es": {"footer": "Pie"}})
    assert (saved.number_pattern, saved.first_number, saved.limits.tpw_change_mK) == (
        "T-{number:03}",
        40,
        0.5,
    )
    assert saved.cmc == (Cmc(range_C=(0, 420), U_mK=2.5),) and lab.history.recent()[0].reason == "Accredited"


def test_bad_settings_are_not_saved_and_not_silently_dropped(own_window, choosing, tmp_path):
    page = own_window.workspace.show_section("settings")
    before = own_window.lab.settings()
    choosing(tmp_path / "logo.png").write_text("no picture", "utf-8")
    click(field(page, "letterhead.logo").editor)
    assert field(page, "letterhead.logo").problem_text
    page.show_part("scope")
    paste_into(field(page, "cmc").editor, "420\t0\t2")
    page.show_part("checks")
    click(page.save_button)
    assert field(page, "cmc").problem_text and own_window.lab.settings() == before
    with answering(dismiss):
        press(own_window, "Ctrl+L")
    assert own_window.workspace.page is page


def test_only_an_administrator_can_save(demo_window):
    become(demo_window, "technician")
    page = demo_window.workspace.show_section("settings", "identity")
    assert field(page, "letterhead.name").editor.isReadOnly() and not page.save_button.isEnabled()


def test_a_time_stamp_server_is_tried(own_window, tmp_path):
    page = own_window.workspace.show_section("settings", "approval")
    with stamp_server(tmp_path) as stamping:
        fill(page, {"time_stamping.url": stamping.url})
        click(button_called(page, "Test the server"))
    assert "The server answered" in words_on(page)
    click(page.save_button)
    assert own_window.lab.settings().time_stamping.url == stamping.url


def test_a_person_is_added_given_a_key_and_signs_in(own_window, choosing, tmp_path):
    people = own_window.workspace.show_section("settings", "people").panels["people"]
    (tmp_path / "key.p12").write_bytes(keys.key_file("Demo signer"))

    def add(dialog):
        click(field(dialog, "roles").boxes["technician"])
        accept(dialog, name="Test technician", login="bench", password=PASSWORD, password_again="another one")
        assert "differ" in field(dialog, "password_again").problem_text
        accept(dialog, password_again=PASSWORD)

    def import_key(dialog):
        pick(field(dialog, "way").editor, "Import")
        accept(dialog, file=str(tmp_path / "key.p12"), password="a wrong one")
        assert "password" in dialog.banner.text()
        paste_over(field(dialog, "password").editor, keys.PASSWORD)
        accept(dialog)

    with answering(add):
        click(people.add_button)
    with answering(import_key):
        click(people.keys.add_button)
    exported = choosing(tmp_path / "public.crt")
    click(people.keys.export_button)
    fingerprint = hashlib.sha256(ssl.PEM_cert_to_DER_cert(exported.read_text("ascii"))).hexdigest()
    assert fingerprint == keys.key("Demo signer").info.fingerprint and b"PRIVATE" not in exported.read_bytes()
    become(own_window, "bench", PASSWORD)
    account = own_window.workspace.show_section("settings").panels["account"]
    with answering(
        lambda dialog: accept(dialog, old=PASSWORD, new="another password", new_again="another password")
    ):
        click(account.password_button)
    with answering(lambda dialog: accept(dialog, reason="Left the bench")):
        click(account.keys.retire_button)
    assert cells(account.keys.listing, 4) == ["Retired: Left the bench"]
    become(own_window, "bench", "another password")


def test_a_library_that_is_no_tokens_is_told_beside_its_field(own_window, tmp_path):
    (tmp_path / "token.so").write_text("no library", "utf-8")
    keys_panel = own_window.workspace.show_section("settings", "account").panels["account"].keys

    def look(dialog):
        pick(field(dialog, "way").editor, "Use a token")
        fill(dialog, {"library": str(tmp_path / "token.so")})
        assert "token.so" in field(dialog, "token").problem_text
        dismiss(dialog)

    with answering(look):
        click(keys_panel.add_button)


def test_the_last_administrator_stays(own_window):
    people = own_window.workspace.show_section("settings", "people").panels["people"]

    def demote(dialog):
        click(field(dialog, "roles").boxes["administrator"])
        accept(dialog)
        assert "administrator" in dialog.banner.text()
        dismiss(dialog)

    with answering(demote):
        click(people.change_button)
    assert own_window.lab.may("administer")


def test_a_backup_is_restored_beside_the_laboratory(qtbot, own_window, choosing, tmp_path):
    own_window.lab.jobs.intake()
    storage = own_window.workspace.show_section("settings", "backups").panels["backups"]
    assert "No good backup" in storage.last.text()
    path = choosing(tmp_path / "one.sprtcal-backup")
    click(storage.backup_button)
    assert "today" in storage.last.text()
    own_window.lab.jobs.intake()
    with answering(lambda dialog: accept(dialog, backup=str(path), folder=str(tmp_path / "restored"))):
        click(storage.restore_button)
    click(storage.banner.action_button)
    wait(qtbot, lambda: own_window.lab and own_window.lab.folder == tmp_path / "restored")
    own_window.lab.sign_in("head", PASSWORD)
    assert len(own_window.lab.jobs.search()) == 1


def test_a_network_share_is_warned_of(qtbot, own_window, monkeypatch):
    monkeypatch.setattr("laboratory.storage.location.on_network_share", lambda folder: True)
    own_window.open_folder(own_window.lab.folder)
    wait(qtbot, lambda: own_window.lab)
    page = own_window.centralWidget()
    type_into(page.login.lineEdit(), "head")
    type_into(page.password, PASSWORD)
    reminders = own_window.workspace.page.reminders
    wait(qtbot, lambda: reminders.banners)
    assert "network" in reminders.banners[0].text()


def test_the_move_to_a_server_and_a_second_computer(qtbot, demo_window, server, tmp_path):  # noqa: F811
    url = server.new_database()
    demo_window.lab.jobs.intake()
    storage = demo_window.workspace.show_section("settings", "storage").panels["storage"]
    with answering(lambda dialog: accept(dialog, url=url)):
        click(storage.move_button)
    wait(
        qtbot,
        lambda: (
            demo_window.workspace and demo_window.lab and demo_window.lab.database.startswith("postgresql")
        ),
    )
    with open_laboratory(demo_window.lab.folder) as first:
        first.jobs.intake()
    demo_window.change_laboratory()
    with answering(lambda dialog: accept(dialog, url=url, folder=str(tmp_path / "second"))):
        click(demo_window.centralWidget().join_button)
    wait(qtbot, lambda: demo_window.workspace)
    assert len(demo_window.workspace.page.columns["received"].jobs) == 2


def test_an_accreditation_with_no_scope_is_warned_of(qtbot, own_window):
    page = own_window.workspace.show_section("settings")
    assert not page.warning.isVisible()
    fill(page, {"letterhead.accreditation_number": "LC-000"})
    click(page.save_button)
    board = own_window.workspace.show_section("board")
    wait(qtbot, lambda: any("no CMC" in each.text for each in board.reminders.reminders))
    own_window.workspace.show_section("settings")
    click(page.warning.action_button)
    paste_into(field(page, "cmc").editor, "0\t420\t2,5")
    assert not page.warning.isVisible()


def test_the_window_takes_the_laboratorys_new_name(own_window):
    page = own_window.workspace.show_section("settings", "identity")
    fill(page, {"letterhead.name": "Made-up Thermometry"})
    click(page.save_button)
    assert "Made-up Thermometry" in own_window.windowTitle()
    assert "Made-up Thermometry" in words_on(own_window.menuBar())
