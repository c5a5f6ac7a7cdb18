"""The checklist that leads from an empty laboratory to its first certificate."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QPushButton, QWidget

from gui.context import Context
from gui.kit.layout import STRETCH, button, card, clear, column, label, scrolled
from gui.kit.marks import StateLabel
from gui.kit.tasks import read_records
from laboratory.checklist import ChecklistStep, StepName
from reports.wording import N_, _

_WIDTH_PX = 330


@dataclass(frozen=True)
class _Entry:
    title: str
    hint: str
    link: str
    go: Callable[[Context], object]


def _section(name: str, part: str = "") -> Callable[[Context], object]:
    return lambda context: context.open_section(name, part)


def _open_latest_job(context: Context) -> None:
    if found := read_records(None, lambda: context.lab.jobs.search(limit=1)):
        context.open_job(found[0].id)
    else:
        context.open_intake()


_ENTRIES: dict[StepName, _Entry] = {
    "details": _Entry(
        N_("Enter the laboratory's details"),
        N_("Every certificate prints its name and address."),
        N_("Open the settings"),
        _section("settings", "identity"),
    ),
    "people": _Entry(
        N_("Add the people"),
        N_("One person measures and another approves, unless you allow one person to do both."),
        N_("People and keys"),
        _section("settings", "people"),
    ),
    "key": _Entry(
        N_("Create your signing key"),
        N_("You need it to sign certificates."),
        N_("Create a key"),
        _section("settings", "account"),
    ),
    "scope": _Entry(N_("Enter your CMC"), "", N_("Enter the scope"), _section("settings", "scope")),
    "equipment": _Entry(
        N_("Register your equipment"),
        N_(
            "Import your list from Excel, or add each item. You need a meter, and cells or a "
            "reference with a bath."
        ),
        N_("Open the register"),
        _section("equipment"),
    ),
    "customers": _Entry(N_("Import your customers"), "", N_("Open the customers"), _section("customers")),
    "job": _Entry(
        N_("Register a thermometer"), N_("This starts its job."), N_("New job"), Context.open_intake
    ),
    "certificate": _Entry(
        N_("Issue its certificate"),
        N_("Go through the job's steps. Each one shows what is still missing."),
        N_("Open the job"),
        _open_latest_job,
    ),
}


class Checklist(QWidget):
    """It hides once the first certificate is issued."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self.steps: list[ChecklistStep] = []
        self.links: dict[StepName, QPushButton] = {}
        self._lines = column(gap=6)
        self.setLayout(column(scrolled(card(_("Getting started"), self._lines, STRETCH))))
        self.setFixedWidth(_WIDTH_PX)
        self.hide()

    def show_steps(self, steps: list[ChecklistStep]) -> None:
        """The first step that is needed and not done stands out, with its explanation."""
        self.setVisible(bool(steps) and not steps[-1].done)
        if steps == self.steps:
            return
        self.steps, self.links = steps, {}
        clear(self._lines)
        current = next((step for step in steps if not (step.done or step.optional)), None)
        for step in steps:
            entry = _ENTRIES[step.name]
            title = _("{step} (optional)", step=_(entry.title)) if step.optional else _(entry.title)
            mark = (
                StateLabel(title, "current", "strong")
                if step is current
                else StateLabel(title, "good" if step.done else "pending")
            )
            details = column(*([label(_(entry.hint), "muted")] if step is current else []), gap=2)
            details.setContentsMargins(24, 0, 0, 0)
            if step is current or (step.optional and not step.done):
                go = partial(entry.go, self._context)
                self.links[step.name] = button(_(entry.link), go, "primary" if step is current else "link")
                details.addWidget(self.links[step.name])
            self._lines.addLayout(column(mark, details, gap=2))
