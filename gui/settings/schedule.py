"""Makes the scheduled backups in the background, while somebody is signed in."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from engine.problems import Problem, message
from gui.context import Context
from gui.kit.tasks import Progress, Task
from reports.wording import _, describe

if TYPE_CHECKING:
    from laboratory.backup import Backup

_FIRST_MS = 60_000  # the start stays quick
_EVERY_MS = 30 * 60_000
_FAILED = "laboratory.automatic_backup_failed"


class BackupSchedule(QObject):
    """It stops with its parent. A backup that is stopped leaves no file."""

    def __init__(self, parent: QObject, context: Context) -> None:
        super().__init__(parent)
        self._context = context
        self.task: Task | None = None
        self.timer = QTimer(self, interval=_FIRST_MS)
        self.timer.timeout.connect(self._look)
        self.timer.start()

    def _look(self) -> None:
        self.timer.setInterval(_EVERY_MS)
        if self.task and self.task.running:
            return
        lab = self._context.lab

        def work(progress: Progress) -> "Backup | None":
            from laboratory.backup import backup_is_due, scheduled_backup

            return scheduled_backup(lab, progress) if backup_is_due(lab) else None

        self.task = Task(self, work, self._done, self._failed)

    def _forget_failure(self) -> None:
        warnings = self._context.lab.warnings
        warnings[:] = [each for each in warnings if each.code != _FAILED]

    def _done(self, made: "Backup | None") -> None:
        self._forget_failure()
        if made and made.fault:
            self._context.tell(describe(message("laboratory.backup_has_faults", fault=made.fault)))
        elif made:
            self._context.tell(_("The automatic backup was made."))

    def _failed(self, problem: Problem) -> None:
        self._forget_failure()
        self._context.lab.warnings.append(failure := message(_FAILED, problem=problem))
        self._context.tell(describe(failure))
