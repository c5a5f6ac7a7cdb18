"""What to measure next: the plan with its progress, and the choice of task, point and thermometer."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem, QWidget

from drivers.acquisition import tasks, thermometer_tests
from drivers.acquisition.bench import Bench
from drivers.acquisition.methods import procedure_of
from drivers.acquisition.plan import plan, points_of, step_at
from drivers.acquisition.run import Work
from drivers.acquisition.steps import Step
from drivers.acquisition.thermometers import thermometers_of, units_of, wired
from engine.job import Job
from engine.points import FIXED_POINTS
from gui.acquisition.labels import point_words
from gui.acquisition.wiring import thermometer_name
from gui.kit.fields import ChoiceField
from gui.kit.layout import row, tooltip
from gui.kit.marks import State, state_icon
from reports.wording import _, number


def _step_text(job: Job, step: Step) -> str:
    """Part of the way through a run's turns, a point stands twice: as measured, and for those still to go."""
    if step.done or set(wired(job, units_of(job))) <= set(step.thermometers):
        return point_words(step.point)
    names = ", ".join(thermometer_name(job, name) for name in step.thermometers)
    return f"{point_words(step.point)} ({names})"


class PlanStrip(QListWidget):
    """The steps in a row, each marked as measured, next or still to come."""

    def __init__(self) -> None:
        super().__init__()
        self.setFlow(QListView.Flow.LeftToRight)
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setIconSize(QSize(16, 16))
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName(_("Order of measurement"))
        self.setFixedHeight(self.fontMetrics().height() + 18)

    def show_plan(self, job: Job) -> None:
        self.clear()
        steps = plan(job)
        following = next((index for index, step in enumerate(steps) if not step.done), len(steps) - 1)
        for index, step in enumerate(steps):
            state: State = "good" if step.done else "current" if index == following else "pending"
            item = QListWidgetItem(state_icon(state), _step_text(job, step), self)
            said = _("measured") if step.done else _("to be measured")
            item.setData(Qt.ItemDataRole.AccessibleDescriptionRole, said)
        self.setToolTip(tooltip(" → ".join(_step_text(job, step) for step in steps)))
        self.setVisible(bool(steps))
        if steps:
            self.scrollToItem(self.item(following), QListWidget.ScrollHint.PositionAtCenter)


class TaskChooser(QWidget):
    """Offers the tasks that the job allows."""

    def __init__(self) -> None:
        super().__init__()
        self._job = Job()
        self.task, self.point, self.thermometer = ChoiceField({}), ChoiceField({}), ChoiceField({})
        for field, name in (
            (self.task, _("Task")),
            (self.point, _("Point")),
            (self.thermometer, _("Thermometer")),
        ):
            field.editor.setAccessibleName(name)
            field.editor.setMaximumWidth(240)
        self.task.edited.connect(self._task_chosen)
        self.setLayout(row(self.task, self.point, self.thermometer))

    def show_job(self, job: Job) -> None:
        """Offer its tasks, and the points of the chosen one."""
        self._job, staged = job, procedure_of(job).staged_steps
        offered = (
            ("sequence", _("Guided sequence"), plan(job)),
            ("as-found", _("As found"), staged(job, "as-found")),
            ("annealed", _("After annealing"), staged(job, "annealed")),
            ("immersion", _("Immersion test"), thermometer_tests.immersion_points(job)),
            ("hysteresis", _("Hysteresis test"), thermometer_tests.hysteresis_points(job)),
            ("log", _("Watch and log"), wired(job, thermometers_of(job))),
            ("commissioning", _("Commissioning check"), True),
        )
        self.task.set_choices({key: name for key, name, possible in offered if possible})
        points, names = self._points(), wired(job, thermometers_of(job))
        self.point.set_choices(points)
        self.point.setVisible(bool(points))
        self.thermometer.set_choices({name: thermometer_name(job, name) for name in names})
        self.thermometer.setVisible(self.task.value() == "log" and len(names) > 1)

    def _task_chosen(self) -> None:
        self.show_job(self._job)
        self.point.editor.setCurrentIndex(0)  # the first is the likeliest for each task

    def _points(self) -> Mapping[Any, str]:
        job, task = self._job, self.task.value()
        if task == "sequence":
            only = {point: _("Only {point}", point=point_words(point)) for point in points_of(job)}
            return {"": _("All remaining points"), **only}
        if task == "log":
            points = (*points_of(job), *([] if procedure_of(job).baths(job) else FIXED_POINTS))
            return {**{point: point_words(point) for point in points}, None: _("Elsewhere")}
        tests = {
            "immersion": thermometer_tests.immersion_points,
            "hysteresis": thermometer_tests.hysteresis_points,
        }
        return {t_C: f"{number(t_C)} °C" for t_C in tests[task](job)} if task in tests else {}

    def work(self, bench: Bench) -> Work:
        """The chosen task, other than the commissioning check. Raises if it cannot be done."""
        job, task, point = bench.job, self.task.value(), self.point.value()
        if task == "log":
            return tasks.long_log(bench, point or "", self.thermometer.value())
        if task in ("immersion", "hysteresis"):
            return (tasks.immersion if task == "immersion" else tasks.hysteresis)(bench, point)
        if task == "sequence":
            steps = [step_at(job, point)] if point else plan(job)
        else:
            steps = procedure_of(job).staged_steps(job, task)
        return tasks.sequence(bench, [step for step in steps if not step.done])
