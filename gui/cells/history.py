"""The history of a cell's realisations: a control chart, a lag plot, and the repeatability."""

import datetime
from collections.abc import Sequence

from engine.cells import history
from engine.cells.plateau import usual_transition
from engine.cells.studies import Evidence, Realisation, Study, of_kind
from engine.problems import Message, Problem
from engine.quantity import Number, Positive
from engine.record import Record
from gui.cells.control_chart import draw_chart
from gui.cells.tab import CellTab, figure
from gui.context import Context
from gui.kit.fields import ChoiceField, TextField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, button, clear, column, label, row
from gui.kit.listing import Listing, Row
from gui.kit.marks import StateLabel
from gui.kit.notices import EmptyPage, Prompt
from gui.kit.plots import Plot
from gui.kit.tables import Column, RecordTable
from gui.kit.tasks import Reader
from laboratory.register.cell_studies import CellStudies
from reports.cell_facts import TRANSITIONS
from reports.wording import N_, _, describe

_CHARTED = {
    "change": (N_("Start-to-end change"), N_("Change / mK")),
    "W": (N_("W of the check thermometer"), N_("Difference from the first / mK")),
    "T90": (N_("Temperature"), N_("Difference from ITS-90 / mK")),
}


class PastRealisation(Record):
    date: datetime.date
    change_mK: Number
    duration_h: Positive | None = None
    W: Positive | None = None
    T90_K: Positive | None = None


class HistoryTab(CellTab):
    def __init__(self, context: Context, cell: CellStudies) -> None:
        super().__init__(context, cell)
        self._realisations: list[Study[Realisation]] = []
        self._judging = Reader(self, self.banner.show_problem)
        headers = [_("Date"), _("Transition"), _("Change / mK"), _("Duration") + " / h", "W", "T90 / K"]
        empty = _("Save a plateau from the Plateau tab, or add earlier realisations.")
        self.listing = Listing([*headers, _("Log file")], EmptyPage(_("None recorded yet"), empty))
        self.charted = ChoiceField({key: _(names[0]) for key, names in _CHARTED.items()})
        self.charted.editor.setAccessibleName(_("Control chart of"))
        self.chart = Plot(
            _("Date"),
            "",
            dates=True,
            empty=_("A chart needs two realisations, and the repeatability row three."),
        )
        self.lag = Plot(_("Previous value / mK"), _("Value / mK"))
        self.figures = label(role="strong", selectable=True)
        self._verdicts = column(gap=4)
        self.verdicts: list[StateLabel] = []
        self.add_button = self.writing_button(_("&Add past realisations…"), self.add_past)
        self.open_button = button(_("&Open its plateau"), lambda: self._open(self.listing.current()))
        self.withdraw_button = self.writing_button(
            _("&Withdraw…"), lambda: self.withdraw(self.listing.current())
        )
        choosing = row(label(_("Control chart of"), "muted", wrap=False), self.charted, STRETCH)
        self.lay_out(
            row(choosing, self.add_button, self.open_button, self.withdraw_button),
            (row((self.chart, 2), (self.lag, 1)), 3),
            (row((self.listing, 4), (column(self.figures, self._verdicts, STRETCH, gap=6), 2), gap=16), 2),
        )
        self.charted.edited.connect(self._draw)
        self.listing.opened.connect(self._open)
        self.listing.chosen.connect(self._chosen)

    def refresh(self) -> None:
        self.reader.read(self.standard.all, self._show)

    def _show(self, studies: list[Study[Evidence]]) -> None:
        self._realisations = history.comparable(studies, self.standard.point.name)
        self.listing.set_rows([_row(study) for study in reversed(of_kind(studies, Realisation))])
        self._draw()

    def _chosen(self, study: Study[Realisation] | None) -> None:
        self.open_button.setEnabled(bool(study and study.evidence.analysis))
        self.withdraw_button.setEnabled(bool(study) and self.context.lab.may("equipment"))

    def _open(self, study: Study[Realisation] | None) -> None:
        if study and study.evidence.analysis:
            self.plateau_requested.emit(study.id)

    def _draw(self) -> None:
        chart = history.chart(self._realisations, self.charted.value(), self.standard.point.T90_K)
        self.chart.clear()
        self.lag.clear()
        self.chart.set_labels(_("Date"), _(_CHARTED[self.charted.value()][1]))
        self._show_verdicts([])
        self._judging.cancel()
        self.chart.show_empty(chart is None)
        self.lag.setVisible(chart is not None)
        if chart is None:
            self.figures.clear()
            return
        draw_chart(self.chart, chart)
        self.lag.points(chart.values[:-1], chart.values[1:])
        values = {"count": len(chart.values), "mean_mK": chart.mean, "s_mK": chart.deviation}
        self.figures.setText(
            _("{count} values: mean {mean_mK:.3f} mK, standard deviation {s_mK:.3f} mK", **values)
        )
        # The test of normality loads a large library.
        self._judging.start(lambda: history.verdicts(chart), self._show_verdicts)

    def _show_verdicts(self, verdicts: Sequence[tuple[bool, Message]]) -> None:
        clear(self._verdicts)
        self.verdicts = [
            StateLabel(describe(words), "good" if good else "caution") for good, words in verdicts
        ]
        for each in self.verdicts:
            self._verdicts.addWidget(each)

    def add_past(self) -> None:
        form = Form()
        transition = form.add(
            "transition", _("Transition"), ChoiceField({k: _(v) for k, v in TRANSITIONS.items()})
        )
        transition.set_value(usual_transition(self.standard.point.name) or "melt")
        form.add("thermometer", _("Check thermometer"), TextField())
        columns = [
            Column("date", _("Date"), kind="text"),
            Column("change_mK", _("Change"), "mK"),
            Column("duration_h", _("Duration"), "h"),
            Column("W", "W"),
            Column("T90_K", "T90", "K"),
        ]
        table = RecordTable(PastRealisation, columns, rows=9)
        table.editor.setAccessibleName(_("Realisations"))

        def add() -> None:
            shared = form.values()
            typed = [dict(each) for each in table.value()]
            if not typed:
                raise Problem("cells.no_rows")
            self.standard.add_all(
                [(each.pop("date"), Realisation.parse({**each, **shared})) for each in typed]
            )
            self.announce(_("The realisations were added."))

        text = _(
            "Type or paste one row for each. The date (YYYY-MM-DD) and the change are needed. "
            "The change is the fall of a freeze, or the rise of a melt."
        )
        Prompt(self, _("Add past realisations"), text, _("Add"), form, table, act=add, width=680).exec()


def _row(study: Study[Realisation]) -> Row:
    found = study.evidence
    cells = [
        figure(found.change_mK, 3),
        figure(found.duration_h, 2),
        figure(found.W, 7),
        figure(found.T90_K, 6),
    ]
    log = found.analysis.log if found.analysis else _("Typed")
    return Row(study, [str(study.date), _(TRANSITIONS[found.transition]), *cells, log])
