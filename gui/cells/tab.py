"""What the tabs of studies and checks share, for cells and for other standards."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Generic, TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton, QWidget

from drivers.files.source import SourceFile
from engine.cells.studies import Evidence, Study, of_kind
from engine.problems import Problem
from gui.context import Context
from gui.kit.asking import marking_fields, require
from gui.kit.fields import DateField, Field
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, Item, button, clear, column, facts, row, scrolled
from gui.kit.listing import Listing, Row
from gui.kit.notices import Banner, EmptyPage, ask_reason
from gui.kit.tasks import Reader, read_records
from laboratory import clock
from laboratory.register.cell_studies import CellStudies
from laboratory.register.standard_studies import StandardStudies
from reports.cell_facts import Fact, worded
from reports.wording import _, number

S = TypeVar("S", bound=StandardStudies)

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


class StandardTab(QWidget, Generic[S]):
    """One tab of a standard's studies. `unsaved` says whether it holds anything that leaving would lose."""

    stored = Signal()
    plateau_requested = Signal(int)

    def __init__(self, context: Context, standard: S) -> None:
        super().__init__()
        self.context, self.standard = context, standard
        self.banner = Banner()
        self.reader = Reader(self, self.banner.show_problem)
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
                self.standard.withdraw(study.id, reason)
                self.announce(_("The study was withdrawn."))


CellTab = StandardTab[CellStudies]


class StudyForm(Form):
    """A form that can also hold a table across its whole width."""

    def add_wide(self, key: str, field: Field, hint: QWidget) -> None:
        """Add the field without a label, and the hint below it."""
        self.fields[key] = field
        self._layout.addRow(field)
        self._layout.addRow(hint)


class StudyTab(StandardTab[S]):
    """A form for a new study, its result as it is typed, and the studies of its kind so far."""

    kind: type[Evidence]

    def __init__(
        self, context: Context, standard: S, headers: Sequence[str], empty: str, state_column: int = 0
    ) -> None:
        super().__init__(context, standard)
        self.logs: list[SourceFile] = []  # kept with the next study that is saved
        self.form = StudyForm(_LABEL_CHARACTERS)
        self.form.add("date", _("Date"), DateField()).set_value(clock.today())
        self.listing = Listing(
            [_("Date"), *headers, _("Recorded by")], EmptyPage(_("None recorded yet"), empty), state_column
        )
        self.listing.setFixedHeight(150)
        self.save_button = self.writing_button(_("&Save"), self.save, "primary")
        self.withdraw_button = self.writing_button(
            _("&Withdraw…"), lambda: self.withdraw(self.listing.current())
        )

    def arrange(
        self,
        *results: Item,
        below: Sequence[QWidget] = (),
        with_save: Sequence[QWidget] = (),
        beside: Sequence[QWidget] = (),
        widths: tuple[int, int] = (7, 6),
    ) -> None:
        """The form and what is `below` it on the left; the results and the list on the right."""
        saving = row(self.save_button, *with_save, STRETCH)
        left = column((scrolled(self.form, *below, STRETCH), 1), saving, gap=8)
        right = column(*results, self.listing, row(*beside, STRETCH, self.withdraw_button), gap=8)
        self.lay_out((row((left, widths[0]), (right, widths[1]), gap=16), 1))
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
        self.reader.read(self.standard.all, self._show_studies)

    def _show_studies(self, studies: list[Study[Evidence]]) -> None:
        self.show_rows(
            [
                Row(each, [str(each.date), *self.summary(each.evidence), each.person])
                for each in reversed(of_kind(studies, self.kind))
            ]
        )

    def show_rows(self, rows: list[Row]) -> None:
        """List the saved studies of this kind, newest first."""
        self.listing.set_rows(rows)
        self.withdraw_button.setEnabled(bool(rows) and self.context.lab.may("equipment"))
        if self.unsaved:
            self._edited()

    def _chosen(self, study: Study[Evidence] | None) -> None:
        self.show_evidence(study and study.evidence)

    def _checked(self) -> Evidence:
        evidence = self.evidence()
        self.standard.check(evidence, self.form.fields["date"].value())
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
            require(self.form)
            with marking_fields(self.form):
                evidence = self._checked()
            date = self.form.fields["date"].value()
            stored = read_records(self, self.standard.all)
            if not any((each.date, each.evidence) == (date, evidence) for each in stored):
                self.standard.add(evidence, date, *self.logs)
            self.logs = []
            for field in self.form.fields.values():
                field.show_problem(None)
            self.saved(evidence)
            self.show_evidence(evidence)

    def saved(self, evidence: Evidence) -> None:
        """Tell the user what follows from it."""
        self.announce(_("Saved. The latest study of each kind goes into the budget of new jobs."))
