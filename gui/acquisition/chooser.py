"""What to measure next: the plan with its progress, and the choice of task, point and thermometer."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem, QWidget

from drivers.acquisition import run
from drivers.acquisition.plan import Step, plan, points_of, step_at
from drivers.acquisition.setup import thermometers_of, units_of
from drivers.acquisition.station import Bench
from engine.job import Job
from engine.labels import set_point_C
from engine.points import FIXED_POINTS
from gui.acquisition.wiring import thermometer_name
from gui.kit.fields import ChoiceField
from gui.kit.layout import row, tooltip
from gui.kit.marks import State, state_icon
from reports.wording import _, number
from reports.wording.terms import point_symbol


def _point_text(point: str) -> str:
    t_C = set_point_C(point)
    return point_symbol(point) if t_C is None else f"{number(t_C)} °C"


def _step_text(job: Job, step: Step) -> str:
    """Part of the way through a run's turns, a point stands twice: as measured, and for those still to go."""
    if step.done or set(units_of(job)) <= set(step.thermometers):
        return _point_text(step.point)
    return (
        f"{_point_text(step.point)} ({', '.join(thermometer_name(job, name) for name in step.thermometers)})"
    )


class PlanStrip(QListWidget):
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
            field.editor.setMaximumWidth(220)
        self.task.edited.connect(lambda: self.show_job(self._job))
        self.setLayout(row(self.task, self.point, self.thermometer))

    @property
    def logging(self) -> bool:
        return bool(self.task.value() == "log")

    def show_job(self, job: Job) -> None:
        self._job = job
        guided = {} if job.method == "least-squares" else {"sequence": _("Guided sequence")}
        self.task.set_choices(guided | {"log": _("Watch and log")})
        points = points_of(job)
        if self.logging:
            points = points if job.method == "comparison" else list(dict.fromkeys([*points, *FIXED_POINTS]))
            self.point.set_choices({point: _point_text(point) for point in points} | {None: _("Elsewhere")})
        else:
            only = {point: _("Only {point}", point=_point_text(point)) for point in points}
            self.point.set_choices({"": _("All that is left")} | only)
        names = thermometers_of(job)
        self.thermometer.set_choices({name: thermometer_name(job, name) for name in names})
        self.thermometer.setVisible(self.logging and len(names) > 1)

    def work(self, bench: Bench) -> run.Work:
        point = self.point.value()
        if self.logging:
            return run.long_log(bench, point or "", self.thermometer.value())
        left = [step for step in plan(bench.job) if not step.done]
        return run.sequence(bench, [step_at(bench.job, point)] if point else left)
