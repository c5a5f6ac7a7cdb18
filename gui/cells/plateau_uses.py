"""The questions asked before an analysed plateau joins the history, sets the purity, or goes to a job."""

import datetime
from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from drivers.files.logs import Log
from engine.cells import history, outcomes
from engine.cells.plateau import Plateau
from engine.cells.realised import Realised
from engine.cells.studies import Move, Realisation, Study, ValueRule, of_kind
from engine.problems import Problem
from gui.kit.asking import require
from gui.kit.fields import ChoiceField, DateField, NumberField, TextField
from gui.kit.forms import Form
from gui.kit.layout import label
from gui.kit.notices import Prompt
from gui.kit.tasks import read_records
from laboratory import clock
from laboratory.jobs.board import JobEntry
from laboratory.jobs.cell_jobs import give_readings, open_jobs
from laboratory.register.cell_studies import CellStudies
from reports.cell_facts import END_METHODS, rule_fact, worded
from reports.wording import _, number


@dataclass(frozen=True)
class Analysed:
    log: Log
    curve: Realised
    plateau: Plateau
    moves: tuple[Move, ...]
    rule: ValueRule

    @property
    def date(self) -> datetime.date:
        start = self.log.start
        return (start + datetime.timedelta(seconds=self.plateau.start_s)).date() if start else clock.today()

    @property
    def limits(self) -> str:
        """For the laboratory's log."""
        plateau = self.plateau
        values = {"start_s": plateau.start_s, "end_s": plateau.end_s, "how": _(END_METHODS[plateau.method])}
        ((name, rule),) = worded([rule_fact(self.rule)])
        return _("Plateau from {start_s:.0f} s to {end_s:.0f} s ({how}).", **values) + f" {name}: {rule}."


def saved_and_earlier(
    parent: QWidget, cell: CellStudies, log: Log
) -> tuple[Study[Realisation] | None, list[Study[Realisation]]]:
    """The realisation that was saved from this log, if any, and those whose choices are to be offered."""
    saved, studies = read_records(parent, lambda: (cell.study_of(log.source), cell.all()))
    return saved, [saved] if saved else of_kind(studies, Realisation)


def save_realisation(parent: QWidget, cell: CellStudies, analysed: Analysed) -> str:
    """What to tell the user, or nothing if they cancelled. A log that is saved already is revised."""
    log, form = analysed.log, Form()
    saved, earlier = saved_and_earlier(parent, cell, log)
    if not saved:
        form.add("date", _("Date"), DateField()).set_value(analysed.date)
    thermometer = form.add("thermometer", _("Check thermometer"), TextField())
    thermometer.set_value(earlier[-1].evidence.thermometer if earlier else "")
    form.add_row(_("R(TPW)"), label(f"{number(analysed.curve.rtpw_ohm)} Ω"))
    if saved or analysed.moves:
        form.add("reason", _("Reason for the change"), TextField())
    stored: list[int] = []

    def save() -> None:
        require(form, *(key for key in form.fields if key != "thermometer"))
        values = form.values()
        reason = values.get("reason", "")
        realisation = outcomes.as_realisation(
            analysed.curve,
            analysed.plateau,
            log.source.name,
            values["thermometer"],
            analysed.moves,
            reason,
            rule=analysed.rule,
        )
        if saved:
            cell.change(saved.id, realisation, f"{analysed.limits} {reason}")
        stored.append(saved.id if saved else cell.add(realisation, values["date"], log.source))

    text = (
        _("This log is in the history already. Saving revises that entry.")
        if saved
        else _("The log is kept with it.")
    )
    if not Prompt(
        parent, _("Save to the history"), f"{analysed.limits} {text}", _("Save"), form, act=save
    ).exec():
        return ""
    studies = read_records(parent, cell.all)
    if stored == [study.id for study in history.comparable(studies, cell.point.name)[-1:]]:
        return _("Saved. New jobs take their plateau row from this realisation.")
    return _(
        "Saved. The plateau row comes from the latest realisation of the kind used in calibrations, "
        "not this one."
    )


def save_purity(parent: QWidget, cell: CellStudies, analysed: Analysed) -> bool:
    purity, form = outcomes.as_purity(analysed.plateau, analysed.log.source.name), Form()
    date = form.add("date", _("Date"), DateField())
    date.set_value(analysed.date)
    text = _(
        "The fit's impurity content will replace the supplier's purity or the assay in the budget of "
        "new jobs. It sees only the impurities that stay in the liquid."
    )
    title = _("Use the 1/F fit as the cell's purity")
    return bool(
        Prompt(parent, title, text, _("Save"), form, act=lambda: cell.add(purity, date.value())).exec()
    )


def give_to_job(parent: QWidget, cell: CellStudies, analysed: Analysed) -> JobEntry | None:
    log, form = analysed.log, Form()
    if log.unit == "C":
        raise Problem("cells.log_in_celsius")
    jobs = read_records(parent, lambda: open_jobs(cell))
    if not jobs:
        raise Problem("cells.no_open_job")
    job = form.add("job", _("Job"), ChoiceField({each: f"{each.number} · {each.serial}" for each in jobs}))
    current = form.add("current_mA", _("Current"), NumberField("mA"))
    current.set_value(analysed.curve.current_mA)

    def give() -> None:
        require(form, "current_mA")
        readings = outcomes.as_readings(
            analysed.curve,
            analysed.plateau,
            form.values()["current_mA"],
            log.source.name,
            log.start,
            rule=analysed.rule,
        )
        give_readings(cell, job.value().id, readings, log=log.source, reason=analysed.limits)

    text = _(
        "The stretch that gives the plateau's value becomes up to 20 readings, after those that the job "
        "has. The log must be of that job's thermometer."
    )
    chosen: JobEntry | None = None
    if Prompt(parent, _("Add the plateau to a job"), text, _("Add the readings"), form, act=give).exec():
        chosen = job.value()
    return chosen
