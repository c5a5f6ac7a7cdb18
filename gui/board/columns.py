"""One column of the job board, with a card for each job."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QFont, QKeyEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from gui.audit.archive import STANDING_MARKS
from gui.kit.layout import tooltip
from gui.kit.listing import day_text
from gui.kit.marks import State, state_icon
from gui.kit.theme import colours, set_role
from laboratory.certificates.archive import STATUS_NAMES, CertificateStatus
from laboratory.jobs.board import STATE_NAMES, JobEntry
from reports.wording import _

_Index = QModelIndex | QPersistentModelIndex
_PADDING_PX = 10
_AFTER_ISSUE: tuple[CertificateStatus, ...] = ("superseded", "withdrawn")


def later_status(job: JobEntry) -> tuple[str, State] | None:
    """What has become of its certificate since it was issued."""
    for status in _AFTER_ISSUE:
        if job.standing == status:
            return _(STATUS_NAMES[status]), STANDING_MARKS[status]
    return None


def _remark(job: JobEntry) -> tuple[str, State] | None:
    if later := later_status(job):
        return f"{job.certificate} · {later[0]}", later[1]
    if job.state == "issued":
        return job.certificate, "good"
    if job.state == "signing":
        return _(STATE_NAMES[job.state]), "current"
    if job.state == "review":
        return _("Submitted by {name}", name=job.submitted_by), "info"
    if job.note:
        return _("Sent back: {reason}", reason=job.note), "caution"
    return (_("Replaces {number}", number=job.replaces), "info") if job.replaces else None


def schedule_words(job: JobEntry) -> tuple[str, State] | None:
    """When it is promised and who does the work; once it is back with the customer, since when."""
    if job.returned:
        return _("Returned on {date}", date=job.returned), "good"
    if job.state in ("issued", "cancelled", "split"):
        return None
    promised = job.promised and (
        _("Late: {date}", date=job.promised) if job.late else _("Due {date}", date=job.promised)
    )
    words = " · ".join(part for part in (promised, job.assignee) if part)
    return (words, "bad" if job.late else "pending") if words else None


def _remarks(job: JobEntry) -> list[tuple[str, State]]:
    return [each for each in (schedule_words(job), _remark(job)) if each]


def _lines(job: JobEntry) -> list[str]:
    thermometer = " · ".join(part for part in (job.serial, job.thermometer) if part)
    lines = [job.number, job.customer or _("No customer yet"), thermometer or _("No thermometer yet")]
    return [*lines, *(words for words, _state in _remarks(job))]


class _Card(QStyledItemDelegate):
    def __init__(self, column: "JobColumn") -> None:
        super().__init__(column)
        self._column = column

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        lines = len(_lines(self._column.jobs[index.row()]))
        return QSize(160, lines * (option.fontMetrics.height() + 3) + 2 * _PADDING_PX + 4)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        job, c = self._column.jobs[index.row()], colours()
        chosen = bool(option.state & QStyle.StateFlag.State_Selected)
        frame = option.rect.adjusted(3, 3, -3, -3)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(c.accent if chosen else c.border), 2 if chosen else 1))
        painter.setBrush(QColor(c.surface))
        painter.drawRoundedRect(QRectF(frame).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
        height = option.fontMetrics.height() + 3
        line = QRect(
            frame.left() + _PADDING_PX, frame.top() + _PADDING_PX - 1, frame.width() - 2 * _PADDING_PX, height
        )
        painter.setPen(QColor(c.muted))
        painter.drawText(
            line, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, day_text(job.received)
        )
        for place, text in enumerate(_lines(job)):
            font = QFont(option.font)
            font.setBold(place == 0)
            painter.setFont(font)
            painter.setPen(QColor(c.muted if place == 2 else c.text))
            if place >= 3:
                left = frame.left() + _PADDING_PX
                state_icon(_remarks(job)[place - 3][1]).paint(
                    painter, QRect(left, line.center().y() - 6, 14, 14)
                )
                line.setLeft(left + 20)
            shown = painter.fontMetrics().elidedText(
                " ".join(text.split()), Qt.TextElideMode.ElideRight, line.width()
            )
            painter.drawText(line, Qt.AlignmentFlag.AlignVCenter, shown)
            line.translate(0, height)
        painter.restore()


class JobColumn(QListWidget):
    """`hint` says what comes here, while nothing has."""

    sidestepped = Signal(int)

    def __init__(self, name: str, hint: str) -> None:
        super().__init__()
        self.jobs: list[JobEntry] = []
        self._hint = hint
        set_role(self, "cards")
        self.setAccessibleName(name)
        self.setItemDelegate(_Card(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)

    def set_jobs(self, jobs: list[JobEntry]) -> None:
        if jobs == self.jobs:
            return
        chosen, scrolled_to = self.chosen(), self.verticalScrollBar().value()
        self.clear()
        self.jobs = jobs
        for job in jobs:
            item = QListWidgetItem(", ".join(_lines(job)), self)
            item.setToolTip(tooltip("\n".join(_lines(job))))
            if chosen and job.id == chosen.id:
                self.setCurrentItem(item)
        self.verticalScrollBar().setValue(scrolled_to)

    def chosen(self) -> JobEntry | None:
        return next((self.jobs[index.row()] for index in self.selectedIndexes()), None)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if self.jobs and not self.chosen() and event.reason() != Qt.FocusReason.MouseFocusReason:
            self.item(max(self.currentRow(), 0)).setSelected(True)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self.sidestepped.emit(1 if event.key() == Qt.Key.Key_Right else -1)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.jobs:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colours().muted))
                flags = Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(16, 24, -16, 0), flags, self._hint)
