"""The Monte Carlo check (JCGM 101) of every budget and curve, run off the window's thread."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING

from engine.job import Job
from engine.problems import Problem
from gui.kit.fields import ChoiceField, NumberField
from gui.kit.layout import STRETCH, button, card, column, label, row, scrolled
from gui.kit.listing import time_text
from gui.kit.marks import StateLabel
from gui.kit.notices import Banner
from gui.kit.tables import TextTable
from gui.kit.tasks import Progress, Task, TaskBar
from gui.wizard.draft import Draft
from gui.wizard.readings.labels import point_words
from gui.wizard.results.tab import ResultTab, Shown, fit_words, words
from reports.wording import _, describe, number

if TYPE_CHECKING:
    from engine.montecarlo import Comparison, MonteCarlo

_TRIALS = (100_000, 1_000_000, 5_000_000)
_Found = tuple["MonteCarlo", str]  # an outcome, and a sentence on how it is stored


def _texts(name: str, found: "Comparison", along: Sequence["Comparison"]) -> list[str]:
    """A curve passes only if all of it does: the stricter test can fail away from the largest difference."""
    interval = _("{low:.2f} to {high:.2f}", low=found.low_mK, high=found.high_mK)
    difference = f"{number(100 * found.difference, '+.1f')} %"
    passed = all(each.agrees for each in along), all(each.validated for each in along)
    verdicts = (_("Yes") if verdict else _("No") for verdict in passed)
    return [name, number(found.t90_C, "z.2f"), number(found.U_mK, ".2f"), interval, difference, *verdicts]


class MonteCarloTab(ResultTab):
    """It shows the outcome that is stored for the job as it is now, or runs a new check."""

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
        self.record = label(role="muted")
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
        self._found = card("", self.verdict, self.stricter, self.table, self.record)
        about = _(
            "This check draws every input at random many times, and uses the same model as the "
            "budget. It shows whether ±U covers 95.45 % of the outcomes. The outcome is stored "
            "with the job and changes no result."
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
        self._start(shown, lambda _progress: _stored(self.draft, shown.job))

    def _run(self) -> None:
        if self.shown is None or not self.seed.commit():
            return
        shown, trials, seed = self.shown, self.trials.value(), abs(int(self.seed.value() or 0))
        task = self._start(shown, lambda progress: _check(self.draft, shown.job, trials, seed, progress))
        self.run_button.setEnabled(False)
        task.ended.connect(self._allow_run)
        self.busy.follow(task, _("Running the trials…"))

    def _start(self, shown: Shown, work: Callable[[Progress], _Found | None]) -> Task:
        if self._task and self._task.running:
            self._task.cancel()
        self.banner.clear()
        self._found.hide()
        self._task = Task(
            self, work, lambda found: self._show(shown, *found) if found else None, self.banner.show_problem
        )
        return self._task

    def _allow_run(self) -> None:
        self.run_button.setEnabled(True)

    def _show(self, shown: Shown, found: "MonteCarlo", record: str) -> None:
        self.record.setText(record)
        rows = [_texts(point_words(name) or _("Point"), each, [each]) for name, each in found.points]
        for curve in found.curves:
            name = _("{fit}, largest difference", fit=fit_words(shown.printed.fits[curve.fit]))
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
                    "The stricter test of JCGM 101, 8.2, is not met everywhere. This is usual "
                    "when rectangular inputs dominate."
                ),
                "info",
            )
        self._found.show()


def _stored(draft: Draft, job: Job) -> _Found | None:
    from laboratory.jobs.monte_carlo import stored_monte_carlo

    stored = stored_monte_carlo(draft.lab.session, draft.job_id, job)
    if stored is None:
        return None
    return stored.outcome, _(
        "Stored with the job. {person} ran it on {time}, with {trials} trials and seed {seed}.",
        person=stored.person,
        time=time_text(stored.time),
        trials=words(Decimal(stored.outcome.trials)),
        seed=str(stored.outcome.seed),
    )


def _check(draft: Draft, job: Job, trials: int, seed: int, progress: Progress) -> _Found | None:
    """An auditor may run the check too, but adds nothing to the records."""
    from engine.montecarlo import monte_carlo
    from laboratory.jobs.monte_carlo import keep_monte_carlo

    outcome = monte_carlo(job, trials, seed, progress)
    try:
        keep_monte_carlo(draft.lab.session, draft.job_id, job, outcome)
        return _stored(draft, job)
    except Problem as problem:
        return outcome, _("This outcome was not stored. {why}", why=describe(problem))
