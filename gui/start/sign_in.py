"""Signing in. This page is shown before the laboratory's code has loaded, so it imports little."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QProgressBar, QWidget

from engine.problems import Problem
from gui.kit.layout import STRETCH, button, card, centred, column, emblem, label, row
from gui.kit.notices import Banner, Prompt, confirm
from gui.kit.tasks import Reader, wait_for
from reports.wording import _, describe

if TYPE_CHECKING:
    from laboratory.laboratory import Laboratory


def _password_box(name: str) -> QLineEdit:
    box = QLineEdit()
    box.setEchoMode(QLineEdit.EchoMode.Password)
    box.setAccessibleName(name)
    return box


def ask_database_password(parent: QWidget, problem: Problem) -> str:
    """The password that the user types, or nothing if they cancel."""
    box = _password_box(_("Database password"))
    dialog = Prompt(parent, _("Database password"), describe(problem), _("Connect"), box)
    box.setFocus()
    return box.text() if dialog.exec() else ""


class OpeningPage(QWidget):
    """Shown while a laboratory is being opened, which a server that is out of reach can make long."""

    def __init__(self, folder: Path, change_laboratory: Callable[[], object]) -> None:
        super().__init__()
        busy = QProgressBar(maximum=0, textVisible=False)
        words, where = label(_("Opening the laboratory…"), "heading"), label(str(folder), "muted")
        for each in (words, where):
            each.setAlignment(Qt.AlignmentFlag.AlignCenter)
        other = row(STRETCH, button(_("Change laboratory…"), change_laboratory, "link"), STRETCH)
        self.setLayout(column(centred(420, row(STRETCH, emblem(64), STRETCH), words, busy, where, other)))


class SignInPage(QWidget):
    """It can be typed into before `set_laboratory` is called."""

    signed_in = Signal()
    other_laboratory_wanted = Signal()

    def __init__(self, login: str) -> None:
        super().__init__()
        self._lab: Laboratory | None = None
        self._asked_early = False
        self._laboratory_name = label(_("Opening the laboratory…"), "muted")
        self.login = QComboBox(editable=True)
        self.login.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.login.setAccessibleName(_("User name"))
        self.login.setEditText(login)
        self.password = _password_box(_("Password"))
        self._password_name = label(_("Password"))
        self.banner = Banner()
        self.sign_in_button = button(_("Sign in"), self._sign_in, "primary")
        self.forgotten_button = button(_("Forgotten password…"), self._recover, "link")
        form = card(
            "",
            label(_("User name")),
            self.login,
            self._password_name,
            self.password,
            self.banner,
            row(self.forgotten_button, STRETCH, self.sign_in_button),
        )
        heading = row(
            emblem(52), (column(label("SPRTcal", "title"), self._laboratory_name, gap=0), 1), gap=14
        )
        other = button(_("Change laboratory…"), self.other_laboratory_wanted.emit, "link")
        self._folder = label(role="muted")
        self.setLayout(column(centred(420, heading, form, self._folder, row(other, STRETCH))))
        self.setTabOrder(self.sign_in_button, self.forgotten_button)
        self.setTabOrder(self.password, self.sign_in_button)
        self.setFocusProxy(self.password if login else self.login)
        self.password.returnPressed.connect(self._sign_in)
        if box := self.login.lineEdit():
            box.returnPressed.connect(self._login_entered)

    def set_laboratory(self, lab: "Laboratory") -> None:
        """Offer the laboratory's people, and go on with a sign-in that was asked for meanwhile."""
        self._lab = lab
        # A restored backup has the same name as its original.
        self._folder.setText(str(lab.folder))
        Reader(self, self.banner.show_problem).read(
            lambda: (
                [each.login for each in lab.people.all() if each.active],
                lab.settings().letterhead.name,
            ),
            lambda found: self._offer(lab, *found),
        )
        if lab.demonstration:
            self._password_name.hide()
            self.password.hide()
            self.forgotten_button.hide()
            self.banner.say(_("A demonstration laboratory asks for no password."))
            self.login.setFocus()
        if self._asked_early:
            self._sign_in()

    def _offer(self, lab: "Laboratory", logins: list[str], name: str) -> None:
        typed = self.login.currentText()
        self.login.addItems(logins)
        self._laboratory_name.setText(name)
        if typed:
            self.login.setCurrentText(typed)
        elif not lab.demonstration:
            # Behind a name that is filled in, a password would be typed in plain view.
            self.login.setCurrentIndex(-1)

    def _login_entered(self) -> None:
        if self.password.isHidden():
            self._sign_in()
        else:
            self.password.setFocus()

    def _recover(self) -> None:
        from gui.start.recovery import recover_password

        if self._lab and (login := recover_password(self, self._lab, self.login.currentText().strip())):
            self.login.setCurrentText(login)
            self.banner.say(_("The password was changed."), "good")
            self.password.setFocus()

    def _date_is_accepted(self, lab: "Laboratory") -> bool:
        """Asked before signing in, which would put a wrong date into the log."""
        for doubt in [each for each in lab.warnings if each.code == "laboratory.clock_ahead"]:
            # Not the default button, or the Enter that ended the password could answer it.
            if not confirm(
                self, _("Is today's date right?"), describe(doubt), _("The date is right"), danger=True
            ):
                self.banner.say(_("Correct this computer's date, and then start SPRTcal again."), "caution")
                return False
            lab.warnings.remove(doubt)
        return True

    def _sign_in(self) -> None:
        lab, login, password = self._lab, self.login.currentText().strip(), self.password.text()
        if lab is None:
            self._asked_early = True
            return
        if lab.person:  # a drop-down box reports one Enter twice
            return
        self.password.clear()
        if not self._date_is_accepted(lab):
            return
        with self.banner.catching():
            wait_for(self, _("Signing in…"), lambda progress: lab.sign_in(login, password))
        if lab.person:
            self.signed_in.emit()
