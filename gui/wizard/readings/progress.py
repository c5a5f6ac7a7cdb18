"""Beside the table: what has been measured, what comes next, and how each bath point is judged."""

from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton

from drivers.acquisition.plan import plan
from engine.comparison.sequence import Judgement, judge
from engine.job import Job
from engine.labels import set_point_C
from gui.kit.layout import STRETCH, button, card, clear, column, label, scrolled
from gui.kit.marks import State, StateLabel
from gui.kit.notices import confirm
from gui.wizard.draft import Draft
from gui.wizard.findings import is_done
from gui.wizard.methods.table import view_of
from gui.wizard.page import Page
from gui.wizard.readings import labels
from gui.wizard.readings.amending import amend
from reports.wording import _, terms

_WIDTH_PX = 290
_MOST_LINES = 40


@dataclass(frozen=True)
class ProgressLine:
    """One step of the plan. `detail` has a bath point's stability and uniformity."""

    point: str
    state: State
    text: str
    detail: str = ""


def _measured(name: str, observed_mK: float | None, limit_mK: float | None, within: bool) -> str:
    if observed_mK is None:
        return ""
    if limit_mK is None:
        return _("{name} {observed:.1f} mK; no limit stated", name=name, observed=observed_mK)
    return _(
        "{name} {observed:.1f} {sign} {limit:.3g} mK",
        name=name,
        observed=observed_mK,
        sign="≤" if within else ">",
        limit=limit_mK,
    )


def _judged(point: str, judgement: Judgement | None) -> ProgressLine:
    words = labels.point_words(point)
    if judgement is None:
        return ProgressLine(point, "info", words, _("Cannot be judged until the references are known"))
    parts = (
        _measured(_("Stability"), judgement.stability_mK, judgement.stability_limit_mK, judgement.stable),
        _measured(_("Uniformity"), judgement.uniformity_mK, judgement.uniformity_limit_mK, judgement.uniform),
    )
    detail = "\n".join(part for part in parts if part)
    if not judgement.passed:
        return ProgressLine(point, "bad", _("{point}: failed", point=words), detail)
    if judgement.stability_mK is None:
        return ProgressLine(point, "current", _("{point}: not finished", point=words), detail)
    return ProgressLine(point, "good", words, detail)


def _lines(job: Job, stage: str) -> list[ProgressLine]:
    job = view_of(job).with_measured_points(labels.one_stage(job, stage))
    started = {set_point_C(each.point) for each in labels.in_use(job)} - {None}
    lines: list[ProgressLine] = []
    for step in plan(job):
        if set_point_C(step.point) in started:
            lines.append(_judged(step.point, judge(job, step.point)))
            continue
        name = (
            terms.point_name(step.point)
            if set_point_C(step.point) is None
            else labels.point_words(step.point)
        )
        is_next = not any(line.state in ("current", "pending") for line in lines)
        lines.append(
            ProgressLine(
                step.point, "good" if is_done(job, step) else "current" if is_next else "pending", name
            )
        )
    return lines[-_MOST_LINES:]


class ProgressPanel(Page):
    """The plan's steps, with a button to repeat a bath point that failed."""

    chosen = Signal(str)  # the point at which the user wants to type next

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.lines: list[ProgressLine] = []
        self.repeat_buttons: dict[str, QPushButton] = {}
        self._shown: tuple[list[ProgressLine], bool, str] | None = None
        self._stage = ""
        self._list = column(gap=6)
        self.setLayout(column(scrolled(card(_("Measuring sequence"), self._list, STRETCH))))
        self.setFixedWidth(_WIDTH_PX)

    def show_stage(self, stage: str) -> None:
        """Follow the readings of this stage, such as an indicator's before its adjustment."""
        self._stage = stage
        self.refresh_if_seen()

    def refresh(self) -> None:
        lines = _lines(self.draft.job, self._stage)
        may_measure = self.draft.may_measure
        if self._shown == (shown := (lines, may_measure, self._stage)):
            return
        self._shown, self.lines, self.repeat_buttons = shown, lines, {}
        clear(self._list)
        if self._stage:
            self._list.addWidget(label(labels.stage_words(self._stage), "strong"))
        if self._stage == "as-found" and may_measure and {line.state for line in lines} == {"good"}:
            text = _("Every point is read as found. Adjust it, then choose the stage “Calibration”.")
            self._list.addWidget(StateLabel(text, "current"))
        for line in lines:
            details = column(*([label(line.detail, "muted")] if line.detail else []), gap=4)
            details.setContentsMargins(24, 0, 0, 0)
            if line.state == "bad" and may_measure:
                self.repeat_buttons[line.point] = button(_("Repeat this point…"), partial(self._repeat, line))
                details.addWidget(self.repeat_buttons[line.point])
            self._list.addLayout(
                column(
                    StateLabel(line.text, line.state, "strong" if line.state == "current" else ""),
                    details,
                    gap=0,
                )
            )
        if any(line.state == "bad" for line in lines):
            self._list.addWidget(
                label(_("If you keep a failed point, its observed value goes into the budget."), "muted")
            )

    def _repeat(self, line: ProgressLine) -> None:
        text = _(
            "The readings at {point} stay in the table as excluded. Then read the whole sequence again.",
            point=labels.point_words(line.point),
        )
        if not confirm(self, _("Repeat this point"), text, _("Repeat")):
            return
        t_C = set_point_C(line.point)
        rows = [
            row
            for row, each in enumerate(self.draft.job.readings)
            if set_point_C(each.point) == t_C and each.stage == self._stage and not each.excluded
        ]
        reason = _("Repeated: {finding}", finding=line.detail.replace("\n", "; "))
        amend(self.draft, rows, reason, excluded=reason)
        self.chosen.emit(labels.set_point_label(self.draft.job, t_C) if t_C is not None else line.point)
