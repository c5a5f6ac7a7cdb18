"""Where the records are, reconciling them, and their server."""

from PySide6.QtWidgets import QWidget

from engine.problems import Message
from gui.context import Context
from gui.kit.asking import require
from gui.kit.fields import TextField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, button, card, clear, column, facts, label, row, scrolled
from gui.kit.marks import StateLabel
from gui.kit.notices import Banner, Prompt, ask_reason
from gui.kit.tasks import Progress, Reader, wait_for
from gui.settings.reconciling import ask_to_reconcile
from gui.settings.reminders import current_warnings
from gui.start.existing import add_server, server_password
from laboratory import clock
from laboratory.access.timekeeping import confirm_clock
from laboratory.server import move, protect_log
from reports.wording import _, describe


def _add_server_administrator(form: Form, hint: str = "") -> None:
    form.add("administrator", _("Server administrator"), TextField("postgres"), hint)
    form.add(
        "administrator_password",
        _("Administrator's password"),
        TextField(secret=True),
        _("It is not stored."),
    )


class StorageSection(QWidget):
    """The Storage part of the settings."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, lab = context, context.lab
        self.banner, self._warnings, self._protection = Banner(), column(gap=8), StateLabel()
        self._reader = Reader(self, self.banner.show_problem)
        self.reconcile_button = button(_("Reconcile the records…"), self._reconcile)
        self.clock_button = button(_("Confirm the date and time…"), self._confirm_clock)
        self.move_button = button(_("Move to a PostgreSQL server…"), self._move)
        self.protect_button = button(_("Protect the log…"), self._protect)
        for each in (self.reconcile_button, self.clock_button, self.move_button, self.protect_button):
            each.setEnabled(lab.may("administer"))
        where = facts([(_("Folder"), str(lab.folder)), (_("Database"), lab.database)])
        about_reconciling = _(
            "After a restore or a change of location, issuing waits until an administrator has accounted for "
            "every certificate number. You can also add the PDF of a certificate that was recorded as lost."
        )
        about_server = _(
            "Never put the laboratory's folder on a network share or in a synchronised folder: its database "
            "can be damaged there. For several computers, move the records to a server, and join it from "
            "each."
        )
        cards = (
            card(_("Location of the records"), where),
            card(
                _("State of the records"),
                self._warnings,
                label(about_reconciling, "muted"),
                row(self.reconcile_button, self.clock_button, STRETCH),
            ),
            card(
                _("Several computers"),
                self._protection if lab.session.store.on_server else label(about_server),
                row(self.move_button, self.protect_button, STRETCH),
            ),
        )
        self.setLayout(column(self.banner, (scrolled(*cards, STRETCH), 1)))
        self.clock_button.hide()
        self.protect_button.setVisible(lab.session.store.on_server)
        self.refresh()

    def refresh(self) -> None:
        """Show the warnings as they stand."""
        lab = self._context.lab
        self.banner.clear()
        self._reader.read(
            lambda: (current_warnings(lab), lab.log_is_unprotected()), lambda found: self._show(*found)
        )

    def _show(self, warnings: list[Message], unprotected: bool) -> None:
        if unprotected:
            self._protection.set(
                _("The account that the computers use can change or delete the log."), "caution"
            )
        else:
            self._protection.set(_("The account that the computers use can only add to the log."), "good")
        clear(self._warnings)
        for warning in warnings:
            self._warnings.addWidget(StateLabel(describe(warning), "caution"))
        if not warnings:
            self._warnings.addWidget(StateLabel(_("Issuing is not on hold."), "good"))
        self.clock_button.setVisible(any(each.code == "laboratory.clock_behind" for each in warnings))

    def _reconcile(self) -> None:
        with self.banner.catching():
            outcome = ask_to_reconcile(self, self._context.lab)
            self.refresh()
            if outcome:
                doubtful = outcome.lost or outcome.given_twice or outcome.passed_over
                self.banner.say(
                    "\n".join(map(describe, outcome.messages())), "caution" if doubtful else "good"
                )

    def _confirm_clock(self) -> None:
        question = _(
            "Is it really {now}? Confirm only if this clock is right and the later times in the log came "
            "from a wrong clock. Say what happened.",
            now=f"{clock.now().astimezone():%Y-%m-%d %H:%M}",
        )
        if reason := ask_reason(self, _("Confirm the date and time"), question, _("Confirm")):
            with self.banner.catching():
                confirm_clock(self._context.lab.session, reason)
                self.refresh()
                self.banner.say(_("The date and time were confirmed."), "good")

    def _move(self) -> None:
        lab, form = self._context.lab, Form(22)
        add_server(form, _("An empty database."))
        _add_server_administrator(
            form, _("With this account, the log is also protected. You can do that later.")
        )
        moved: list[str] = []

        def move_records() -> None:
            require(form, "url")
            given = form.values()

            def work(progress: Progress) -> None:
                if not moved:  # a wrong password for the administrator can be typed again
                    move(lab, given["url"], given["password"], progress)
                    moved.append(server_password_given)
                if given["administrator"]:
                    protect_log(
                        lab.folder,
                        administrator=given["administrator"],
                        password=given["administrator_password"],
                    )

            server_password_given = server_password(form)
            wait_for(dialog, _("Moving the records…"), work, cancellable=True)

        text = _(
            "Every record is copied and checked. Then this folder uses the server, and you sign in again."
        )
        dialog = Prompt(
            self, _("Move to a PostgreSQL server"), text, _("Move"), form, act=move_records, width=720
        )
        if self._context.settle():
            dialog.exec()
        if moved:
            self._context.open_laboratory(lab.folder, moved[0])

    def _protect(self) -> None:
        lab, form = self._context.lab, Form(22)
        _add_server_administrator(form)
        form.fields["administrator"].set_value("postgres")
        hint = _(
            "Only if the present account is a superuser. Every computer must then join with the new one."
        )
        form.add("account", _("New working account"), TextField(), hint)
        form.add("account_password", _("Its password"), TextField(secret=True))

        def protect() -> None:
            require(form, "administrator")
            given = form.values()
            given["password"] = given.pop("administrator_password")
            wait_for(dialog, _("Saving…"), lambda progress: protect_log(lab.folder, **given))

        text = _(
            "The database gets an owner that nobody signs in as. The account that the computers use can then "
            "add to the log, but cannot change it or delete any record."
        )
        dialog = Prompt(self, _("Protect the log"), text, _("Protect"), form, act=protect, width=720)
        if dialog.exec():
            self.refresh()
            if form.values()["account"]:
                self._context.open_laboratory(lab.folder, form.values()["account_password"])
