"""The state of the backups, making one by hand, and restoring one."""

from PySide6.QtWidgets import QWidget

from engine.problems import message
from gui.context import Context
from gui.kit import files
from gui.kit.layout import STRETCH, button, card, column, label, row
from gui.kit.marks import State, StateLabel
from gui.kit.notices import Banner
from gui.kit.tasks import Reader, wait_for
from gui.settings.reminders import backup_status
from gui.start.existing import restore_backup
from gui.start.welcome import free_folder
from laboratory.backup import automatic_folder, backup, backup_name
from laboratory.laboratory import Laboratory
from reports.wording import _, describe


def _destination(lab: Laboratory) -> str:
    if not lab.settings().backups.automatic:
        return ""
    if lab.demonstration:
        return _("A demonstration makes no automatic backups.")
    return _("Automatic backups go to {folder}.", folder=str(automatic_folder(lab)))


class BackupsPanel(QWidget):
    """It stands above the form of the schedule."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self.banner, self.last, self._folder = Banner(), StateLabel(), label(role="muted", selectable=True)
        self._reader = Reader(self, self.banner.show_problem)
        self.backup_button = button(_("Back up to a file…"), self._back_up, "primary")
        self.backup_button.setEnabled(context.lab.may("administer"))
        self.restore_button = button(_("Restore a backup…"), self._restore)
        about = _(
            "One file holds every record, reading, certificate and encrypted key. Keep a copy on another "
            "disk."
        )
        buttons = row(self.backup_button, self.restore_button, STRETCH)
        self.setLayout(column(self.banner, card("", self.last, label(about), self._folder, buttons)))
        context.settings_saved.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        """Show the age of the last good backup."""
        lab = self._context.lab
        self.banner.clear()
        self._reader.read(lambda: (backup_status(lab), _destination(lab)), lambda found: self._show(*found))

    def _show(self, status: tuple[str, State], destination: str) -> None:
        self.last.set(*status)
        self._folder.setText(destination)
        self._folder.setVisible(bool(destination))

    def _back_up(self) -> None:
        if path := files.choose_target(self, _("Back up to a file"), backup_name()):
            with self.banner.catching():
                lab = self._context.lab
                made = wait_for(
                    self, _("Backing up…"), lambda progress: backup(lab, path, progress), cancellable=True
                )
                self.refresh()
                if made.fault:
                    self.banner.say(
                        describe(message("laboratory.backup_has_faults", fault=made.fault)), "bad"
                    )
                else:
                    self.banner.say(_("The backup was saved as {path}.", path=str(path)), "good")

    def _restore(self) -> None:
        if restored := restore_backup(self, free_folder()):
            folder = restored.folder
            restored.close()
            words = _(
                "The backup was restored into {folder}. You are still working in the original laboratory.",
                folder=str(folder),
            )
            self.banner.say(
                words, "good", (_("Open the restored one"), lambda: self._context.open_laboratory(folder))
            )
