"""Analyse a log of a freeze or a melt, and keep what it shows."""

from collections.abc import MutableMapping
from pathlib import Path, PureWindowsPath
from typing import Any, Literal

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedWidget

from drivers.files.logs import Log
from engine.cells import plateau as analysis
from engine.cells.plateau import Detection, Plateau
from engine.cells.realised import Realised, from_log
from engine.cells.studies import Move, ValueRule
from engine.cells.value import PlateauValue, plateau_value
from engine.problems import Problem
from gui.cells.plateau_plot import VIEWS, PlateauPlot
from gui.cells.plateau_uses import Analysed, give_to_job, save_purity, save_realisation, saved_and_earlier
from gui.cells.tab import CellTab, FactsView
from gui.context import Context
from gui.importing.drops import accept_drops
from gui.importing.opening import import_log
from gui.kit.fields import ChoiceField, Field, NumberField
from gui.kit.layout import STRETCH, Item, button, card, column, holder, label, row, scrolled
from gui.kit.notices import EmptyPage, Prompt
from gui.kit.quantities import SpanField
from gui.kit.tasks import read_records, wait_for
from laboratory.register.cell_studies import CellStudies
from laboratory.storage.disk import scratch_folder
from reports.cell_facts import (
    END_METHODS,
    TRANSITIONS,
    VALUE_RULES,
    Fact,
    liquidus_facts,
    plateau_facts,
    value_facts,
)
from reports.wording import _, describe

Limit = Literal["start", "end"]
_USUAL_WINDOW = (0.5, 0.9)


def _named(name: str, field: Field) -> tuple[Item, Item]:
    field.editor.setAccessibleName(name)
    return label(name, "muted", wrap=False), field


