"""The way down from a certificate's result: to its budget, its raw readings and its standards."""

from collections.abc import Iterable
from decimal import Decimal

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from engine.equipment import Standard
from engine.job import UNIT, Job, Reading
from engine.methods import standards_of
from engine.result import PointResult, Result
from gui.audit.key_names import value_text
from gui.context import Context
from gui.equipment.forms import EquipmentForm
from gui.kit import files
from gui.kit.fields import CheckField, ChoiceField
from gui.kit.layout import STRETCH, Item, button, card, clear, column, facts, label, row, scrolled
from gui.kit.listing import Listing, Row, day_text
from gui.kit.marks import State, StateLabel
from gui.kit.notices import Banner, EmptyPage
from gui.kit.typed_numbers import show_number
from gui.wizard.readings import labels
from gui.wizard.results.budget_view import BudgetView
from gui.wizard.results.tab import fit_words, point_words, words
from laboratory.register.equipment import job_date
from laboratory.storage.files import StoredFile
from reports.certificate.model import Certificate, PrintedFit
from reports.wording import _, describe
from reports.wording.phrases import Scientific
from reports.wording.terms import standard_name, verdict_name


def _readings_behind(result: Result, point: PointResult) -> set[int]:
    """Its own, and those at the water triple point that divide them."""
    own = set(point.readings)
    dividing = {visit.tpw_visit for visit in result.visits if own & set(visit.readings)}
    return own.union(*(result.visits[index].readings for index in dividing if index is not None))


def _result_columns() -> dict[str, str]:
    """By the field of a printed point. A column that no point fills is left out."""
    figures = {"current_mA": "I / mA", "resistance_ohm": "R / Ω", "W": "W"}
    return figures | {
        "indication_C": _("Indication") + " / °C",
        "error_C": _("Error") + " / °C",
        "U_mK": "U / mK",
    }


class ResultsTrail(QWidget):
    """The points, beside the budget of the chosen one."""

    readings_wanted = Signal(str, object)

    def __init__(self, result: Result, printed: Certificate) -> None:
        super().__init__()
        self._result, self._printed = result, printed
        columns = {
            name: header
            for name, header in _result_columns().items()
            if any(getattr(each, name) is not None for each in printed.points)
        }
        self.points = Listing([_("Point"), *columns.values()], EmptyPage("", ""))
        self.points.setFixedWidth(470)
        self.budget = BudgetView()
        self.detailed = CheckField(_("Show every input quantity"))
        self.readings_button = button(_("The readings behind this result"), self._to_readings)
        left = column((self.points, 1), row(self.readings_button, STRETCH), gap=8)
        self.setLayout(
            row(left, (column((scrolled(self.budget, STRETCH), 1), self.detailed, gap=8), 1), gap=12)
        )
        self.setFocusProxy(self.points)
        self.points.chosen.connect(self._show_budget)
        self.points.opened.connect(self._to_readings)
        self.detailed.edited.connect(self._show_budget)
        self.points.set_rows(
            [
                Row(
                    index,
                    [
                        point_words(each),
                        *(words(getattr(each, name)) for name in columns),
                    ],
                )
                for index, each in enumerate(printed.points)
            ]
        )

    def _show_budget(self) -> None:
        index = self.points.current()
        mine = self._result.points[index].budget
        # A point's currents share one budget, which names one of them.
        sharing = [
            each
            for each, exact in zip(self._printed.points, self._result.points, strict=True)
            if exact.budget is mine
        ]
        budget = next(
            (each for each in self._printed.budgets if any(each.point is point for point in sharing)), None
        )
        self.budget.setVisible(budget is not None)
        if budget:
            self.budget.show_budget(budget, self.detailed.value())
        self.readings_button.setEnabled(bool(self._result.points[index].readings))

    def _to_readings(self) -> None:
        index = self.points.current()
        if behind := _readings_behind(self._result, self._result.points[index]):
            self.readings_wanted.emit(point_words(self._printed.points[index]), behind)


def _coefficient(value: Decimal) -> str:
    return words(Scientific(value) if value and not -1 <= value.adjusted() <= 5 else value)


def _fit_card(fit: PrintedFit) -> QWidget:
    pairs = [
        (_("Range"), _("{low} °C to {high} °C", low=fit.low_C, high=fit.high_C)),
        (_("R(TPW)"), f"{words(fit.rtpw_ohm)} Ω" if fit.rtpw_ohm else ""),
        *((name, _coefficient(value)) for name, value in (fit.coefficients | fit.readout_below).items()),
        (_("Largest U"), f"{words(fit.max_U_mK)} mK" if fit.max_U_mK else ""),
    ]
    return card(fit_words(fit), facts(pairs))


def curves_and_checks(result: Result, printed: Certificate) -> QWidget:
    """The coefficients and the verdicts, beside the checks."""
    checks = [
        StateLabel(
            describe(check.message), "bad" if not check.passed else "caution" if check.caution else "good"
        )
        for check in result.checks
    ]
    cards = [*map(_fit_card, printed.fits)]
    if judged := printed.conformity:
        verdicts = [(f"{words(each.t90_C)} °C", verdict_name(each.verdict)) for each in judged.points]
        cards.append(card(f"{_('Conformity')}: {verdict_name(judged.verdict)}", facts(verdicts)))
    left: list[Item] = [(column(*cards, STRETCH), 2)] if cards else []
    return scrolled(row(*left, (column(card(_("Checks"), *checks), STRETCH), 3), gap=12))


