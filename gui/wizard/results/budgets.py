"""The budget of each point."""

from collections.abc import Callable

from gui.kit.fields import CheckField, ChoiceField
from gui.kit.layout import STRETCH, column, label, row, scrolled
from gui.wizard.draft import Draft
from gui.wizard.results.budget_view import BudgetView
from gui.wizard.results.tab import ResultTab, Shown, point_words
from reports.wording import _


class BudgetsTab(ResultTab):
    """One point's budget at a time."""

    def __init__(self, draft: Draft, source: Callable[[], Shown | None]) -> None:
        super().__init__(draft, source)
        self.point, self.detailed = ChoiceField({}), CheckField(_("Show every input quantity"))
        self.point.editor.setAccessibleName(_("Point"))
        self.view = BudgetView()
        for field in (self.point, self.detailed):
            field.edited.connect(self._show_budget)
        choices = row(label(_("Point"), wrap=False), self.point, self.detailed, STRETCH, gap=12)
        self.setLayout(column(choices, (scrolled(self.view, STRETCH), 1), gap=8))

    def show_result(self, shown: Shown) -> None:
        self.point.set_choices(
            {index: point_words(each.point) for index, each in enumerate(shown.printed.budgets)}
        )
        self._show_budget()

    def _show_budget(self) -> None:
        if self.shown and self.shown.printed.budgets:
            self.view.show_budget(self.shown.printed.budgets[self.point.value()], self.detailed.value())
