"""The results step: a tab for each view of the result, or what is still needed to have one."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedWidget, QWidget

from engine.problems import Problem
from gui.context import Context
from gui.kit.layout import button, page
from gui.kit.notices import EmptyPage
from gui.wizard.draft import Draft, Outcome
from gui.wizard.findings import problem_words
from gui.wizard.methods.table import view_of
from gui.wizard.page import Page, Tabs, thermometer_name
from gui.wizard.results.budgets import BudgetsTab
from gui.wizard.results.conformity import ConformityTab
from gui.wizard.results.curves import CurvesTab
from gui.wizard.results.fits import FitsTab
from gui.wizard.results.monte_carlo import MonteCarloTab
from gui.wizard.results.previous import PreviousTab
from gui.wizard.results.summary import SummaryTab
from gui.wizard.results.tab import Shown
from gui.wizard.thermometer_choice import ThermometerChoice
from reports.certificate.build import build_certificate
from reports.letterhead import Issue, Letterhead
from reports.wording import _


class ResultsPage(Page):
    """It shows one thermometer at a time, and offers only the tabs that its result can fill."""

    def __init__(self, draft: Draft, context: Context) -> None:
        super().__init__(draft)
        self.shown: Shown | None = None
        self._context = context
        self._outcome: Outcome | None = None
        self._letterhead = Letterhead()
        self.thermometer = ThermometerChoice(draft)
        self.thermometer.edited.connect(self.refresh)
        self.calculator_button = button(_("Open in the calculator"), self._open_calculator)
        self.tabs = tabs = Tabs(self)
        for name, title, kind in (
            ("summary", _("Summary"), SummaryTab),
            ("budgets", _("Budgets"), BudgetsTab),
            ("curves", _("U against temperature"), CurvesTab),
            ("fits", _("Compare fits"), FitsTab),
            ("conformity", _("Conformity"), ConformityTab),
            ("previous", _("Previous certificate"), PreviousTab),
            ("monte-carlo", _("Monte Carlo check"), MonteCarloTab),
        ):
            tabs.add_page(name, title, partial(kind, draft, lambda: self.shown))
        self.empty = EmptyPage("", "", (_("Go to the problem"), self._go_to_problem))
        self._stack = QStackedWidget()
        self._stack.addWidget(self.empty)
        self._stack.addWidget(tabs)
        self._stack.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setFocusProxy(self._stack)
        page(self, _("Results"), "", (self._stack, 1), actions=[self.thermometer, self.calculator_button])
        draft.computed.connect(self.refresh_if_seen)

    def refresh(self) -> None:
        draft = self.draft
        self.thermometer.refresh()
        if draft.outcomes is None:
            # The last result is out of date, and must not be taken for this job's.
            self.tabs.setEnabled(False)
            self.setFocusProxy(self._stack)
            if self.shown is None:
                self._show_nothing(_("Computing…"), "")
            return
        self.tabs.setEnabled(True)
        outcome = draft.outcomes[self.thermometer.position]
        if outcome is not self._outcome:
            self._outcome, self.shown = outcome, None
            try:
                self._show_outcome(outcome)
            except Problem as problem:
                self._show_nothing(_("No results yet"), problem_words(problem))
                self.empty.action_button.setVisible(problem is outcome.problem)
        self._lead_with(self.tabs if self.shown else self.empty.action_button)

    def _lead_with(self, first: QWidget) -> None:
        """The keyboard goes on from here, also if the step was entered before there was a result."""
        if self._stack.hasFocus():
            first.setFocus()
        self.setFocusProxy(first)

    def _show_nothing(self, title: str, text: str) -> None:
        self.empty.set(title, text)
        self.empty.action_button.hide()
        self.calculator_button.hide()
        self._stack.setCurrentWidget(self.empty)

    def _show_outcome(self, outcome: Outcome) -> None:
        job, result = outcome.job, outcome.result
        if outcome.problem or result is None:
            raise outcome.problem or AssertionError
        lab = self.draft.lab
        self._letterhead = self.draft.records.look_up(lambda: lab.settings().letterhead, self._letterhead)
        self.shown = Shown(job, result, build_certificate(job, result, Issue(), self._letterhead))
        self.tabs.offer("budgets", bool(self.shown.printed.budgets))
        self.tabs.offer("curves", bool(self.shown.printed.budgets and result.fits))
        self.tabs.offer(
            "fits", "fit" in view_of(job).service_fields(job) or any(fit.least_squares for fit in result.fits)
        )
        self.tabs.offer("conformity", result.conformity is not None)
        self.tabs.offer("previous", result.drift is not None)
        self.tabs.offer("monte-carlo", result.has_budget)
        self.calculator_button.setVisible(bool(result.fits))
        self._stack.setCurrentWidget(self.tabs)
        for tab in self.tabs.pages.values():
            tab.refresh_if_seen()

    def _go_to_problem(self) -> None:
        if self._outcome and (problem := self._outcome.problem):
            self.wanted.emit(problem.place.key or "readings", problem.place.reading)

    def _open_calculator(self) -> None:
        if self.shown:
            title = f"{self.draft.entry.number} {thermometer_name(self.shown.job.thermometer)}"
            self._context.open_calculator(self.shown.job, title.strip())