def _reading_row(index: int, reading: Reading) -> Row:
    value = show_number(reading.ratio) if reading.ratio else f"{show_number(reading.resistance_ohm)} Ω"
    if reading.indication_C is not None:
        value = f"{show_number(reading.indication_C)} °C"
    point = labels.point_words(reading.point) if reading.t90_C is None else f"{show_number(reading.t90_C)} °C"
    origin = reading.source or _("Typed")
    cells = [
        str(index + 1),
        " · ".join(filter(None, [point, value_text(reading.stage, "stage")])),
        _("Under calibration") if reading.thermometer == UNIT else reading.thermometer,
        show_number(reading.current_mA),
        value,
        f"{reading.time:%Y-%m-%d %H:%M:%S %z}" if reading.time else "",
        origin if reading.line is None else f"{origin}, " + _("line {line}", line=reading.line),
        reading.excluded,
    ]
    return Row(reading, cells, "caution" if reading.excluded else None)


class ReadingsTrail(QWidget):
    """Every reading as it came, and the files that it came from."""

    def __init__(self, job: Job, context: Context | None, sources: Iterable[StoredFile]) -> None:
        super().__init__()
        self._job, self._context = job, context
        self.banner = Banner()
        headers = [
            "#",
            _("Point"),
            _("Thermometer"),
            "I / mA",
            _("Reading"),
            _("Time"),
            _("Source"),
            _("Excluded because"),
        ]
        self.listing = Listing(headers, EmptyPage(_("No readings"), ""), state_column=7)
        # An acquired job has a file for every step, too many for a button each.
        stored = list(sources)
        self.source = ChoiceField({index: each.name for index, each in enumerate(stored)})
        self.source.editor.setAccessibleName(_("Original file"))
        self.save_button = button(_("Save a copy…"), lambda: self._save(stored[self.source.value()]))
        self.setLayout(layout := column(self.banner, (self.listing, 1), gap=6))
        if stored:
            layout.addLayout(
                row(label(_("Original file"), wrap=False), self.source, self.save_button, STRETCH)
            )
        self.setFocusProxy(self.listing)
        self.show_all()

    def show_all(self) -> None:
        self.banner.clear()
        self.listing.set_rows([_reading_row(*each) for each in enumerate(self._job.readings)])

    def show_behind(self, name: str, indices: set[int]) -> None:
        """With those that were excluded at the same points, which an auditor will ask about."""
        readings = self._job.readings
        points = {readings[index].point for index in indices}
        self.listing.set_rows(
            [
                _reading_row(index, reading)
                for index, reading in enumerate(readings)
                if index in indices or (reading.excluded and reading.point in points)
            ]
        )
        self.banner.say(
            _("The readings behind the result at {point}.", point=name),
            "info",
            (_("Show all"), self.show_all),
        )

    def _save(self, source: StoredFile) -> None:
        assert self._context
        with self.banner.catching():
            files.save_file(self, source.name, source.name, self._context.lab.archive.file(source.digest))


class StandardsTrail(QWidget):
    """Each standard as the job copied it, which is not always as the register has it now."""

    def __init__(self, job: Job, context: Context | None) -> None:
        super().__init__()
        self._job, self._context = job, context
        self.banner = Banner()
        empty = EmptyPage(_("No standards"), _("This job names none."))
        self.listing = Listing([_("Code"), _("Kind"), _("Due on")], empty, state_column=2)
        self.listing.setFixedWidth(470)
        self.register_button = button(_("Its certificates in the register"), self._to_register)
        self.register_button.setEnabled(context is not None and bool(standards_of(job)))
        self.form: EquipmentForm | None = None
        self._place = column()
        left = column((self.listing, 1), row(self.register_button, STRETCH), gap=8)
        self.setLayout(column(self.banner, (row(left, (self._place, 1), gap=12), 1)))
        self.setFocusProxy(self.listing)
        self.listing.chosen.connect(self._show)
        self.listing.opened.connect(self.register_button.click)
        self.listing.set_rows([self._row(*each) for each in standards_of(job)])

    def _row(self, kind: str, standard: Standard) -> Row:
        due = _("not stated")
        state: State = "info"
        if standard.due:
            late = standard.due < (self._job.conditions.finished or job_date(self._job))
            due = _("{date}, overdue at the time", date=standard.due) if late else day_text(standard.due)
            state = "bad" if late else "good"
        return Row((kind, standard), [standard.id, standard_name(kind), due], state)

    def _show(self, chosen: tuple[str, Standard] | None) -> None:
        clear(self._place)
        if chosen:
            kind, _colon, point = chosen[0].partition(":")
            self.form = EquipmentForm(kind, chosen[1], point=point)
            self.form.set_read_only(True)
            self._place.addWidget(self.form)

    def _to_register(self) -> None:
        assert self._context
        code = self.listing.current()[1].id
        with self.banner.catching():
            if item := self._context.lab.equipment.find(code):
                self._context.open_equipment(item.id)
            else:
                self.banner.say(
                    _(
                        "{code} is not in the equipment register. Its data were entered in the job.",
                        code=code,
                    ),
                    "caution",
                )
