"""What the tabs of a cell's page share."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton, QWidget

from engine.cells.studies import Evidence, Study, of_kind
from engine.problems import Problem
from gui.context import Context
from gui.kit.fields import DateField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, Item, button, clear, column, facts, row, scrolled
from gui.kit.listing import Listing, Row
from gui.kit.notices import Banner, EmptyPage, ask_reason
from laboratory import clock
from laboratory.register.cell_studies import CellStudies
from reports.cell_facts import Fact, worded
from reports.wording import _, number

_LABEL_CHARACTERS = 17
# A freeze falls from the top left, so a legend hides least at the bottom left.
LEGEND_OFFSET = (12, -6)


def figure(value: float | None, places: int) -> str:
    return "" if value is None else number(round(value, places) + 0.0, f".{places}f")


class FactsView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.shown: dict[str, str] = {}
        self._inside = column()
        self.setLayout(self._inside)

    def show_facts(self, found: Iterable[Fact]) -> None:
        pairs = worded(found)
        self.shown = dict(pairs)
        clear(self._inside)
        self._inside.addWidget(facts(pairs))


class CellTab(QWidget):
    stored = Signal()
    plateau_requested = Signal(int)

    def __init__(self, context: Context, cell: CellStudies) -> None:
        super().__init__()
        self.context, self.cell = context, cell
        self.banner = Banner()
        self.unsaved = False

    def refresh(self) -> None:
        """Show what is stored now."""

    def lay_out(self, *items: Item) -> None:
        self.setLayout(column(self.banner, *items, gap=8))

    def writing_button(self, text: str, on_click: Callable[[], object], role: str = "") -> QPushButton:
        made = button(text, on_click, role)
        made.setEnabled(self.context.lab.may("equipment"))
        return made

    def announce(self, text: str) -> None:
        self.unsaved = False
        self.stored.emit()
        self.banner.say(text, "good")

    def withdraw(self, study: Study[Evidence] | None) -> None:
        if study is None:
            return
        text = _("It stays in the log, but no longer counts in new budgets. Past certificates do not change.")
        if reason := ask_reason(
            self, _("Withdraw the study of {date}", date=study.date), text, _("Withdraw")
        ):
            with self.banner.catching():
                self.cell.withdraw(study.id, reason)
                self.announce(_("The study was withdrawn."))


class StudyTab(CellTab):
    """A form for a new study, its result as it is typed, and the studies of its kind so far."""

    kind: type[Evidence]

    def __init__(self, context: Context, cell: CellStudies, headers: Sequence[str], empty: str) -> None:
        super().__init__(context, cell)
        self.form = Form(_LABEL_CHARACTERS)
        self.form.add("date", _("Date"), DateField()).set_value(clock.today())
        self.listing = Listing(
            [_("Date"), *headers, _("Recorded by")], EmptyPage(_("None recorded yet"), empty)
        )
        self.listing.setFixedHeight(150)
        self.save_button = self.writing_button(_("&Save the study"), self.save, "primary")
        self.withdraw_button = self.writing_button(
            _("&Withdraw…"), lambda: self.withdraw(self.listing.current())
        )

    def arrange(self, *results: Item) -> None:
        left = column((scrolled(self.form, STRETCH), 1), row(self.save_button, STRETCH), gap=8)
        right = column(*results, self.listing, row(STRETCH, self.withdraw_button), gap=8)
        self.lay_out((row((left, 7), (right, 6), gap=16), 1))
        for field in self.form.fields.values():
            field.edited.connect(self._edited)
        self.listing.chosen.connect(self._chosen)

    def evidence(self) -> Evidence:
        """What the form holds. Raises `Problem` while it is incomplete."""
        raise NotImplementedError

    def show_evidence(self, evidence: Any) -> None:
        """Show a study's result, or nothing for None."""
        raise NotImplementedError

    def summary(self, evidence: Any) -> list[str]:
        raise NotImplementedError

    def refresh(self) -> None:
        studies = reversed(of_kind(self.cell.all(), self.kind))
        rows = [Row(each, [str(each.date), *self.summary(each.evidence), each.person]) for each in studies]
        self.listing.set_rows(rows)
        self.withdraw_button.setEnabled(bool(rows) and self.context.lab.may("equipment"))
        if self.unsaved:
            self._edited()

    def _chosen(self, study: Study[Evidence] | None) -> None:
        self.show_evidence(study and study.evidence)

    def _checked(self) -> Evidence:
        evidence = self.evidence()
        self.cell.check(evidence, self.form.fields["date"].value())
        return evidence

    def _edited(self) -> None:
        self.unsaved = True
        try:
            self.show_evidence(self._checked())
        except Problem:
            # It is only half typed. Saving says what is wrong.
            self.show_evidence(None)

    def save(self) -> None:
        with self.banner.catching():
            if not self.form.commit():
                raise Problem("window.mend_field")
            try:
                evidence = self._checked()
            except Problem as problem:
                raise Problem("window.mend_field") if self.form.show_problem(problem) else problem from None
            date = self.form.fields["date"].value()
            if not any((each.date, each.evidence) == (date, evidence) for each in self.cell.all()):
                self.cell.add(evidence, date)
            for field in self.form.fields.values():
                field.show_problem(None)
            self.announce(_("Saved. The latest study of each kind goes into the budget of new jobs."))
            self.show_evidence(evidence)