class PlateauTab(CellTab):
    def __init__(self, context: Context, cell: CellStudies) -> None:
        super().__init__(context, cell)
        self.log: Log | None = None
        self.curve: Realised | None = None
        self.plateau: Plateau | None = None
        self.moves: list[Move] = []
        self._detection: Detection | None = None
        self._limits_s = (0.0, 0.0)
        self.rtpw = NumberField("Ω")
        self.transition = ChoiceField(
            {None: _("Either"), **{key: _(name) for key, name in TRANSITIONS.items()}}
        )
        self.method = ChoiceField({key: _(END_METHODS[key]) for key in ("spline", "lines", "power")})
        self.view = ChoiceField({"whole": _(VIEWS["whole"])})
        self.limits: dict[Limit, NumberField] = {"start": NumberField("s"), "end": NumberField("s")}
        self.value: PlateauValue | None = None
        self.rule = ChoiceField({key: _(name) for key, name in VALUE_RULES.items()})
        self.fractions = SpanField()
        self.plot, self.facts = PlateauPlot(), FactsView()
        self.save_button = self.writing_button(_("&Save to the history…"), self.save, "primary")
        self.job_button = button(_("Add to a &job…"), self.give)
        self.purity_button = self.writing_button(_("&Use the 1/F fit"), self.use_fit)
        self.reset_button = button(_("Detect &again"), self.analyse)
        self.acquired_button = button(_("Acquired logs…"), self.open_acquired)
        self._arrange()
        for field in (self.rtpw, self.transition, self.method):
            field.edited.connect(self.analyse)
        self.view.edited.connect(self._draw)
        for choice in (self.rule, self.fractions):
            choice.edited.connect(self._rule_changed)
        for limit, field in self.limits.items():
            field.editor.editingFinished.connect(lambda limit=limit: self._typed(limit))
            field.editor.setFixedWidth(90)
        # Redrawing removes the marker, which must first be done with its own signal.
        self.plot.limit_moved.connect(self.move_limit, Qt.ConnectionType.QueuedConnection)
        accept_drops(self, self.open_log)

    def _arrange(self) -> None:
        text = _("Open the log of a freeze or a melt, or drop it here. SPRTcal finds its plateau.")
        choices = row(
            button(_("&Open a log…"), self.open_log),
            self.acquired_button,
            *_named(_("R(TPW)"), self.rtpw),
            *_named(_("Transition"), self.transition),
            *_named(_("End by"), self.method),
            STRETCH,
        )
        limits = row(
            *_named(_("Show"), self.view),
            STRETCH,
            *_named(_("Start"), self.limits["start"]),
            *_named(_("End"), self.limits["end"]),
            self.reset_button,
        )
        figures = scrolled(self.facts, STRETCH)
        figures.setFixedWidth(400)
        self._window = holder(row(*_named(_("Liquid fraction"), self.fractions)))
        rule = (*_named(_("Value"), self.rule), self._window)
        uses = row(self.save_button, self.job_button, self.purity_button, STRETCH, *rule)
        middle = row((column((self.plot, 1), limits, gap=8), 1), figures, gap=16)
        self._pages = QStackedWidget()
        empty = EmptyPage(_("No log is open"), text, (_("Open a log…"), self.open_log))
        acquired = row(STRETCH, button(_("Acquired logs…"), self.open_acquired), STRETCH)
        self._pages.addWidget(card("", STRETCH, empty, acquired, STRETCH))
        self._pages.addWidget(holder(column(choices, (middle, 1), uses, gap=8)))
        self.lay_out((self._pages, 1))

    def open_log(self, path: Path | None = None) -> None:
        with self.banner.catching():
            if log := import_log(self, path, self._mappings()):
                self.show_log(log)

    def open_acquired(self) -> None:
        with self.banner.catching():
            paths = read_records(self, self.standard.acquired_logs)
            if not paths:
                raise Problem("cells.no_acquired_log")
            choice = ChoiceField({path: path.name for path in paths})
            choice.editor.setAccessibleName(_("Log file"))
            text = _("Each name holds the day and the time at which the log began.")
            if Prompt(self, _("Acquired logs"), text, _("Open"), choice).exec():
                self.open_log(choice.value())

    def _mappings(self) -> MutableMapping[str, Any] | None:
        lab = self.context.lab
        return lab.stored("import-mappings") if lab.may("measure") else None

    def show_log(self, log: Log) -> None:
        """A log that is already in the history opens as it was saved."""
        first, self.log = self.log is None, log
        self._pages.setCurrentIndex(1)
        saved, earlier = saved_and_earlier(self, self.standard, log)
        known = [study.evidence.analysis for study in earlier if study.evidence.analysis]
        if known and (saved or not self.rtpw.editor.text()):
            self.rtpw.set_value(known[-1].rtpw_ohm)
        if known and (saved or first):
            self.rule.set_value(known[-1].value_rule.kind)
        if not self.fractions.value() or saved:
            self.fractions.set_value((known and known[-1].value_rule.liquid_fraction) or _USUAL_WINDOW)
        self.transition.set_value(saved.evidence.transition if saved else None)
        self.method.set_value(
            known[-1].method if saved and known[-1].method in ("lines", "power") else "spline"
        )
        self.analyse()
        if saved and self.curve and known[-1].moves:
            self.moves = list(known[-1].moves)
            self._set_limits(known[-1].start_s, known[-1].end_s)

    def reopen(self, study_id: int) -> None:
        """A log that needed answers when it was imported, such as its resistor, needs them again."""
        with self.banner.catching():
            cell = self.standard
            if log := wait_for(self, _("Looking for the plateau…"), lambda _p: cell.read_again(study_id)):
                self.show_log(log)
            elif source := cell.log_of(study_id):
                with scratch_folder() as folder:
                    path = folder / PureWindowsPath(source.name).name
                    path.write_bytes(source.content)
                    self.open_log(path)

    def analyse(self) -> None:
        """Find the plateau afresh, which undoes any dragging."""
        self.curve = self.plateau = self._detection = None
        self.moves, self.unsaved = [], False
        with self.banner.catching():
            log, point, wanted, rtpw_ohm = (
                self.log,
                self.standard.point,
                self.transition.value(),
                self.rtpw.value(),
            )
            if log is None or rtpw_ohm is None:
                self.banner.say(_("Type the thermometer's R(TPW) to analyse the log."))
                self.rtpw.setFocus()
            else:
                self.curve = curve = from_log(log, point.name, rtpw_ohm, point.T90_K)
                self._limits_s = curve.span_s
                self._detection = wait_for(
                    self, _("Looking for the plateau…"), lambda _p: analysis.detect(curve, wanted)
                )
                self._limits_s = self._detection.start_s, self._detection.level_until_s
                self._accept(analysis.by_method(curve, self._detection, self.method.value()))
        self._show("close")

    def _accept(self, plateau: Plateau) -> None:
        self.plateau, self._limits_s = plateau, (plateau.start_s, plateau.end_s)
        notes = [*(self.log.notes if self.log else ()), *plateau.notes]
        self.banner.say(" ".join(describe(note) for note in notes[:4]), "caution")

    def _typed(self, limit: Limit) -> None:
        field = self.limits[limit]
        if field.editor.isModified() and field.commit() and (to_s := field.value()) is not None:
            self.move_limit(limit, to_s)

    def move_limit(self, limit: Limit, to_s: float) -> None:
        start_s, end_s = self._limits_s
        from_s = start_s if limit == "start" else end_s
        if to_s != from_s and self._set_limits(*((to_s, end_s) if limit == "start" else (start_s, to_s))):
            self.moves.append(Move(limit=limit, from_s=from_s, to_s=self._limits_s[limit == "end"]))
            self.unsaved = True

    def _set_limits(self, start_s: float, end_s: float) -> bool:
        before = self.plateau
        with self.banner.catching():
            if self.curve:
                self._accept(analysis.within(self.curve, start_s, end_s, self._detection))
        self._show(self.view.value())
        return self.plateau is not before

    def _rule_changed(self) -> None:
        if self.plateau:
            self._accept(self.plateau)
        self._show(self.view.value())

    def _take_value(self) -> list[Fact]:
        """Work out the value by the chosen rule, or say why there is none."""
        self.value, windowed = None, self.rule.value() == "window"
        self._window.setVisible(windowed)
        if not (self.curve and self.plateau):
            return []
        try:
            fractions = self.fractions.value() if windowed else None
            rule = ValueRule.parse({"kind": self.rule.value(), "liquid_fraction": fractions})
            self.value = plateau_value(self.curve, self.plateau, rule)
        except Problem as problem:
            self.banner.show_problem(problem.at(key=""))
            return []
        return list(value_facts(rule, self.value.ohm, self.curve.rtpw_ohm))

    def _show(self, view: str) -> None:
        curve, plateau, lab = self.curve, self.plateau, self.context.lab
        of_value = self._take_value()
        offered = {
            "close": plateau,
            "whole": True,
            "residuals": plateau,
            "liquidus": plateau and plateau.liquidus,
            "power": curve and curve.power is not None,
        }
        self.view.set_choices({key: _(name) for key, name in VIEWS.items() if offered[key]})
        self.view.set_value(view if offered[view] else "whole")
        self.facts.show_facts(
            [*of_value, *plateau_facts(curve, plateau), *liquidus_facts(curve, plateau)]
            if curve and plateau
            else []
        )
        for field, at_s in zip(self.limits.values(), self._limits_s, strict=True):
            field.set_value(round(at_s, 1) if curve else None)
            field.setEnabled(curve is not None)
        self.save_button.setEnabled(bool(self.value) and lab.may("equipment"))
        self.job_button.setEnabled(bool(self.value) and lab.may("measure"))
        self.purity_button.setEnabled(bool(offered["liquidus"]) and lab.may("equipment"))
        self._draw()

    def _draw(self) -> None:
        self.plot.show_empty(self.curve is None)
        if self.curve:
            self.plot.draw(self.view.value(), self.curve, self.plateau, self._limits_s)
            self.plot.mark_value(self.view.value(), self.plateau, self.value)
        else:
            self.plot.clear()

    def _analysed(self) -> Analysed:
        assert self.log and self.curve and self.plateau
        rule = self.value.rule if self.value else ValueRule()
        return Analysed(
            log=self.log, curve=self.curve, plateau=self.plateau, moves=tuple(self.moves), rule=rule
        )

    def save(self) -> None:
        if news := save_realisation(self, self.standard, self._analysed()):
            self.announce(news)

    def use_fit(self) -> None:
        with self.banner.catching():
            if save_purity(self, self.standard, self._analysed()):
                self.stored.emit()
                self.banner.say(
                    _("Saved. The latest study of each kind goes into the budget of new jobs."), "good"
                )

    def give(self) -> None:
        with self.banner.catching():
            if job := give_to_job(self, self.standard, self._analysed()):
                opening = (_("Open {job}", job=job.number), lambda: self.context.open_job(job.id))
                self.banner.say(_("The readings were added to job {job}.", job=job.number), "good", opening)
