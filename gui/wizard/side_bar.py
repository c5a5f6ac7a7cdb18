"""The steps in a list, each with its state in a mark and in words."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from gui.kit.layout import tooltip
from gui.kit.marks import state_icon
from gui.kit.theme import colours, set_role
from gui.wizard.step_status import StepStatus
from gui.wizard.steps import STEPS
from reports.wording import _

_STATE, _WORDS = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1
Index = QModelIndex | QPersistentModelIndex


class _TwoLines(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, 2 * option.fontMetrics.height() + 22)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        option.widget.style().drawPrimitive(
            QStyle.PrimitiveElement.PE_PanelItemViewItem, option, painter, option.widget
        )
        box, line_px = option.rect.adjusted(38, 10, -6, -10), option.fontMetrics.height()
        state_icon(index.data(_STATE)).paint(painter, option.rect.left() + 10, box.center().y() - 8, 18, 18)
        painter.save()
        painter.setPen(QColor(colours().muted))
        words = option.fontMetrics.elidedText(index.data(_WORDS), Qt.TextElideMode.ElideRight, box.width())
        painter.drawText(box.adjusted(0, line_px + 1, 0, 2), Qt.TextFlag.TextSingleLine, words)
        font = painter.font()
        font.setBold(bool(option.state & QStyle.StateFlag.State_Selected))
        painter.setFont(font)
        painter.setPen(QColor(colours().text))
        painter.drawText(box, Qt.TextFlag.TextSingleLine, index.data())
        painter.restore()


class SideBar(QListWidget):
    """Its rows are `STEPS`, in order."""

    def __init__(self) -> None:
        super().__init__()
        set_role(self, "steps")
        self.setAccessibleName(_("Steps"))
        self.setItemDelegate(_TwoLines(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for name, step in STEPS.items():
            self.addItem(_(step.title))
            self.show_status(name, ("pending", ""))

    def show_status(self, name: str, status: StepStatus) -> None:
        position = list(STEPS).index(name)
        item = self.item(position)
        item.setData(_STATE, status[0])
        item.setData(_WORDS, status[1])
        item.setData(Qt.ItemDataRole.AccessibleDescriptionRole, status[1])
        item.setToolTip(tooltip(f"{status[1]}\nCtrl+{position + 1}"))
