"""Marks of state. Each has a shape of its own, so that none is told by colour alone."""

from functools import cache
from typing import Literal

from PySide6.QtCore import QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QIcon, QIconEngine, QPainter, QPaintEvent, QPen, QPixmap
from PySide6.QtWidgets import QHBoxLayout, QWidget

from gui.kit.layout import label
from gui.kit.theme import colours

State = Literal["good", "caution", "bad", "info", "pending", "current"]

# On a square of 16. An outline is a polygon, or a disc if none is given; the strokes are drawn upon it.
_Path = tuple[tuple[float, float], ...]
_OUTLINES: dict[State, _Path] = {
    "caution": ((8, 1.6), (15, 14.2), (1, 14.2)),
    "bad": (
        (5.2, 1.4),
        (10.8, 1.4),
        (14.6, 5.2),
        (14.6, 10.8),
        (10.8, 14.6),
        (5.2, 14.6),
        (1.4, 10.8),
        (1.4, 5.2),
    ),
}
_STROKES: dict[State, tuple[_Path, ...]] = {
    "good": (((4.7, 8.3), (7, 10.6), (11.3, 5.7)),),
    "caution": (((8, 6), (8, 9.4)), ((8, 12.1), (8, 12.2))),
    "bad": (((5.5, 5.5), (10.5, 10.5)), ((10.5, 5.5), (5.5, 10.5))),
    "info": (((8, 7.5), (8, 11.5)), ((8, 4.6), (8, 4.7))),
    "current": (((6.8, 5), (9.8, 8), (6.8, 11)),),
}


def _pen(colour: str, width: float) -> QPen:
    return QPen(
        QColor(colour), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin
    )


def _paint(painter: QPainter, within: QRect, state: State) -> None:
    c = colours()
    colour = {"good": c.good, "caution": c.caution, "bad": c.bad, "pending": c.muted}.get(state, c.accent)
    side = min(within.width(), within.height())
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.translate(QRectF(within).center() - QPointF(side, side) / 2)
    painter.scale(side / 16, side / 16)
    painter.setPen(_pen(colour, 1.3))
    painter.setBrush(QColor(Qt.GlobalColor.transparent) if state == "pending" else QColor(colour))
    if state in _OUTLINES:
        painter.drawPolygon([QPointF(*corner) for corner in _OUTLINES[state]])
    else:
        painter.drawEllipse(QPointF(8, 8), 6.6, 6.6)
    painter.setPen(_pen(c.surface, 1.8))
    for stroke in _STROKES.get(state, ()):
        painter.drawPolyline([QPointF(*corner) for corner in stroke])
    painter.restore()


class _Drawn(QIconEngine):
    """Drawn on each use, so that it is sharp at any scale and follows the theme."""

    def __init__(self, state: State) -> None:
        super().__init__()
        self._state: State = state

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        _paint(painter, rect, self._state)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        picture = QPixmap(size)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            _paint(painter, picture.rect(), self._state)
        return picture

    def clone(self) -> QIconEngine:
        return _Drawn(self._state)


@cache
def state_icon(state: State) -> QIcon:
    """The state's mark, for a list or a table."""
    return QIcon(_Drawn(state))


class StateLabel(QWidget):
    """A mark, and the words that say the same."""

    def __init__(self, text: str = "", state: State = "info", role: str = "", *, wrap: bool = True) -> None:
        super().__init__()
        self.state: State = state
        self._label = label(text, role, wrap=wrap, selectable=True)
        self._measured: tuple[object, int] = None, 0
        layout = QHBoxLayout(self)
        layout.setContentsMargins(24, 1, 0, 1)
        layout.addWidget(self._label)
        self.setMinimumHeight(18)

    def set(self, text: str, state: State) -> None:
        self._label.setText(text)
        self.state = state
        self.update()

    def text(self) -> str:
        return self._label.text()

    def _text_height_px(self) -> int:
        """Measuring a selectable label has it painted again, so measuring at each paint would never end."""
        of = (self.text(), self._label.width(), self._label.font().key())
        if of != self._measured[0]:
            self._measured = of, self._label.heightForWidth(self._label.width())
        return max(self._measured[1], self._label.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.text():
            top = (self.height() - self._text_height_px() + self._label.fontMetrics().height() - 16) // 2
            with QPainter(self) as painter:
                _paint(painter, QRect(0, max(top, 0), 16, 16), self.state)
