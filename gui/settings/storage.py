"""Where the records are; backing them up, and moving them to a server."""

from PySide6.QtWidgets import QWidget

from gui.board.reminders import backup_text
from gui.context import Context
from gui.kit import files
from gui.kit.asking import require
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, button, card, column, facts, label, row, scrolled
from gui.kit.marks import StateLabel
from gui.kit.notices import Banner, Prompt
from gui.kit.tasks import wait_for
from gui.start.existing import add_server, restore_backup, server_password
from gui.start.welcome import free_folder
from laboratory.backup import backup, backup_name
from laboratory.server import move
from reports.wording import _, describe


class StorageSection(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, lab = context, context.lab
        self.banner, self.last = Banner(), label(role="muted")
        self.backup_button = button(_("Back up to a file…"), self._back_up, "primary")
        self.restore_button = button(_("Restore a backup…"), self._restore)
        self.move_button = button(_("Move to a PostgreSQL server…"), self._move)
        for each in (self.backup_button, self.move_button):
            each.setEnabled(lab.may("administer"))
        where = facts([(_("Folder"), str(lab.folder)), (_("Database"), lab.database)])
        warnings = [StateLabel(describe(warning), "caution") for warning in lab.warnings]
        about_backup = _(
            "One file holds every record, reading, certificate and encrypted key. Keep it on another disk. "
            "A backup is also made before each upgrade of the records."
        )
        about_server = _(
            "Never put the laboratory's folder on a network share or in a synchronised folder: its database "
            "can be damaged there. For several computers, move the records to a server, and join it from "
            "each."
        )
        cards = (
            card(_("Where the records are"), where, *warnings),
            card(
                _("Backup"), label(about_backup), row(self.backup_button, self.restore_button, (self.last, 1))
            ),
            card(_("Several computers"), label(about_server), row(self.move_button, STRETCH)),
        )
        self.setLayout(column(self.banner, (scrolled(*cards, STRETCH), 1)))
        self.refresh()

    def refresh(self) -> None:
        with self.banner.catching():
            self.last.setText(backup_text(self._context.lab.history.last_backup()))

    def _back_up(self) -> None:
        if path := files.choose_target(self, _("Back up to a file"), backup_name()):
            with self.banner.catching():
                lab = self._context.lab
                wait_for(
                    self, _("Backing up…"), lambda progress: backup(lab, path, progress), cancellable=True
                )
                self.refresh()
                self.banner.say(_("The backup was saved as {path}.", path=str(path)), "good")

    def _restore(self) -> None:
        if restored := restore_backup(self, free_folder()):
            folder = restored.folder
            restored.close()
            words = _(
                "The backup was restored into {folder}. You are still in the laboratory as it was.",
                folder=str(folder),
            )
            self.banner.say(
                words, "good", (_("Open the restored one"), lambda: self._context.open_laboratory(folder))
            )

    def _move(self) -> None:
        lab, form = self._context.lab, Form(20)
        add_server(form, _("An empty database."))

        def move_records() -> None:
            require(form, "url")
            given = form.values()
            wait_for(
                dialog,
                _("Moving the records…"),
                lambda progress: move(lab, given["url"], given["password"], progress),
            )

        text = _(
            "Every record is copied and checked. Then this folder uses the server, and you sign in again."
        )
        dialog = Prompt(
            self, _("Move to a PostgreSQL server"), text, _("Move"), form, act=move_records, width=680
        )
        if self._context.settle() and dialog.exec():
            self._context.open_laboratory(lab.folder, server_password(form))
