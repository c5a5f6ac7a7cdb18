"""The calendar that drops down from a date field."""

import datetime

from PySide6.QtCore import QDate, QLocale, Qt, Signal
from PySide6.QtGui import QTextCharFormat
from PySide6.QtWidgets import QCalendarWidget, QFrame, QWidget

from gui.kit.layout import STRETCH, button, column, label, row
from gui.kit.theme import set_role
from reports.wording import _, language


class DatePicker(QFrame):
    """One month, with buttons for the month and year before and after. It closes once a day is picked."""

    picked = Signal(object)  # a datetime.date

    def __init__(self, parent: QWidget, day: datetime.date | None) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        set_role(self, "popup")
        self.calendar = calendar = QCalendarWidget(navigationBarVisible=False)
        calendar.setLocale(QLocale(language()))
        calendar.setFirstDayOfWeek(Qt.DayOfWeek.Monday)
        calendar.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
        for weekend in (Qt.DayOfWeek.Saturday, Qt.DayOfWeek.Sunday):
            calendar.setWeekdayTextFormat(weekend, QTextCharFormat())
        metrics = calendar.fontMetrics()
        calendar.setMinimumSize(7 * (metrics.horizontalAdvance("Wmm") + 8), 7 * (metrics.height() + 14))
        if day:
            calendar.setSelectedDate(QDate(day.year, day.month, day.day))
        self.month = label(role="strong", wrap=False)
        self.month.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.arrows = {}
        for sign, name, turn in (
            ("«", _("Previous year"), calendar.showPreviousYear),
            ("‹", _("Previous month"), calendar.showPreviousMonth),
            ("›", _("Next month"), calendar.showNextMonth),
            ("»", _("Next year"), calendar.showNextYear),
        ):
            self.arrows[sign] = arrow = button(sign, turn, "small")
            arrow.setToolTip(name)
            arrow.setAccessibleName(name)
        self.today_button = button(_("Today"), lambda: self._pick(QDate.currentDate()), "link")
        arrows = list(self.arrows.values())
        heading = row(*arrows[:2], (self.month, 1), *arrows[2:], gap=4)
        self.setLayout(inside := column(heading, calendar, row(STRETCH, self.today_button, STRETCH), gap=6))
        inside.setContentsMargins(8, 8, 8, 6)
        calendar.currentPageChanged.connect(self._name_month)
        calendar.clicked.connect(self._pick)
        calendar.activated.connect(self._pick)
        self._name_month()

    def open_beside(self, box: QWidget) -> None:
        """Under the box, or above it where the screen has no room below."""
        self.adjustSize()
        screen, place = box.screen().availableGeometry(), box.mapToGlobal(box.rect().bottomLeft())
        if place.y() + self.height() > screen.bottom():
            place.setY(place.y() - box.height() - self.height())
        place.setX(max(screen.left(), min(place.x(), screen.right() - self.width())))
        self.move(place)
        self.show()
        self.calendar.setFocus()

    def _name_month(self) -> None:
        month = self.calendar.locale().standaloneMonthName(self.calendar.monthShown())
        self.month.setText(f"{month.capitalize()} {self.calendar.yearShown()}")

    def _pick(self, day: QDate) -> None:
        self.picked.emit(day.toPython())
        self.close()
