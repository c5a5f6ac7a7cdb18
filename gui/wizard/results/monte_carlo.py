"""The Monte Carlo check (JCGM 101) of every budget and curve, run off the window's thread."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING

from engine.job import Job
from gui.kit.fields import ChoiceField, NumberField
from gui.kit.layout import STRETCH, button, card, column, label, row, scrolled
from gui.kit.marks import StateLabel
from gui.kit.notices import Banner
from gui.kit.tables import TextTable
from gui.kit.tasks import Progress, Task, TaskBar
from gui.wizard.draft import Draft
from gui.wizard.readings.labels import point_words
from gui.wizard.results.tab import ResultTab, Shown, fit_words, words
from reports.wording import _, number

if TYPE_CHECKING:
    from engine.montecarlo import Comparison, MonteCarlo

_TRIALS = (100_000, 1_000_000, 5_000_000)


def _texts(name: str, found: "Comparison", along: Sequence["Comparison"]) -> list[str]:
    """A curve passes only if all of it does: the stricter test can fail away from the largest difference."""
    interval = _("{low:.2f} to {high:.2f}", low=found.low_mK, high=found.high_mK)
    difference = f"{number(100 * found.difference, '+.1f')} %"
    passed = all(each.agrees for each in along), all(each.validated for each in along)
    verdicts = (_("Yes") if verdict else _("No") for verdict in passed)
    return [name, number(found.t90_C, "z.2f"), number(found.U_mK, ".2f"), interval, difference, *verdicts]


class MonteCarloTab(ResultTab):
    def __init__(self, draft: Draft, source: Callable[[], Shown | None]) -> None:
        from engine.montecarlo import SEED, TRIALS

        super().__init__(draft, source)
        self._task: Task | None = None
        self.trials = ChoiceField({count: words(Decimal(count)) for count in _TRIALS})
        self.trials.set_value(TRIALS)
        self.seed = NumberField(whole=True)
        self.seed.set_value(SEED)
        self.run_button = button(_("Run the check"), self._run, "primary")
        self.busy, self.banner = TaskBar(), Banner()
        self.verdict, self.stricter = StateLabel(role="heading"), StateLabel()
        headers = [
            _("Budget or curve"),
            _("t₉₀ / °C"),
            _("GUM U / mK"),
            _("Monte Carlo / mK"),
            _("Difference"),
            _("Within 5 %"),
            _("Stricter test"),
        ]
        self.table = TextTable(headers, numeric=range(1, 5))
        self._found = card("", self.verdict, self.stricter, self.table)
        about = _(
            "Draws every input at random from its distribution, many times, and passes it through the "
            "same model as "
            "the budget. It shows whether ±U really covers 95.45 % of the outcomes. It changes "
            "nothing in the job."
        )
        settings = row(gap=10)
        for name, field in ((_("Trials"), self.trials), (_("Seed"), self.seed)):
            field.editor.setAccessibleName(name)
            settings.addWidget(label(name, wrap=False))
            settings.addWidget(field)
        controls = card(
            "", label(about), row(settings, self.run_button, STRETCH, gap=12), self.busy, self.banner
        )
        self.setLayout(column(scrolled(controls, self._found, STRETCH)))

    def show_result(self, shown: Shown) -> None:
        """What was found for an earlier state of the job no longer holds."""
        if self._task and self._task.running:
            self._task.cancel()
        self._found.hide()

    def _run(self) -> None:
        if self.shown is None or not self.seed.commit():
            return
        shown, trials, seed = self.shown, self.trials.value(), abs(int(self.seed.value() or 0))
        self.banner.clear()
        self._found.hide()
        self.run_button.setEnabled(False)
        self._task = Task(
            self,
            lambda progress: _check(shown.job, trials, seed, progress),
            lambda found: self._show(shown, found),
            self.banner.show_problem,
        )
        self._task.ended.connect(self._allow_run)
        self.busy.follow(self._task, _("Drawing trials…"))

    def _allow_run(self) -> None:
        self.run_button.setEnabled(True)

    def _show(self, shown: Shown, found: "MonteCarlo") -> None:
        rows = [_texts(point_words(name) or _("Point"), each, [each]) for name, each in found.points]
        for curve in found.curves:
            name = _("{fit}, at its worst", fit=fit_words(shown.printed.fits[curve.fit]))
            rows.append(_texts(name, curve.worst, curve.along))
        self.table.set_rows(rows)
        if found.agrees:
            self.verdict.set(_("The GUM intervals hold: every half-width agrees within 5 %"), "good")
        else:
            self.verdict.set(_("A GUM interval differs from the Monte Carlo one by more than 5 %"), "caution")
        if found.validated:
            self.stricter.set(_("The stricter test of JCGM 101, 8.2, is met as well."), "good")
        else:
            self.stricter.set(
                _(
                    "The stricter test of JCGM 101, 8.2, is not met everywhere. That is usual where "
                    "rectangular inputs weigh heavily."
                ),
                "info",
            )
        self._found.show()


def _check(job: Job, trials: int, seed: int, progress: Progress) -> "MonteCarlo":
    from engine.montecarlo import monte_carlo

    return monte_carlo(job, trials, seed, progress)
