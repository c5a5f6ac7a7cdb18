"""A thermometer's history across its certificates."""

from PySide6.QtWidgets import QWidget

from gui.audit.archive import STANDING_MARKS
from gui.context import Context
from gui.kit.fields import ChoiceField
from gui.kit.layout import STRETCH, column, label, row
from gui.kit.listing import Listing, Row, day_text
from gui.kit.notices import EmptyPage
from gui.kit.plots import Plot, noon_s
from gui.kit.tasks import read_records
from gui.wizard.readings.labels import point_words
from laboratory.certificates.archive import STATUS_NAMES, HistoryPoint
from reports.wording import _, number

_MARGIN_S = 30 * 86_400


def _row(each: HistoryPoint) -> Row:
    figures = [
        "" if value is None else number(value, digits)
        for value, digits in ((each.rtpw_ohm, ".7f"), (each.change_mK, "+.2f"))
    ]
    return Row(
        each,
        [each.number, day_text(each.date), *figures, _(STATUS_NAMES[each.state])],
        STANDING_MARKS[each.state],
    )


class ThermometerHistory(QWidget):
    """R(TPW) and W from each of a thermometer's certificates, as a list and a plot."""

    def __init__(self, context: Context, certificate: str) -> None:
        super().__init__()
        archive = context.lab.archive
        self._history = read_records(None, lambda: archive.thermometer_history(certificate))
        empty = EmptyPage(
            _("No history yet"), _("It starts with the thermometer's first issued certificate.")
        )
        headers = [_("Number"), _("Date"), _("R(TPW)") + " / Ω", _("Change") + " / mK", _("State")]
        self.listing = Listing(headers, empty, state_column=4)
        self.listing.set_rows([_row(each) for each in self._history])
        self.listing.opened.connect(lambda each: context.open_certificate(each.number))
        points = dict.fromkeys(point for each in self._history for point in each.W if point != "TPW")
        self.quantity = ChoiceField(
            {
                "": _("Change at the water triple point"),
                **{point: f"W({point_words(point)})" for point in points},
            }
        )
        self.quantity.editor.setAccessibleName(_("Plotted"))
        self.quantity.edited.connect(self._draw)
        self.plot = Plot(_("End of the work"), "", dates=True)
        choice = row(label(_("Plotted"), wrap=False), self.quantity, STRETCH)
        self.setLayout(row((self.listing, 1), (column(choice, (self.plot, 1), gap=8), 1), gap=12))
        self.setFocusProxy(self.listing)
        self._draw()

    def _draw(self) -> None:
        point = self.quantity.value()
        self.plot.clear()
        self.plot.set_labels(
            _("End of the work"), f"W({point_words(point)})" if point else _("Change") + " / mK"
        )
        values = [(each, each.W.get(point) if point else each.change_mK) for each in self._history]
        # A replacement mostly falls on its original, and must lie on top.
        for series, name, stands in (
            (1, _("Superseded or withdrawn"), False),
            (0, _("Issued or imported"), True),
        ):
            shown = [
                (noon_s(each.date), y)
                for each, y in values
                if y is not None and (each.state in ("issued", "imported")) == stands
            ]
            if shown:
                self.plot.points([x for x, _y in shown], [y for _x, y in shown], name, series, joined=stands)
        if self._history:
            first, last = self._history[0].date, self._history[-1].date
            self.plot.item.setXRange(noon_s(first) - _MARGIN_S, noon_s(last) + _MARGIN_S)
